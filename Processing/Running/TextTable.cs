namespace GisAem.Processing.Running;

/// <summary>Aligned columns for a terminal.</summary>
internal static class TextTable
{
    public static void Write(TextWriter output, string[] headings, IEnumerable<string[]> rows)
    {
        string[][] all =
        [
            headings,
            .. rows.Select(row =>
                row.Select(cell => string.Concat(cell.Select(letter => char.IsControl(letter) ? ' ' : letter)))
                    .ToArray()
            ),
        ];
        int[] widths = [.. headings.Select((_, c) => all.Max(row => row[c].Length))];
        foreach (string[] row in all)
            output.WriteLine(string.Join("  ", row.Select((cell, c) => cell.PadRight(widths[c]))).TrimEnd());
    }
}
