using GisAem.GeoEngine.Inversion;
using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>
/// A model's flags column: the reasons to doubt it, parted by semicolons, and empty when all is well. Users filter on
/// the words, so they keep their wording.
/// </summary>
internal static class Flags
{
    public static readonly Column Column = NewColumn.Text("flags");

    private const string Separator = "; ";

    /// <summary>Every flag, the grave ones first.</summary>
    public static IReadOnlyList<Flag> All { get; } =
    [
        new(
            SoundingFlags.PoorFit,
            "poor fit",
            "No layered ground gives these data. Look for power lines and steep conductors."
        )
        {
            IsGrave = true,
        },
        new(
            SoundingFlags.AtBound,
            "conductivity at bound",
            "The data ask for a conductivity beyond the bounds, above the depth of investigation."
        )
        {
            IsGrave = true,
        },
        new(SoundingFlags.Blind, "no depth seen", "The data do not even decide the top layer.") { IsGrave = true },
        new(
            SoundingFlags.LooseFit,
            "loose fit",
            "The fit is worse than the noise explains. The deviations allow for that."
        ),
        new(SoundingFlags.Outliers, "outliers", "Some data disagree with the rest, and were given less weight."),
        new(
            SoundingFlags.GeometryAtBound,
            "geometry at bound",
            "The data ask for a position or an angle beyond its bound."
        ),
        new(
            SoundingFlags.Extreme,
            "extreme conductivity",
            $"A layer that is seen passes {Doubts.ExtremeConductivity} S/m, as only brines and ores do."
        ),
        new(
            SoundingFlags.Unconverged,
            "unconverged",
            "The chains of the posterior disagree, so its bands may be too narrow. Raise --effort."
        ),
        new(
            SoundingFlags.AtPriorLimit,
            "at the prior's limit",
            "The data ask for a conductivity beyond --prior-range, so the band there is too narrow."
        ),
    ];

    /// <summary>What the column holds for some flags.</summary>
    public static string Text(SoundingFlags flags) =>
        flags == SoundingFlags.None
            ? ""
            : string.Join(Separator, All.Where(flag => flags.HasFlag(flag.Value)).Select(flag => flag.Words));

    /// <summary>The flags in a cell, which may hold a user's own words too.</summary>
    public static string[] Split(string? text) =>
        text?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>Whether a cell holds a flag that keeps a model out of maps.</summary>
    public static bool AnyGrave(string? text) =>
        !string.IsNullOrEmpty(text)
        && All.Any(flag => flag.IsGrave && text.Contains(flag.Words, StringComparison.Ordinal));

    /// <summary>How often each flag occurs in some cells, the commonest first.</summary>
    public static KeyValuePair<string, int>[] Count(IEnumerable<string?> texts) =>
        [.. texts.SelectMany(Split).CountBy(words => words).OrderByDescending(flag => flag.Value)];

    /// <summary>Such counts, as "poor fit (12); outliers (3)".</summary>
    public static string Describe(IEnumerable<KeyValuePair<string, int>> counts) =>
        string.Join(Separator, counts.Take(All.Count).Select(flag => $"{flag.Key} ({flag.Value:N0})"));
}

/// <summary>One reason to doubt a model.</summary>
/// <param name="Words">As it is stored.</param>
/// <param name="Meaning">A sentence or two for the user.</param>
internal sealed record Flag(SoundingFlags Value, string Words, string Meaning)
{
    /// <summary>Whether maps leave such a model out.</summary>
    public bool IsGrave { get; init; }
}
