using System.Text.RegularExpressions;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Text;

/// <summary>A text table's delimiter, headings and first row of data, worked out from its first lines.</summary>
/// <param name="Headings">Null if the file names no columns.</param>
/// <param name="Preamble">The lines above the data.</param>
internal sealed partial record TextLayout(
    char Delimiter,
    int Width,
    string[]? Headings,
    long FirstDataLine,
    IReadOnlyList<string> Preamble
)
{
    private const int SampleLines = 400;

    /// <summary>From a row of units under the headings; null if there is none.</summary>
    public string?[]? Units { get; private init; }

    public static bool IsComment(string line) =>
        line.AsSpan().TrimStart() is ['/' or '#' or '%' or '!', ..] and not ['#', 'N', '/', 'A', ..];

    /// <summary>The "Line 1001" or "Tie 9010" with which Geosoft XYZ starts a block.</summary>
    [GeneratedRegex(
        @"^\s*(?:line|tie|trend|test|base|random|special)\s+([a-z]?[0-9][^\s,;]*)\s*$",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex BlockMarker();

    public static TextLayout Detect(string path, IEnumerable<(long Number, string Text)> lines)
    {
        int rows = 0;
        var head = lines
            .Where(line => line.Text.AsSpan().ContainsAnyExcept(" \t,;\""))
            .Take(50 * SampleLines)
            .TakeWhile(line => IsComment(line.Text) || rows++ < SampleLines)
            .ToList();
        var body = head.Where(line =>
                !IsComment(line.Text)
                && !BlockMarker().IsMatch(line.Text)
                && !line.Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            )
            .ToList();
        JoinQuotedLines(body);
        if (body.Count == 0)
            throw new InputException($"'{path}' holds no data.");
        // Titles and headings are at the top, so the lower half shows what a row looks like.
        string[] typical = [.. body.Skip(body.Count / 2).Select(line => line.Text)];
        char delimiter = "\t;,|"
            .Where(candidate => Separates(candidate, body[0].Text, typical))
            .DefaultIfEmpty(Cells.Whitespace)
            .MaxBy(candidate =>
                body.Select(line => Cells.Of(line.Text, candidate).Length)
                    .Where(count => count > 1)
                    .CountBy(count => count)
                    .Max(group => (int?)group.Value)
            );
        string[][] split = [.. body.Select(line => Cells.Of(line.Text, delimiter))];
        int width = CommonWidth(split.Skip(body.Count / 2));
        if (width > Limits.Columns)
            throw new InputException($"'{path}' has {width} columns; the limit is {Limits.Columns}.");

        string[][] full = [.. split.Skip(body.Count / 2).Where(row => row.Length == width)];
        int[] numeric =
        [
            .. Enumerable
                .Range(0, width)
                .Where(c =>
                    full.Any(row => IsNumber(row[c]))
                    && full.Count(row => IsWords(row[c])) <= full.Count(row => IsNumber(row[c]))
                ),
        ];
        int first = Enumerable
            .Range(0, split.Length)
            .FirstOrDefault(r => IsData(split[r], width, numeric, isFirstRow: r == 0), -1);

        // A sparse row may have its numbers only in columns that the lower half leaves empty.
        while (
            first > 1
            && split[first - 1].Length == width
            && split[first - 1].Any(IsNumber)
            && split[..(first - 1)]
                .Any(row =>
                    row.Length >= width && row.Count(IsWords) > Math.Max(width / 2, split[first - 1].Count(IsWords))
                )
        )
        {
            first--;
        }
        if (numeric.Length == 0 || first < 0)
            first = Math.Max(0, Array.FindIndex(split, row => row.Count(cell => cell.Length > 0) > width / 2)) + 1;

        long firstLine = first < body.Count ? body[first].Number : long.MaxValue;
        string[] preamble = [.. head.Where(line => line.Number < firstLine).Select(line => line.Text)];
        string[]? headings = FindHeadings(preamble, delimiter, width);
        if (
            headings is null
            && first > 0
            && split[first - 1].Count(IsWords) > Math.Max(2, width * 0.75)
            && Math.Abs(split[first - 1].Length - width) <= width / 4 + 1
        )
        {
            throw new InputException(
                $"'{path}', line {body[first - 1].Number}: there are {split[first - 1].Length} headings for rows of {width} values. Quote headings that hold spaces or commas, and give every column one."
            );
        }
        // A spreadsheet may end each row with a delimiter.
        while (
            delimiter != Cells.Whitespace
            && width > 1
            && (headings is null || headings[width - 1].Length == 0)
            && split.Skip(first).All(row => row.Length < width || row[width - 1].Length == 0)
        )
        {
            width--;
        }
        return new(delimiter, width, headings?[..width], firstLine, preamble)
        {
            Units = headings is null ? null : FindUnits(preamble, delimiter, headings[..width]),
        };
    }

    private static void JoinQuotedLines(List<(long Number, string Text)> lines)
    {
        static bool OddQuotes((long, string Text) line) => line.Text.AsSpan().Count('"') % 2 == 1;
        for (int i = 0; i < lines.Count; i++)
        {
            if (
                !OddQuotes(lines[i])
                || !OpeningQuote().IsMatch(lines[i].Text)
                || lines.FindIndex(i + 1, OddQuotes) is not (> 0 and var last)
            )
            {
                continue;
            }
            lines[i] = (lines[i].Number, string.Join('\n', lines[i..(last + 1)].Select(line => line.Text)));
            lines.RemoveRange(i + 1, last - i);
        }
    }

    private static bool IsWords(string cell) => NumberShapes.Of(cell) == NumberShape.Words;

    private static bool IsNumber(string cell) =>
        NumberShapes.Of(cell) is not (NumberShape.Words or NumberShape.Missing);

    private static int CommonWidth(IEnumerable<string[]> rows) =>
        rows.CountBy(row => row.Length).MaxBy(group => (group.Value, group.Key)).Key;

    private static bool Separates(char delimiter, string first, string[] lines)
    {
        string[][] rows = [.. lines.Select(line => Cells.Of(line, delimiter))];
        if (rows.Count(row => row.Length > 1) <= rows.Length / 2)
            return false;
        if (
            Cells.Of(first, delimiter) is var headings
            && headings.All(IsWords)
            && rows.All(row => row.Length == headings.Length)
            && Cells.Of(first, Cells.Whitespace).Length < Cells.Of(lines[^1], Cells.Whitespace).Length
            && lines[^1] != first
        )
        {
            return true;
        }

        // Numbers side by side in one cell mean that spaces separate them, and that the tabs or commas are something else.
        int width = CommonWidth(rows),
            loose = rows.Count(row =>
                row.Any(cell =>
                    IsWords(cell) && Cells.Of(cell, Cells.Whitespace) is { Length: > 1 } words && words.All(IsNumber)
                )
            );
        string[][] spaced = [.. lines.Select(line => Cells.Of(line, Cells.Whitespace))];
        bool spacesFit =
            spaced.Count(row => row.Length == spaced[0].Length) > 0.9 * spaced.Length
            && spaced[0].Count(IsNumber) > spaced[0].Length / 2
            && !spaced[0].Any(word => word.EndsWith(','));
        return !(spacesFit && (loose > rows.Length / 2 || rows.Count(row => row.Length == width) <= rows.Length / 2));
    }

    private static bool IsData(string[] row, int width, int[] numeric, bool isFirstRow)
    {
        int numbers = numeric.Count(c => c < row.Length && IsNumber(row[c])),
            words = numeric.Count(c => c < row.Length && IsWords(row[c]));
        return row.Length > width / 2
            && numbers > words
            && words < (isFirstRow ? 2 : numeric.Length)
            && (row.Length >= width || words == 0);
    }

    // Among titles, units, rulers and comments, the headings are the line with the most different words.
    private static string[]? FindHeadings(string[] preamble, char delimiter, int width) =>
        preamble
            .SelectMany(line =>
                ((char[])[delimiter, Cells.Whitespace, ','])
                    .Take(IsComment(line) || delimiter == '\t' ? 3 : 1)
                    .Select(mark =>
                        (
                            Cells: Cells.Of(
                                IsComment(line) ? line.TrimStart().TrimStart('/', '#', '%', '!') : line,
                                mark
                            ),
                            Comment: IsComment(line)
                        )
                    )
            )
            .Select(entry =>
                (
                    Cells: entry.Cells.Length == width - 1 && delimiter is ',' or ';'
                        ? [.. entry.Cells, ""]
                        : entry.Cells,
                    entry.Comment
                )
            )
            .Where(entry => entry.Cells.Length >= width && entry.Cells[width..].All(cell => cell.Length == 0))
            .Select(
                (entry, order) =>
                    (
                        entry.Cells,
                        entry.Comment,
                        Order: order,
                        Words: entry
                            .Cells.Where(cell => cell.Any(char.IsLetter) && IsWords(cell) && !Unit().IsMatch(cell))
                            .Distinct()
                            .Count()
                    )
            )
            .Where(entry =>
                entry.Words > 0 && (entry.Words >= Math.Min(2, width)) && (!entry.Comment || entry.Words > width / 2)
            )
            .OrderBy(entry => (!entry.Comment && entry.Words > width / 2, entry.Words, entry.Order))
            .Select(entry => entry.Cells)
            .LastOrDefault();

    private static string?[]? FindUnits(string[] preamble, char delimiter, string[] headings) =>
        preamble
            .Select(line => Cells.Of(line.TrimStart('/', '#', '%', '!'), delimiter))
            .SkipWhile(cells => !cells.Take(headings.Length).SequenceEqual(headings))
            .Skip(1)
            .FirstOrDefault(cells =>
                (delimiter == Cells.Whitespace ? cells.Length == headings.Length : cells.Length > 1)
                && cells.Any(Unit().IsMatch)
                && !cells.Any(IsNumber)
            )
            is { } units
            ?
            [
                .. headings.Select(
                    (_, c) =>
                        units.ElementAtOrDefault(c)?.Trim('[', '(', ')', ']', ' ', '-') is { Length: > 0 } unit
                            ? unit
                            : null
                ),
            ]
            : null;

    [GeneratedRegex(@"(^|[,;\t])""")]
    private static partial Regex OpeningQuote();

    [GeneratedRegex(
        @"^([\[(].*[\])]|m|ft|feet|s|ms|deg|degrees|metres|meters|ppm|[fnp]T|[mdµμu]?S/c?m|(ohm|Ω).?m)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();
}
