using MathNet.Numerics.Statistics;

namespace GisAem.GeoEngine.Numerics;

/// <summary>Order statistics that leave out NaN and infinite values, and are NaN when none is left.</summary>
internal static class Robust
{
    /// <summary>The median size of normal values with zero mean, in standard deviations.</summary>
    public const double MedianNormalSize = 0.6744898;

    /// <summary>The middle value, or the mean of the middle two.</summary>
    public static double Median(IEnumerable<double> values) => Quantile(values, fraction: 0.5);

    /// <summary>Linear between the sorted values, from the least at fraction 0 to the greatest at 1.</summary>
    public static double Quantile(IEnumerable<double> values, double fraction)
    {
        double[] present = [.. values.Where(double.IsFinite)];
        if (present.Length == 0)
            return double.NaN;
        return ArrayStatistics.QuantileCustomInplace(present, fraction, QuantileDefinition.R7);
    }

    /// <summary>The standard deviation of zero-mean normal values, from their median size.</summary>
    public static double Deviation(IEnumerable<double> values) => Median(values.Select(Math.Abs)) / MedianNormalSize;
}
