using GisAem.GeoEngine.Boreholes;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Boreholes;

/// <summary>The statistics that compare logs with airborne models, against published values.</summary>
public sealed class LogComparisonTests
{
    [Fact]
    public void YorksRegressionGivesTheKnownLineThroughPearsonsData()
    {
        double[] x = [0, 0.9, 1.8, 2.6, 3.3, 4.4, 5.2, 6.1, 6.5, 7.4];
        double[] y = [5.9, 5.4, 4.4, 4.6, 3.5, 3.7, 2.8, 2.8, 2.4, 1.5];
        double[] xWeights = [1000, 1000, 500, 800, 200, 80, 60, 20, 1.8, 1];
        double[] yWeights = [1, 1.8, 4, 8, 20, 20, 70, 70, 100, 500];
        Paired Pair(int i) => new(x[i], 1 / Math.Sqrt(xWeights[i]), y[i], 1 / Math.Sqrt(yWeights[i]));

        Regression line = Regression.York(Enumerable.Range(0, x.Length).Select(Pair))!;

        const double Rounding = 6e-7;
        Checks.Within(-0.480533, line.Slope, Rounding);
        Checks.Within(0.057985, line.SlopeError, Rounding);
        Checks.Within(5.479910, line.Intercept, Rounding);
        Checks.Within(0.294971, line.InterceptError, Rounding);
        Checks.Within(1.483294, line.Mswd, Rounding);
    }

    /// <summary>
    /// Table 1 of Christensen and Lawrie (2018). The paper prints 2.1 for the last median, but the sixth of its eleven
    /// printed values is 2.0.
    /// </summary>
    [Theory]
    [InlineData(new[] { 0.9, 1.6, 1.2, 1.7, 1.6, 1.7, 2.0, 0.6, 1.0, 1.2, 2.1 }, 1.4, 0.5, 1.6)]
    [InlineData(new[] { 2.6, 2.3, 1.3, 1.9, 3.5, 7.9, 4.8, 2.2, 4.5, 5.3, 13.1 }, 4.5, 3.3, 3.5)]
    [InlineData(new[] { 1.3, 2.7, 1.7, 2.4, 3.0, 2.0, 3.0, 1.4, 1.7, 1.6, 2.8 }, 2.1, 0.6, 2.0)]
    public void TheSummaryRowsOfTableOneAreReproduced(double[] residuals, double mean, double deviation, double median)
    {
        ResidualSummary summary = LogComparison.Summary(residuals);

        Assert.Equal(mean, Math.Round(summary.Mean, 1));
        Assert.Equal(deviation, Math.Round(summary.Deviation, 1));
        Assert.Equal(median, summary.Median);
    }
}
