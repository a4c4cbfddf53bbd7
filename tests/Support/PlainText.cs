using System.Globalization;

namespace GisAem.Tests.Support;

/// <summary>Reads simple text without the product's own readers, which are what is being tested.</summary>
internal static class PlainText
{
    /// <summary>A number, or NaN for an empty cell.</summary>
    public static double Number(string text) =>
        text.Length == 0 ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The numbers of a line, parted by spaces or tabs.</summary>
    public static double[] Numbers(string line) =>
        [.. line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(Number)];

    /// <summary>The rows of a CSV text whose cells hold no commas, each by its headings.</summary>
    public static Dictionary<string, string>[] Csv(string text)
    {
        string[] lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string[] headings = Cells(lines[0]);
        return [.. lines[1..].Select(line => headings.Zip(Cells(line)).ToDictionary())];
    }

    private static string[] Cells(string line) => [.. line.Split(',').Select(cell => cell.Trim('"'))];
}
