using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Sampling;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Sampling;

/// <summary>
/// The chains against distributions that are known without them. A gap is the largest between two cumulative
/// distributions; some 2,000 independent draws would leave one of about 0.02.
/// </summary>
public sealed class SamplerTests
{
    private const double LargestGap = 0.03;

    // Even here every move is rebalanced, so a wrong factor in any of them would show.
    [Fact]
    public void WithTheDataSwitchedOffItReturnsItsPrior()
    {
        EarthPrior prior = new(1e-4, 10, Deepest: 300);
        Draw[] draws = new SampledSite(new LayeredEarth([0.3, 0.01], [30]), noise: 1e9, heightDeviation: 1).Draws(
            prior
        );
        LayeredEarth[] earths = [.. draws.Select(draw => draw.Earth)];

        foreach (double depth in new[] { 1.0, 30, 280 })
        {
            IEnumerable<double> logs = earths.Select(earth => Math.Log10(earth.MeanConductivity(depth, depth + 1e-6)));
            AssertFollows(logs, log => (log + 4) / 5, Steps(-4, 1, 50), $"conductivity at {depth} m");
        }
        IEnumerable<double> interfaces = earths.SelectMany(earth => earth.Tops()[1..]);
        AssertFollows(interfaces, depth => Math.Log(1 + depth / 10) / Math.Log(31), Steps(0, 300, 100), "interfaces");
        AssertFollows(earths.Select(earth => (double)earth.Count), count => count / 10, Steps(0, 10, 10), "layers");
        IEnumerable<double> heights = draws.Select(draw => draw.Shifts[0] / draw.NoiseFactor);
        AssertFollows(
            heights,
            shift => MathNet.Numerics.Distributions.Normal.CDF(0, 1, shift),
            Steps(-3, 3, 30),
            "height"
        );
    }

    [Theory]
    [InlineData(0.2, 0.005, 40, 0.15)]
    [InlineData(0.003, 0.1, 30, 0.3)]
    public void ATwoLayerPosteriorMatchesAGrid(double upper, double lower, double depth, double noise)
    {
        EarthPrior prior = new(1e-3, 1, Deepest: 100) { FewestLayers = 2, MostLayers = 2 };
        SampledSite site = new(new LayeredEarth([upper, lower], [depth]), noise);
        double[] edgesAbove =
            upper > lower ? Steps(Math.Log10(upper) - 0.2, Math.Log10(upper) + 0.2, 40) : Steps(-3, -1.5, 40);
        double[] edgesBelow = upper > lower ? Steps(-3, -1, 40) : Steps(-1.4, -0.6, 40);
        double[] edgesOfPlace = Steps(prior.PlaceOf(0.55 * depth), prior.PlaceOf(1.6 * depth), 60);
        Cell[] grid = [.. Cells(site, prior, edgesAbove, edgesBelow, edgesOfPlace)];

        LayeredEarth[] earths = [.. site.Draws(prior).Select(draw => draw.Earth)];

        AssertFollows(
            earths.Select(earth => Math.Log10(earth.Conductivities[0])),
            Marginal(grid, cell => cell.Upper),
            edgesAbove,
            "upper layer"
        );
        AssertFollows(
            earths.Select(earth => Math.Log10(earth.Conductivities[1])),
            Marginal(grid, cell => cell.Lower),
            edgesBelow,
            "lower layer"
        );
        AssertFollows(
            earths.Select(earth => prior.PlaceOf(earth.Thicknesses[0])),
            Marginal(grid, cell => cell.Place),
            edgesOfPlace,
            "interface"
        );
    }

    [Fact]
    public void TheOddsOfOneLayerAgainstTwoMatchAGrid()
    {
        EarthPrior prior = new(0.01, 0.1, Deepest: 100) { MostLayers = 2 };
        SampledSite site = new(new LayeredEarth([0.04, 0.03], [30]), noise: 0.3);
        double[] logs = Steps(-2, -1, 50);
        double ofOne = Middles(logs).Average(log => site.LikelihoodOf(LayeredEarth.HalfSpace(Math.Pow(10, log))));
        double ofTwo = Cells(site, prior, logs, logs, Steps(0, 1, 30)).Average(cell => cell.Weight);

        double sampled = site.Draws(prior).Select(draw => (double)draw.Earth.Count).Share(count => count == 1);

        Assert.InRange(ofOne / (ofOne + ofTwo), 0.2, 0.8);
        Checks.AtMost(LargestGap, Math.Abs(sampled - ofOne / (ofOne + ofTwo)), "error in the probability of one layer");
    }

    [Fact]
    public void AnUnknownHeightMatchesAGrid()
    {
        EarthPrior prior = new(1e-3, 1, Deepest: 100) { MostLayers = 1 };
        SampledSite site = new(LayeredEarth.HalfSpace(0.1), noise: 0.3, heightDeviation: 3);
        double[] logs = Steps(-1.3, -0.7, 60);
        double[] shifts = Steps(-12, 12, 60);
        Cell[] grid =
        [
            .. Middles(logs)
                .SelectMany(log =>
                    Middles(shifts)
                        .Select(shift => new Cell(
                            log,
                            log,
                            shift,
                            site.LikelihoodOf(LayeredEarth.HalfSpace(Math.Pow(10, log)), shift)
                        ))
                ),
        ];

        Draw[] draws = site.Draws(prior);

        AssertFollows(draws.Select(draw => draw.Shifts[0]), Marginal(grid, cell => cell.Place), shifts, "height");
        AssertFollows(
            draws.Select(draw => Math.Log10(draw.Earth.Conductivities[0])),
            Marginal(grid, cell => cell.Upper),
            logs,
            "conductivity"
        );
    }

    [Fact]
    public void ChainsThatDisagreeAreToldFromChainsThatAgree()
    {
        Random random = new(1);
        double[] alike = [.. Enumerable.Range(0, 800).Select(_ => random.Gaussian())];
        double[] oneApart = [.. alike.Select((log, i) => i < 200 ? log + 3 : log)];

        Checks.AtMost(1.02, ChainAgreement.Of(alike, chains: 4), "R̂ of like chains");

        // A quarter of the values 3 deviations apart adds 9·¼·¾ to the variance.
        Checks.Close(Math.Sqrt(1 + 27.0 / 16), ChainAgreement.Of(oneApart, chains: 4), 0.05);
    }

    private static double[] Steps(double low, double high, int count) =>
        [.. Enumerable.Range(0, count + 1).Select(step => low + (high - low) * step / count)];

    private static IEnumerable<double> Middles(double[] edges) =>
        edges.Zip(edges[1..], (low, high) => (low + high) / 2);

    private static IEnumerable<Cell> Cells(
        SampledSite site,
        EarthPrior prior,
        double[] uppers,
        double[] lowers,
        double[] places
    ) =>
        from upper in Middles(uppers)
        from lower in Middles(lowers)
        from place in Middles(places)
        let earth = new LayeredEarth([Math.Pow(10, upper), Math.Pow(10, lower)], [prior.DepthAt(place)])
        select new Cell(upper, lower, place, site.LikelihoodOf(earth));

    private static Func<double, double> Marginal(Cell[] grid, Func<Cell, double> value)
    {
        double total = grid.Sum(cell => cell.Weight);
        return edge => grid.Where(cell => value(cell) <= edge).Sum(cell => cell.Weight) / total;
    }

    private static void AssertFollows(
        IEnumerable<double> sampled,
        Func<double, double> cumulative,
        double[] edges,
        string what
    )
    {
        double[] values = [.. sampled];
        IEnumerable<double> gaps = edges.Select(edge => values.Share(value => value <= edge) - cumulative(edge));
        Checks.AtMost(LargestGap, gaps.LargestSize(), $"gap in {what}");
    }

    private sealed record Cell(double Upper, double Lower, double Place, double Weight);
}
