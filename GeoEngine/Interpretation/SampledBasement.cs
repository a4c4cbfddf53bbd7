using GisAem.GeoEngine.Sampling;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>The basement at one sounding, as picked in every sample of its posterior.</summary>
/// <param name="Depths">Metres. A sample with no basement in reach counts with the depth at which it does have
/// one.</param>
/// <param name="Probability">The share of the samples that have one in reach.</param>
internal readonly record struct SampledBasement(Percentiles Depths, double Probability)
{
    /// <summary>For a sounding with no samples.</summary>
    public static SampledBasement None { get; } = new(Percentiles.Of([]), double.NaN);

    /// <summary>The median depth; NaN unless a basement in reach is more likely than not.</summary>
    public double Pick => Probability > 0.5 ? Depths.Median : double.NaN;

    /// <summary>
    /// Its band, widened to hold a depth that the filters along the line have moved, or have filled in. There is none
    /// where that depth is NaN.
    /// </summary>
    public Percentiles Around(double filtered) =>
        new(Math.Min(Depths.P10, filtered), filtered, Math.Max(Depths.P90, filtered));
}

/// <summary>The <see cref="SampledBasement.Pick"/> of one sounding at each threshold that may be asked for.</summary>
/// <param name="Thresholds">S/m, rising. All the soundings share them.</param>
internal sealed record SampledPicks(double[] Thresholds, float[] Depths)
{
    public double At(double threshold) => Depths[Array.BinarySearch(Thresholds, threshold)];
}
