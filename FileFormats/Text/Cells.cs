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

    // The characters that a 256-bit vector holds.
    private const int BlockLength = 16;

    // A minus and a point alone are no number, so a plain decimal is only certain from three characters on.
    private const int ShortestPlainDecimal = 3;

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

    /// <summary>The cells of a line as strings, for where speed does not matter.</summary>
    public static string[] Of(string line, char delimiter)
    {
        Cells cells = new();
        cells.Split(line, delimiter);
        return [.. Enumerable.Range(0, cells.Count).Select(i => cells[i].ToString())];
    }

    /// <summary>Takes the cells of a line whose values a delimiter separates.</summary>
    public void Split(string line, char delimiter)
    {
        _text = line;
        _ranges.Clear();
        Unfinished = false;

        if (line.Contains('"'))
            SplitQuoted(line, delimiter);
        else if (delimiter == Whitespace)
            SplitAtWhitespace(line);
        else
            SplitAtDelimiter(line, delimiter);
    }

    /// <summary>Takes the cells of a line of fixed widths. Those past the end of the line are empty.</summary>
    public void Cut(string line, int start, int[] widths)
    {
        _text = line;
        _ranges.Clear();
        foreach (int width in widths)
        {
            int present = Math.Clamp(line.Length - start, 0, width);
            _ranges.Add((Math.Min(start, line.Length), present));
            start += width;
        }
    }

    /// <summary>Whether every cell from this one on is empty.</summary>
    public bool EmptyFrom(int index)
    {
        for (int i = index; i < Count; i++)
        {
            if (!this[i].IsEmpty)
                return false;
        }
        return true;
    }

    /// <summary>
    /// True only for digits with at most one point and a leading minus. It is quick, and may miss some: a vector
    /// kernel tests all the characters at once, giving masks with a bit for each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsPlainDecimal(int index)
    {
        var (start, length) = _ranges[index];
        if (length is < ShortestPlainDecimal or > BlockLength || start + BlockLength > _text.Length)
            return false;

        var letters = Vector256.Create(MemoryMarshal.Cast<char, ushort>(_text.AsSpan(start)));

        // The subtraction is unsigned, so characters below '0' come out large too.
        Vector256<ushort> digitValues = letters - Vector256.Create((ushort)'0');
        uint nonDigits = Vector256.GreaterThan(digitValues, Vector256.Create((ushort)9)).ExtractMostSignificantBits();
        uint inCell = (1u << length) - 1;
        uint leadingMinus = MaskOf('-', letters) & 1;
        uint others = nonDigits & inCell & ~leadingMinus;

        uint othersButPoints = others & ~MaskOf('.', letters);
        uint othersButFirst = others & (others - 1);
        return (othersButPoints | othersButFirst) == 0;
    }

    /// <summary>A bit for each place in a block that holds this character, the first place lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint MaskOf(char letter, Vector256<ushort> block) =>
        Vector256.Equals(block, Vector256.Create((ushort)letter)).ExtractMostSignificantBits();

    private void SplitAtWhitespace(string line)
    {
        int start = 0;
        while (start < line.Length)
        {
            int end = start;
            while (end < line.Length && !char.IsWhiteSpace(line[end]))
                end++;

            if (end > start)
                _ranges.Add((start, end - start));
            start = end + 1;
        }
    }

    private void SplitAtDelimiter(string line, char delimiter)
    {
        int start = SplitWholeBlocks(line, delimiter);
        for (int end = start; end < line.Length; end++)
        {
            if (line[end] == delimiter)
            {
                _ranges.Add((start, end - start));
                start = end + 1;
            }
        }
        _ranges.Add((start, line.Length - start));
    }

    /// <summary>
    /// A vector kernel that takes the cells which end within whole blocks, and returns where the next one starts.
    /// Cells are too short for a search each, so one comparison serves several.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SplitWholeBlocks(string line, char delimiter)
    {
        ReadOnlySpan<ushort> letters = MemoryMarshal.Cast<char, ushort>(line);
        int start = 0;
        for (int block = 0; block + BlockLength <= letters.Length; block += BlockLength)
        {
            uint delimiters = MaskOf(delimiter, Vector256.Create(letters[block..]));
            while (delimiters != 0)
            {
                int end = block + BitOperations.TrailingZeroCount(delimiters);
                _ranges.Add((start, end - start));
                start = end + 1;

                // Clears the lowest bit, which is the delimiter just used.
                delimiters &= delimiters - 1;
            }
        }
        return start;
    }

    /// <summary>
    /// Follows RFC 4180, except that a quote in the middle of a cell is an inch mark and opens nothing.
    /// </summary>
    private void SplitQuoted(string line, char delimiter)
    {
        StringBuilder unquoted = new(line.Length);
        int cellStart = 0;
        bool blankSoFar = true;
        bool inQuotes = false;
        for (int i = 0; i <= line.Length; i++)
        {
            bool endsCell = i == line.Length || (!inQuotes && IsDelimiter(line[i], delimiter));
            if (endsCell)
            {
                if (delimiter != Whitespace || !blankSoFar)
                    _ranges.Add((cellStart, unquoted.Length - cellStart));
                cellStart = unquoted.Length;
                blankSoFar = true;
                continue;
            }

            char letter = line[i];
            bool isDoubledQuote = letter == '"' && inQuotes && i + 1 < line.Length && line[i + 1] == '"';
            if (isDoubledQuote)
            {
                unquoted.Append('"');
                i++;
            }
            else if (letter == '"' && (inQuotes || blankSoFar))
            {
                inQuotes = !inQuotes;
            }
            else
            {
                unquoted.Append(letter);
            }
            blankSoFar &= char.IsWhiteSpace(letter);
        }
        _text = unquoted.ToString();
        Unfinished = inQuotes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDelimiter(char letter, char delimiter) =>
        delimiter == Whitespace ? char.IsWhiteSpace(letter) : letter == delimiter;
}
