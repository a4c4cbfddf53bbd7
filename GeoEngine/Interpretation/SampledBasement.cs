using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Sampling;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>The basement at one sounding, as picked in every sample of its posterior.</summary>
/// <param name="Depths">Metres. A sample with no basement in reach counts with the depth at which it does have
/// one.</param>
/// <param name="Probability">The share of the samples that have one in reach.</param>
internal readonly record struct SampledBasement(Percentiles Depths, double Probability)
{
    // The depth of investigation ends where a conductivity is no longer known, which under cover is just about at the
    // basement. That the ground there is resistive is known to this many times that depth.
    private const double Reach = 1.5;

    /// <summary>For a sounding with no samples.</summary>
    public static SampledBasement None { get; } = new(Percentiles.Of([]), double.NaN);

    /// <summary>The median depth; NaN unless a basement in reach is more likely than not.</summary>
    public double Pick => Probability > 0.5 ? Depths.Median : double.NaN;

    /// <summary>Picks each sample as <see cref="Basement"/> picks a model.</summary>
    /// <param name="deepest">Metres: stands for the depth in a sample that has no basement at all.</param>
    public static SampledBasement Of(
        Basement basement,
        LayeredEarth[] samples,
        double depthOfInvestigation,
        double deepest
    )
    {
        double reach = double.MinNumber(Reach * depthOfInvestigation, deepest);
        Span<double> depths = stackalloc double[samples.Length];
        int seen = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            depths[i] = basement.Pick(samples[i], reach);
            if (double.IsNaN(depths[i]))
                depths[i] = double.MinNumber(basement.FirstBelow(samples[i], reach), deepest);
            else
                seen++;
        }
        return new SampledBasement(Percentiles.Of(depths), (double)seen / samples.Length);
    }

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
