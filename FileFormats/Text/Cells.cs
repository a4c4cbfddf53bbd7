using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace GisAem.FileFormats.Text;

/// <summary>The cells of one line, trimmed and unquoted. One instance is reused from line to line.</summary>
internal sealed class Cells
{
    /// <summary>As a delimiter, it stands for any run of spaces and tabs.</summary>
    public const char Whitespace = ' ';

    private const int Block = 16;
    private readonly List<(int Start, int Length)> _ranges = [];
    private string _text = "";

    public int Count => _ranges.Count;

    /// <summary>The line ended inside quotes, so the record goes on in the next one.</summary>
    public bool Unfinished { get; private set; }

    public ReadOnlySpan<char> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _text.AsSpan(_ranges[index].Start, _ranges[index].Length).Trim();
    }

    public static string[] Of(string line, char delimiter)
    {
        Cells cells = new();
        cells.Split(line, delimiter);
        return [.. Enumerable.Range(0, cells.Count).Select(i => cells[i].ToString())];
    }

    /// <summary>True only for digits with at most one point and a leading minus. It is quick, and may miss some.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsPlainDecimal(int index)
    {
        var (start, length) = _ranges[index];
        if (length is < 3 or > Block || start + Block > _text.Length)
            return false;
        var letters = Vector256.Create(MemoryMarshal.Cast<char, ushort>(_text.AsSpan(start)));
        uint Where(char letter) =>
            Vector256.Equals(letters, Vector256.Create((ushort)letter)).ExtractMostSignificantBits();
        uint others =
            Vector256
                .GreaterThan(letters - Vector256.Create((ushort)'0'), Vector256.Create((ushort)9))
                .ExtractMostSignificantBits()
            & ((1u << length) - 1)
            & ~(Where('-') & 1);
        return ((others & ~Where('.')) | (others & (others - 1))) == 0;
    }

    public void Split(string line, char delimiter)
    {
        (_text, Unfinished) = (line, false);
        _ranges.Clear();
        if (line.Contains('"'))
        {
            SplitQuoted(line, delimiter);
            return;
        }

        for (
            int start = delimiter == Whitespace ? 0 : SplitInBlocks(line, delimiter), end;
            start <= line.Length;
            start = end + 1
        )
        {
            for (
                end = start;
                end < line.Length
                    && line[end] != delimiter
                    && !(delimiter == Whitespace && char.IsWhiteSpace(line[end]));

            )
            {
                end++;
            }
            if (delimiter != Whitespace || end > start)
                _ranges.Add((start, end - start));
        }
    }

    /// <summary>By fixed widths; cells past the end of the line are empty.</summary>
    public void Cut(string line, int start, int[] widths)
    {
        _text = line;
        _ranges.Clear();
        foreach (int width in widths)
        {
            _ranges.Add((Math.Min(start, line.Length), Math.Clamp(line.Length - start, 0, width)));
            start += width;
        }
    }

    /// <summary>Whether every cell from this one on is empty.</summary>
    public bool EmptyFrom(int index)
    {
        while (index < Count && this[index].IsEmpty)
            index++;
        return index >= Count;
    }

    /// <summary>Returns where the first cell that it left starts. Cells are too short for a search each, so one comparison serves several.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SplitInBlocks(string line, char delimiter)
    {
        ReadOnlySpan<ushort> letters = MemoryMarshal.Cast<char, ushort>(line);
        int start = 0;
        for (int at = 0; at + Block <= letters.Length; at += Block)
        {
            for (
                uint marks = Vector256
                    .Equals(Vector256.Create(letters[at..]), Vector256.Create((ushort)delimiter))
                    .ExtractMostSignificantBits();
                marks != 0;
                marks &= marks - 1
            )
            {
                int end = at + BitOperations.TrailingZeroCount(marks);
                _ranges.Add((start, end - start));
                start = end + 1;
            }
        }
        return start;
    }

    // RFC 4180. A quote in the middle of a cell is an inch mark, not an opening.
    private void SplitQuoted(string line, char delimiter)
    {
        StringBuilder plain = new(line.Length);
        bool blank = true;
        int start = 0;
        for (int i = 0; i <= line.Length; i++)
        {
            if (
                i == line.Length
                || (!Unfinished && (delimiter == Whitespace ? char.IsWhiteSpace(line[i]) : line[i] == delimiter))
            )
            {
                if (delimiter != Whitespace || !blank)
                    _ranges.Add((start, plain.Length - start));
                (start, blank) = (plain.Length, true);
                continue;
            }
            if (line[i] == '"' && Unfinished && i + 1 < line.Length && line[i + 1] == '"')
                plain.Append(line[i++]);
            else if (line[i] == '"' && (Unfinished || blank))
                Unfinished = !Unfinished;
            else
                plain.Append(line[i]);
            blank &= char.IsWhiteSpace(line[i]);
        }
        _text = plain.ToString();
    }
}
