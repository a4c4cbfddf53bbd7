using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Electromagnetics.Instruments;
using GisAem.Tests.Support;

namespace GisAem.Tests.Engine;

public sealed class LogComparisonTests
{
    [Fact]
    public void YorkOnPearsonsData()
    {
        double[] x = [0, 0.9, 1.8, 2.6, 3.3, 4.4, 5.2, 6.1, 6.5, 7.4],
            wx = [1000, 1000, 500, 800, 200, 80, 60, 20, 1.8, 1];
        double[] y = [5.9, 5.4, 4.4, 4.6, 3.5, 3.7, 2.8, 2.8, 2.4, 1.5],
            wy = [1, 1.8, 4, 8, 20, 20, 70, 70, 100, 500];
        Regression line = Regression.York(
            x.Select((_, i) => new Paired(x[i], 1 / Math.Sqrt(wx[i]), y[i], 1 / Math.Sqrt(wy[i])))
        )!;
        Assert.Equal(
            [-0.480533, 0.057985, 5.479910, 0.294971, 1.483294],
            [line.Slope, line.SlopeError, line.Intercept, line.InterceptError, line.Mswd],
            (a, b) => Math.Abs(a - b) < 6e-7
        );
    }

    // Christensen and Lawrie (2018), Table 1.
    [Theory]
    [InlineData(new[] { 0.9, 1.6, 1.2, 1.7, 1.6, 1.7, 2.0, 0.6, 1.0, 1.2, 2.1 }, 1.4, 0.5, 1.6)]
    [InlineData(new[] { 2.6, 2.3, 1.3, 1.9, 3.5, 7.9, 4.8, 2.2, 4.5, 5.3, 13.1 }, 4.5, 3.3, 3.5)]
    [InlineData(new[] { 1.3, 2.7, 1.7, 2.4, 3.0, 2.0, 3.0, 1.4, 1.7, 1.6, 2.8 }, 2.1, 0.6, 2.0)]
    public void TheSummaryRowsOfTableOne(double[] residuals, double mean, double deviation, double median)
    {
        // The paper prints 2.1 for the last median, but the sixth of its eleven printed values is 2.0.
        var summary = LogComparison.Summary(residuals);
        Assert.Equal(
            (mean, deviation, median),
            (Math.Round(summary.Mean, 1), Math.Round(summary.Deviation, 1), summary.Median)
        );
    }

    [Fact]
    public void TheSensitivityIntegratesToOneAndGivesTheReadings()
    {
        InductionTool tool = new();
        double Integral(double from, double to) => MathNet.Numerics.Integrate.GaussKronrod(tool.Sensitivity, from, to);
        Assert.Equal(1, Integral(-0.25, 0.25) + 2 * Integral(0.25, double.PositiveInfinity), 1e-7);
        Assert.Equal(
            0.1 * Integral(-10.1, -0.25)
                + 0.1 * Integral(-0.25, -0.1)
                + 2 * (Integral(-0.1, 0.25) + Integral(0.25, double.PositiveInfinity)),
            tool.Reading(new([0.1, 2], [10]), 10.1),
            1e-7
        );
    }

    [Fact]
    public void TheCovarianceEqualsEquationFourAveragedByBruteForce()
    {
        static double Point(double lag) =>
            Enumerable
                .Range(0, 9)
                .Sum(n => Math.Pow(0.1, n * 0.1) * Math.Exp(-Math.Abs(lag) / (Math.Pow(0.1, n) * 1e7 * 0.65)));
        static double Mean(double first, double second) =>
            Enumerable
                .Range(0, 160_000)
                .Average(i => Point(first + (i % 400 + 0.5) / 200 - second - (i / 400 + 0.5) / 200));
        var covariance = BroadbandCovariance.Of([2, 5, 2]);
        Assert.Equal(Mean(0, 0), covariance[0, 0], 1e-4);
        Assert.Equal(Mean(0, 7), covariance[2, 0], 1e-4);
    }

    [Fact]
    public void StatedUncertaintiesMatchTheActualErrors()
    {
        Random random = new(5);
        LogInversion inversion = new(new());
        double[] thicknesses = [.. Enumerable.Repeat(1.0, 100)],
            depths = [.. Enumerable.Range(0, 2400).Select(i => 0.025 + i * 0.05)];
        var (floor, fraction) = inversion.Noise(0.05);
        IForwardModel forward = new TimeDomainInstrument([Systems.Tempest]).CreateModel([new(0, Component.Z)]);
        SoundingGeometry geometry = Systems.Geometry(120, 0, 0, 0, -108, 0, -52);
        List<double> layers = [],
            data = [];
        for (int trial = 0; trial < 100; trial++)
        {
            // The ground is drawn from the prior's own short scales.
            double level = 0;
            LayeredEarth truth = new(
                [
                    .. Enumerable
                        .Range(0, 101)
                        .Select(_ => 0.3 * Math.Exp(level = 0.7 * level + 0.45 * random.Gaussian())),
                ],
                thicknesses
            );
            InductionLog log = new(
                depths,
                [
                    .. depths
                        .Select(depth => inversion.Tool.Reading(truth, depth))
                        .Select(value => value + double.Hypot(floor, fraction * value) * random.Gaussian()),
                ]
            );
            LogModel model = inversion.Invert(log, thicknesses);
            layers.AddRange(
                truth.Conductivities.Select(
                    (value, j) => Math.Log(model.Earth.Conductivities[j] / value) / model.Deviations[j]
                )
            );
            data.AddRange(
                LogComparison
                    .DatDat(
                        inversion,
                        log,
                        forward,
                        new(geometry, forward.Predict(truth, geometry).Secondary, [], new double[15])
                    )
                    .Select(datum => datum.Pair.Residual)
            );
        }
        Checks.AtMost(0.05, Math.Abs(layers.Rms() - 1), "layers: actual over stated error, less one");
        Checks.AtMost(0.15, Math.Abs(data.Rms() - 1), "responses: actual over stated error, less one");
    }

    [Theory]
    [InlineData("ML", LithologyGroup.Clay)]
    [InlineData("gr", LithologyGroup.Shale)]
    [InlineData("b", LithologyGroup.Undescribed)]
    [InlineData("Brown sandy CLAY with gravel", LithologyGroup.Clay)]
    [InlineData("clayey sands", LithologyGroup.Sand)]
    [InlineData("Boulder clay", LithologyGroup.Clay)]
    [InlineData("clay-free sand", LithologyGroup.Sand)]
    [InlineData("zzz", LithologyGroup.Unknown)]
    internal void CodesAndWordsAreGrouped(string code, LithologyGroup group) =>
        Assert.Equal(group, new Lithology([code]).GroupOf(code));
}
