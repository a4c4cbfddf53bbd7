using MathNet.Numerics.Statistics;

namespace GisAem.GeoEngine.Numerics;

/// <summary>Order statistics that leave out missing (NaN) values, and are NaN when none is left.</summary>
internal static class Robust
{
    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);

    public static double Quantile(IEnumerable<double> values, double fraction)
    {
        double[] present = [.. values.Where(double.IsFinite)];
        return present.Length == 0
            ? double.NaN
            : ArrayStatistics.QuantileCustomInplace(present, fraction, QuantileDefinition.R7);
    }

    /// <summary>The standard deviation of zero-mean normal values, from their median size.</summary>
    public static double Deviation(IEnumerable<double> values) => Median(values.Select(Math.Abs)) / 0.6744898;
}
