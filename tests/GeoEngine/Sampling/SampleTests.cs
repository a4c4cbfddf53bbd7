using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Sampling;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Sampling;

/// <summary>How samples are stored, and what is computed from some whose answers are plain.</summary>
public sealed class SampleTests
{
    private static readonly EarthPrior s_prior = new(1e-4, 10, Deepest: 300);
    private static readonly SampleCode s_code = new(s_prior);
    private static readonly Slice s_top = new(0, 20, ByElevation: false);
    private static readonly Basement s_basement = new(0.1, Conductive: false, MedianLength: 0, MeanLength: 0);

    // Each has 10 m of clay and 10 m of sand, in either order.
    private static readonly LayeredEarth[] s_eitherOrder =
    [
        .. Enumerable.Range(0, 32).Select(i => new LayeredEarth(i % 2 == 0 ? [1, 0.001] : [0.001, 1], [10])),
    ];

    [Fact]
    public void StoredSamplesComeBackWithinHalfALevel()
    {
        Random random = new(2);
        LayeredEarth[] earths = [.. Enumerable.Range(0, 150).Select(i => RandomEarth(random, layers: 1 + i % 12))];

        LayeredEarth[] read = s_code.Read(s_code.Write(earths))!;

        Assert.Equal(earths.Select(earth => earth.Count), read.Select(earth => earth.Count));
        double[] Logs(LayeredEarth[] all) => [.. all.SelectMany(earth => earth.Conductivities).Select(Math.Log10)];
        double[] Depths(LayeredEarth[] all) => [.. all.SelectMany(earth => earth.Tops()).Select(top => top + 10)];
        Checks.AtMost(0.005, Logs(read).Minus(Logs(earths)).LargestSize(), "decades");
        Checks.AtMost(0.0035, Lists.WorstRelativeError(Depths(earths), Depths(read)), "share of depth + 10 m");
    }

    [Fact]
    public void TheLargestSamplesAreThinnedToFit()
    {
        Random random = new(3);
        string text = s_code.Write([.. Enumerable.Range(0, 4000).Select(_ => RandomEarth(random, layers: 12))]);

        Checks.AtMost(4000, text.Length, "letters");
        Checks.AtLeast(111, s_code.Read(text)!.Length, "samples");
    }

    // Workspaces hold this code, so it must never change.
    [Fact]
    public void TheCodeIsAsDocumented()
    {
        LayeredEarth[] read = s_code.Read("AAA///AH/")!;

        Assert.Equal(2, read.Length);
        Lists.AssertClose(
            [1e-4, 10, 300, 10],
            [.. read[0].Conductivities, .. read[0].Thicknesses, .. read[1].Conductivities],
            1e-9
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("AAAB")]
    [InlineData("AA?")]
    [InlineData("AAæ")]
    [InlineData("///")]
    [InlineData("AAA///BAA")]
    public void DamagedTextIsNoSamples(string text) => Assert.Null(s_code.Read(text));

    [Fact]
    public void ASliceIsOfEachSampleAndNotOfThePercentileCurves()
    {
        double low = SampledSlices.LogMean(s_eitherOrder, s_top, 0, SliceStatistic.P10, SliceQuantity.Conductivity);

        Checks.Close(0.5005, Math.Pow(10, low), 1e-9);
        Assert.Equal(1, SampledSlices.ProbabilityAbove(s_eitherOrder, s_top, 0, conductivity: 0.4));
        Assert.Equal(
            0.5,
            SampledSlices.ProbabilityAbove(s_eitherOrder, s_top with { Bottom = 10 }, 0, conductivity: 0.4)
        );
    }

    [Fact]
    public void AClayFractionIsUncertainOnlyWhereTheSamplesDiffer()
    {
        ModelPoint model = new(LayeredEarth.HalfSpace(0.03), Line: null, 0, 0, DepthOfInvestigation: 100, Misfit: 1)
        {
            Samples = new SampleSet(s_eitherOrder),
        };
        Translator translator = new(Low: 40, Up: 70);

        Translated whole = translator.Apply(model, s_top)!.Value;
        Translated upperHalf = translator.Apply(model, s_top with { Bottom = 10 })!.Value;

        Lists.AssertWithin(
            [0.5, 0, 0.5, 0.25],
            [whole.Fraction, whole.Variance, upperHalf.Fraction, upperHalf.Variance],
            1e-9
        );
    }

    [Theory]
    [InlineData(52, 0.77, 51)]
    [InlineData(26, 0.38, double.NaN)]
    public void ABasementOutOfReachLowersTheProbabilityAndStillWidensTheBand(
        double doi,
        double probability,
        double pick
    )
    {
        LayeredEarth[] earths = [.. Enumerable.Range(1, 100).Select(depth => new LayeredEarth([1, 0.001], [depth]))];

        SampledBasement basement = new SamplePicker(earths, doi, deepest: 300).Pick(s_basement);

        Assert.Equal(new Percentiles(11, 51, 91), basement.Depths);

        // The depth at which it is judged may be a little shallower than the reach, where it is as sure within 0.01.
        Checks.Within(probability, basement.Probability, 0.011);
        Assert.Equal(pick, basement.Pick);
        Assert.Equal(new Percentiles(11, 95, 95), basement.Around(95));
    }

    [Fact]
    public void NeitherADrySandNorAConductorDeepInSomeSamplesMovesTheBasement()
    {
        LayeredEarth plain = new([0.001, 1, 0.001], [50, 10]);
        LayeredEarth withConductor = new([0.001, 1, 0.001, 1, 0.001], [50, 10, 140, 5]);
        LayeredEarth[] earths = [.. Enumerable.Range(0, 30).Select(i => i % 3 == 0 ? withConductor : plain)];

        SampledBasement basement = new SamplePicker(earths, depthOfInvestigation: 250, deepest: 300).Pick(s_basement);

        Assert.Equal(new SampledBasement(new Percentiles(60, 60, 60), Probability: 1), basement);
    }

    private static LayeredEarth RandomEarth(Random random, int layers) =>
        new(
            [.. Enumerable.Range(0, layers).Select(_ => Math.Pow(10, 5 * random.NextDouble() - 4))],
            [.. Enumerable.Range(1, layers - 1).Select(_ => 0.1 + 25 * random.NextDouble())]
        );
}
