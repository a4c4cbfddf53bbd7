using System.Globalization;
using System.Text;

namespace GisAem.Processing.Schema;

/// <summary>Names the layers of an output so that they are legal in both stores.</summary>
internal static class LayerNames
{
    // Bytes. PostgreSQL cuts longer names short without a word.
    private const int LongestName = 63;

    /// <summary>The name of a further layer of an output, such as basement_depth.</summary>
    public static string Part(string output, string suffix) => Shortened($"{output}_{Plain(suffix)}");

    /// <summary>
    /// The name of a member of a stack, such as slices_005_010m or slices_m020_m010m. These sort by depth.
    /// </summary>
    public static string Interval(string output, double from, double to) =>
        Part(output, $"{Metres(from)}_{Metres(to)}m");

    /// <summary>The text with an underscore for all but letters and digits.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'));

    /// <summary>Cuts a name to the longest that is allowed, never in the middle of a letter.</summary>
    /// <param name="spare">Bytes to leave free, for a prefix or suffix.</param>
    public static string Shortened(string name, int spare = 0)
    {
        while (Encoding.UTF8.GetByteCount(name) > LongestName - spare)
        {
            int lastLetterLength = char.IsLowSurrogate(name[^1]) ? 2 : 1;
            name = name[..^lastLetterLength];
        }
        return name;
    }

    private static string Metres(double value) =>
        value.ToString("000.##", CultureInfo.InvariantCulture).Replace('.', 'p').Replace('-', 'm');
}
