namespace GisAem.Processing.Running;

/// <summary>Aligned columns for a terminal.</summary>
internal static class TextTable
{
    private const string Gap = "  ";

    /// <summary>Prints the headings and the rows. A line break or a tab inside a cell becomes a space.</summary>
    public static void Write(TextWriter output, string[] headings, IEnumerable<string[]> rows)
    {
        string[][] lines = [headings, .. rows.Select(row => Array.ConvertAll(row, WithoutControls))];
        int[] widths = [.. headings.Select((_, column) => lines.Max(line => line[column].Length))];
        foreach (string[] line in lines)
        {
            IEnumerable<string> padded = line.Select((cell, column) => cell.PadRight(widths[column]));
            output.WriteLine(string.Join(Gap, padded).TrimEnd());
        }
    }

    private static string WithoutControls(string cell) =>
        string.Concat(cell.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
