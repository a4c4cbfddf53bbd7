using GisAem.FileFormats.Text;

namespace GisAem.FileFormats.Delimited;

/// <summary>Works out what separates the values of a text table.</summary>
internal static class DelimiterSearch
{
    // Of two that fit equally well, the earlier is taken.
    private const string Candidates = "\t;,|";

    // The share of the rows that must have equally many words, for spaces to be the delimiter.
    private const double RegularShare = 0.9;

    /// <summary>
    /// The delimiter that gives most rows one width; <see cref="Cells.Whitespace"/> if none separates.
    /// </summary>
    public static char Find(string[] rows)
    {
        string[] typical = TextSample.LowerHalf(rows);
        char[] separating = [.. Candidates.Where(candidate => Separates(candidate, rows[0], typical))];
        if (separating.Length == 0)
            return Cells.Whitespace;

        return separating.MaxBy(candidate => MostRowsOfOneWidth(rows, candidate));
    }

    private static int MostRowsOfOneWidth(string[] rows, char delimiter)
    {
        IEnumerable<int> widths = rows.Select(row => Cells.Of(row, delimiter).Length).Where(width => width > 1);
        return widths.CountBy(width => width).Max(rowsOfWidth => rowsOfWidth.Value);
    }

    private static bool Separates(char delimiter, string firstRow, string[] typical)
    {
        string[][] rows = [.. typical.Select(row => Cells.Of(row, delimiter))];
        int half = rows.Length / 2;
        if (rows.Count(row => row.Length > 1) <= half)
            return false;

        string[] headings = Cells.Of(firstRow, delimiter);
        bool headingsFit = headings.All(TextSample.IsWords) && rows.All(row => row.Length == headings.Length);
        bool headingsTooFewForSpaces = WordsOf(firstRow).Length < WordsOf(typical[^1]).Length;
        if (headingsFit && headingsTooFewForSpaces)
            return true;

        if (!SpacesFit(typical))
            return true;

        // Numbers side by side in one cell, or rows of many widths, mean that spaces separate the values, and that
        // the tabs or commas are something else.
        int width = TextSample.CommonWidth(rows);
        bool mostHaveOneWidth = rows.Count(row => row.Length == width) > half;
        bool mostHaveLooseNumbers = rows.Count(row => row.Any(HoldsSeveralNumbers)) > half;
        return mostHaveOneWidth && !mostHaveLooseNumbers;
    }

    /// <summary>Whether splitting at spaces gives a regular table of mostly numbers.</summary>
    private static bool SpacesFit(string[] typical)
    {
        string[][] rows = [.. typical.Select(WordsOf)];
        string[] first = rows[0];
        bool isRegular = rows.Count(row => row.Length == first.Length) > RegularShare * rows.Length;
        bool isMostlyNumbers = first.Count(TextSample.IsNumber) > first.Length / 2;
        bool spacesFollowCommas = first.Any(word => word.EndsWith(','));
        return isRegular && isMostlyNumbers && !spacesFollowCommas;
    }

    private static bool HoldsSeveralNumbers(string cell)
    {
        if (!TextSample.IsWords(cell))
            return false;

        string[] words = WordsOf(cell);
        return words.Length > 1 && words.All(TextSample.IsNumber);
    }

    private static string[] WordsOf(string text) => Cells.Of(text, Cells.Whitespace);
}
