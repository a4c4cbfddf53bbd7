using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Sampling;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>Which percentile of its samples a slice shows.</summary>
internal enum SliceStatistic
{
    Median,
    P10,
    P90,
}

/// <summary>
/// What slices show of posteriors. Each sample's own mean over the slice comes first. The mean of the layers' P10s
/// would be far too low, since no sample is low in all its layers at once.
/// </summary>
internal static class SampledSlices
{
    /// <summary>
    /// log₁₀ of the mean conductivity at a percentile of the quantity. The lowest resistivities are the highest
    /// conductivities.
    /// </summary>
    public static double LogMean(
        LayeredEarth[] samples,
        Slice slice,
        double ground,
        SliceStatistic statistic,
        SliceQuantity quantity
    )
    {
        double[] means = Means(samples, slice, ground);
        if (double.IsNaN(means[0]))
            return double.NaN;
        Percentiles band = Percentiles.Of(means);
        if (statistic == SliceStatistic.Median)
            return Math.Log10(band.Median);
        bool isLowConductivity = (statistic == SliceStatistic.P10) != (quantity == SliceQuantity.Resistivity);
        return Math.Log10(isLowConductivity ? band.P10 : band.P90);
    }

    /// <summary>The share of the samples whose mean passes a conductivity, in S/m.</summary>
    public static double ProbabilityAbove(LayeredEarth[] samples, Slice slice, double ground, double conductivity)
    {
        double[] means = Means(samples, slice, ground);
        return double.IsNaN(means[0]) ? double.NaN : (double)means.Count(mean => mean > conductivity) / means.Length;
    }

    private static double[] Means(LayeredEarth[] samples, Slice slice, double ground) =>
        Array.ConvertAll(samples, earth => DepthSlices.Mean(earth, slice, ground));
}
