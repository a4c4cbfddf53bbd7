using MathNet.Numerics.Statistics;

namespace GisAem.Tests.Support;

/// <summary>
/// Statistics for tests, which fail on a missing value or an empty list. LINQ's Max and the engine's order statistics
/// leave NaN out, so a test that used them would pass with one good value among any number of NaNs.
/// </summary>
internal static class Figures
{
    public static double Largest(this IEnumerable<double> values) => ArrayStatistics.Maximum(Complete(values));

    public static double Smallest(this IEnumerable<double> values) => ArrayStatistics.Minimum(Complete(values));

    /// <summary>The largest absolute value.</summary>
    public static double LargestSize(this IEnumerable<double> values) => values.Select(Math.Abs).Largest();

    public static double Median(this IEnumerable<double> values) => values.Quantile(0.5);

    /// <summary>Linear between the sorted values, from the least at fraction 0 to the greatest at 1.</summary>
    public static double Quantile(this IEnumerable<double> values, double fraction) =>
        ArrayStatistics.QuantileCustomInplace(Complete(values), fraction, QuantileDefinition.R7);

    public static double Rms(this IEnumerable<double> values) =>
        Math.Sqrt(Complete(values).Average(value => value * value));

    /// <summary>The share of the values, from 0 to 1, that meet a condition.</summary>
    public static double Share(this IEnumerable<double> values, Func<double, bool> condition) =>
        Complete(values).Average(value => condition(value) ? 1.0 : 0.0);

    /// <summary>The differences of two lists, which must be of one length.</summary>
    public static double[] Minus(this IEnumerable<double> first, IEnumerable<double> second)
    {
        double[] left = [.. first];
        double[] right = [.. second];
        Assert.Equal(left.Length, right.Length);
        return [.. left.Zip(right, (a, b) => a - b)];
    }

    /// <summary>Pearson's correlation.</summary>
    public static double Correlation(IEnumerable<double> first, IEnumerable<double> second) =>
        MathNet.Numerics.Statistics.Correlation.Pearson(Complete(first), Complete(second));

    private static double[] Complete(IEnumerable<double> values)
    {
        double[] all = [.. values];
        Assert.NotEmpty(all);
        int missing = all.Count(value => !double.IsFinite(value));
        Assert.True(missing == 0, $"{missing} of {all.Length} values are NaN or infinite.");
        return all;
    }
}
