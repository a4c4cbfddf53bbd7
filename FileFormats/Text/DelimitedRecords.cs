using System.Text;
using System.Text.RegularExpressions;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Text;

/// <summary>Walks the data rows of a text table, past comments, empty rows, repeated headings and Geosoft block markers.</summary>
internal sealed partial class DelimitedRecords(
    string path,
    IEnumerable<(long Number, string Text)> lines,
    TextLayout layout,
    Action<string> note
)
{
    public Cells Cells { get; } = new();

    /// <summary>The line, flight and date that Geosoft XYZ states above the current block.</summary>
    public string?[] Block { get; } = new string?[3];

    public static IReadOnlyList<string> BlockNames { get; } = ["Line", "Flight", "Date"];

    /// <summary>Yields each row's line number, with its values in <see cref="Cells"/>.</summary>
    public IEnumerable<long> Walk()
    {
        (long Line, int Count)? odd = null;
        using var reader = lines.GetEnumerator();
        while (reader.MoveNext())
        {
            var (number, text) = reader.Current;
            if (ReadBlockMarker(text) || number < layout.FirstDataLine)
                continue;
            Cells.Split(text, layout.Delimiter);
            // In a delimited table, a full row that starts with # is data: a bore may be called #3.
            if (
                TextLayout.IsComment(text)
                && (
                    layout.Delimiter == Cells.Whitespace
                    || Cells.Count < layout.Width
                    || text.TrimStart()[0] == '/'
                    || !char.IsLetterOrDigit(text.TrimStart().PadRight(2)[1])
                )
            )
            {
                continue;
            }
            if (Cells.Unfinished)
                Cells.Split(JoinQuotedLines(reader, number), layout.Delimiter);
            if (Cells.EmptyFrom(0) || RepeatsHeadings())
                continue;
            if (odd is var (line, count))
            {
                throw new InputException(
                    $"'{path}', line {line}: {count} values where the table has {layout.Width} columns. Mend or delete that line; an empty value needs a * in a table that spaces separate."
                );
            }
            if (Cells.Count >= layout.Width && Cells.EmptyFrom(layout.Width))
                yield return number;
            else
                odd = (number, Cells.Count);
        }
        if (odd is var (lastLine, lastCount))
        {
            note(
                $"'{path}', line {lastLine}: the last row has {lastCount} of {layout.Width} values and was left out. Is the file cut off?"
            );
        }
    }

    private bool ReadBlockMarker(string text)
    {
        if (text.Length > 60)
            return false;
        if (TextLayout.BlockMarker().Match(text) is { Success: true } marker)
            Block[0] = marker.Groups[1].Value;
        else if (BlockComment().Match(text) is { Success: true } comment)
            Block[comment.Groups[1].Success ? 1 : 2] = comment.Groups[2].Value;
        else
            return false;
        return true;
    }

    private bool RepeatsHeadings()
    {
        int same = 0;
        while (
            layout.Headings is { } headings
            && same < Math.Min(Cells.Count, headings.Length)
            && Cells[same].Equals(headings[same], StringComparison.OrdinalIgnoreCase)
        )
        {
            same++;
        }
        return same == layout.Width;
    }

    private string JoinQuotedLines(IEnumerator<(long Number, string Text)> reader, long first)
    {
        StringBuilder record = new(reader.Current.Text);
        for (bool open = true; open; open ^= reader.Current.Text.AsSpan().Count('"') % 2 == 1)
        {
            if (record.Length > Limits.LineLength || !reader.MoveNext())
                throw new InputException($"'{path}', line {first}: a quotation mark is never closed.");
            record.Append('\n').Append(reader.Current.Text);
        }
        return record.ToString();
    }

    [GeneratedRegex(@"^//\s*(?:(Flight)|Date)\s+(\S+)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex BlockComment();
}
