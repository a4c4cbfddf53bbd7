using System.Text.RegularExpressions;
using GisAem.FileFormats.Text;

namespace GisAem.FileFormats.Delimited;

/// <summary>The first lines of a text table, from which its layout is worked out.</summary>
/// <param name="Lines">Those that hold anything but delimiters, comments included.</param>
/// <param name="Rows">Those that may be titles, headings or data. A row that goes on inside quotes is joined.</param>
internal sealed partial record TextSample(List<TextLine> Lines, List<TextLine> Rows)
{
    private const int MostRows = 400;

    // Comments do not count as rows, so this ends the sample of a text that has little else.
    private const int MostLines = 50 * MostRows;

    /// <summary>Reads no further into the text than the sample needs.</summary>
    public static TextSample Of(IEnumerable<TextLine> text)
    {
        List<TextLine> lines = FirstLines(text);
        List<TextLine> rows = [.. lines.Where(line => MayBeRow(line.Text))];
        JoinQuotedLines(rows);
        return new TextSample(lines, rows);
    }

    /// <summary>Titles and headings are at the top, so the lower half shows what a row of data looks like.</summary>
    public static T[] LowerHalf<T>(T[] rows) => rows[(rows.Length / 2)..];

    /// <summary>The commonest number of cells in a row; of two as common, the greater.</summary>
    public static int CommonWidth(string[][] rows) =>
        rows.CountBy(row => row.Length).MaxBy(rowsOfWidth => (rowsOfWidth.Value, rowsOfWidth.Key)).Key;

    /// <summary>Whether a cell holds text, as opposed to a number or no value.</summary>
    public static bool IsWords(string cell) => NumberShapes.Of(cell) == NumberShape.Words;

    /// <summary>Whether a cell is a number under either decimal mark.</summary>
    public static bool IsNumber(string cell) => NumberShapes.Of(cell) is not (NumberShape.Words or NumberShape.Missing);

    /// <summary>Whether a line opens or closes a quotation that spans lines.</summary>
    public static bool HasUnpairedQuote(TextLine line) => line.Text.AsSpan().Count('"') % 2 == 1;

    private static List<TextLine> FirstLines(IEnumerable<TextLine> text)
    {
        IEnumerable<TextLine> filled = text.Where(line => line.Text.AsSpan().ContainsAnyExcept(" \t,;\""));
        List<TextLine> lines = [];
        int rows = 0;
        foreach (TextLine line in filled.Take(MostLines))
        {
            if (!CommentLine.Is(line.Text))
                rows++;
            if (rows > MostRows)
                break;
            lines.Add(line);
        }
        return lines;
    }

    private static bool MayBeRow(string line)
    {
        // Excel may name the delimiter on a first line such as "sep=;".
        bool namesDelimiter = line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
        return !namesDelimiter && !CommentLine.Is(line) && !GeosoftBlock.IsLineMarker(line);
    }

    private static void JoinQuotedLines(List<TextLine> rows)
    {
        for (int first = 0; first < rows.Count; first++)
        {
            bool opensQuotation = HasUnpairedQuote(rows[first]) && QuoteAtStartOfCell().IsMatch(rows[first].Text);
            if (!opensQuotation)
                continue;

            int last = rows.FindIndex(first + 1, HasUnpairedQuote);
            if (last < 0)
                continue;

            IEnumerable<string> parts = rows[first..(last + 1)].Select(line => line.Text);
            rows[first] = rows[first] with { Text = string.Join('\n', parts) };
            rows.RemoveRange(first + 1, last - first);
        }
    }

    [GeneratedRegex(@"(^|[,;\t])""")]
    private static partial Regex QuoteAtStartOfCell();
}
