using System.Text.RegularExpressions;

namespace GisAem.FileFormats.Tables;

/// <summary>The parts of a column's heading, such as "Height (ft)".</summary>
internal static partial class Heading
{
    /// <summary>What headings are compared by: letter case, punctuation and a unit in brackets do not count.</summary>
    public static string Key(string heading) => Spelling.Plain(WithoutUnit(heading));

    /// <summary>The heading without the unit in brackets that may end it.</summary>
    public static string WithoutUnit(string heading) => UnitSuffix().Replace(heading, "");

    /// <summary>The unit in brackets that ends a heading, or null.</summary>
    public static string? Unit(string heading)
    {
        Match suffix = UnitSuffix().Match(heading);
        return suffix.Success ? suffix.Groups["unit"].Value.Trim() : null;
    }

    // Brackets that hold only digits are an index, as in RHO[3], and not a unit.
    [GeneratedRegex(@"\s*[\[(](?<unit>[^\])]*[^0-9\])][^\])]*)[\])]\s*$")]
    private static partial Regex UnitSuffix();
}
