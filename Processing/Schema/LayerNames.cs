using System.Globalization;
using System.Text;
using GisAem.GeoEngine;

namespace GisAem.Processing.Schema;

internal static class LayerNames
{
    // PostgreSQL cuts names at 63 bytes, and members of a stack add a suffix.
    private const int LongestOutput = 40,
        LongestName = 63;
    private static readonly string[] ReservedStarts =
    [
        "gpkg_",
        "sqlite_",
        "rtree_",
        "gisaem_",
        "layer_styles",
        "qgis_projects",
    ];

    public static string Checked(string name)
    {
        name = name.Trim();
        if (name.Length == 0 || Encoding.UTF8.GetByteCount(name) > LongestOutput)
        {
            throw new InputException(
                $"An output's name needs 1 to {LongestOutput} characters, and '{name}' has {Encoding.UTF8.GetByteCount(name)}."
            );
        }
        if (name.Any(letter => letter is '|' or ':' || char.IsControl(letter)))
        {
            throw new InputException(
                $"The output name '{name}' holds |, : or a control character, which QGIS cannot have in a layer's source. Give a plain name, not a path."
            );
        }
        return
            ReservedStarts.FirstOrDefault(start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase))
                is { } reserved
            ? throw new InputException(
                $"Names that start with '{reserved}' are kept for the workspace's own tables. Choose another output name."
            )
            : name;
    }

    /// <summary>A name for a member of a stack, such as slices_005_010m or slices_m020_m010m, which sorts by depth.</summary>
    public static string Interval(string output, double from, double to) =>
        Member(output, $"{Metres(from)}_{Metres(to)}m");

    public static string Member(string output, string suffix) => Shortened($"{output}_{Plain(suffix)}");

    public static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'));

    public static string Shortened(string name, int spare = 0)
    {
        while (Encoding.UTF8.GetByteCount(name) > LongestName - spare)
            name = name[..^(char.IsLowSurrogate(name[^1]) ? 2 : 1)];
        return name;
    }

    private static string Metres(double value) =>
        value.ToString("000.##", CultureInfo.InvariantCulture).Replace('.', 'p').Replace('-', 'm');
}
