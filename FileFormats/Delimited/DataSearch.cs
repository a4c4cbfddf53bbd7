namespace GisAem.FileFormats.Delimited;

/// <summary>Works out where the data of a text table start, below its titles and headings.</summary>
internal static class DataSearch
{
    /// <summary>
    /// The index of the first row of data. It is the count of the rows if all are titles and headings.
    /// </summary>
    public static int FirstRow(string[][] rows, int width)
    {
        int[] numericColumns = NumericColumns(rows, width);
        for (int i = 0; i < rows.Length; i++)
        {
            if (IsData(rows[i], width, numericColumns, isFirstRow: i == 0))
                return IncludeSparseRows(rows, i, width);
        }

        // With no numbers to go by, the first row that is mostly filled holds the headings.
        int headings = Array.FindIndex(rows, row => row.Count(cell => cell.Length > 0) > width / 2);
        return Math.Max(0, headings) + 1;
    }

    /// <summary>The columns in which typical rows have numbers, and words no more often.</summary>
    private static int[] NumericColumns(string[][] rows, int width)
    {
        string[][] typical = [.. TextSample.LowerHalf(rows).Where(row => row.Length == width)];
        List<int> columns = [];
        for (int column = 0; column < width; column++)
        {
            int numbers = typical.Count(row => TextSample.IsNumber(row[column]));
            int words = typical.Count(row => TextSample.IsWords(row[column]));
            if (numbers > 0 && words <= numbers)
                columns.Add(column);
        }
        return [.. columns];
    }

    private static bool IsData(string[] row, int width, int[] numericColumns, bool isFirstRow)
    {
        if (row.Length <= width / 2)
            return false;

        string[] cells = [.. numericColumns.Where(column => column < row.Length).Select(column => row[column])];
        int numbers = cells.Count(TextSample.IsNumber);
        int words = cells.Count(TextSample.IsWords);
        if (numbers <= words)
            return false;

        // A short row with words is a title. The first row may be headings of which most are numbers.
        if (row.Length < width)
            return words == 0;
        return !isFirstRow || words <= 1;
    }

    /// <summary>
    /// Moves the start up past sparse rows, whose numbers may all be in columns that typical rows leave empty.
    /// </summary>
    private static int IncludeSparseRows(string[][] rows, int first, int width)
    {
        while (first > 1 && IsSparseData(rows, first - 1, width))
            first--;
        return first;
    }

    /// <summary>Whether a row is full, has a number, and lies below one that makes better headings.</summary>
    private static bool IsSparseData(string[][] rows, int index, int width)
    {
        string[] row = rows[index];
        if (row.Length != width || !row.Any(TextSample.IsNumber))
            return false;

        int wordsToBeat = Math.Max(width / 2, row.Count(TextSample.IsWords));
        return rows[..index].Any(above => above.Length >= width && above.Count(TextSample.IsWords) > wordsToBeat);
    }
}
