using System.Text.Json;
using System.Xml.Linq;
using CsCheck;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.Engine;

/// <summary>Against R gstat 2.1 (Pebesma 2004).</summary>
public sealed class KrigingTests : Scratch
{
    private static Dictionary<string, string>[] Reference(string name) =>
        Checks.ParseCsv(File.ReadAllText(Places.Shared($"reference/kriging/{name}.csv")));

    [Theory]
    [InlineData("exp_all", "--range 600 --nugget 0.02")]
    [InlineData("exp_n24", "--range 600 --nugget 0.02 --neighbours 24")]
    [InlineData("exp_n24_r200", "--range 600 --nugget 0.02 --neighbours 24 --radius 200")]
    [InlineData("sph_n24", "--model spherical --range 1500 --nugget 0.02 --neighbours 24")]
    [InlineData("gau_n24", "--model gaussian --range 500 --nugget 0.02 --neighbours 24")]
    [InlineData("aniso_all", "--range 900 --azimuth 30 --anisotropy 0.4 --nugget 0.02")]
    [InlineData("block_n24", "--range 600 --nugget 0.02 --neighbours 24 --block 200")]
    [InlineData("errvar_all", "--range 600 --error-variance variance")]
    public void EstimatesAndVariancesMatch(string column, string options)
    {
        ImportReference();
        Run("import-points --crs 25832 --output targets", Places.Shared("reference/kriging/predictions.csv"));
        Run($"krige --input points --field value --at targets --sill 0.2 {options}");
        Table kriged = Table("kriged");
        foreach (var (ours, theirs) in ((string, string)[])[("estimate", column), ("variance", column + "_var")])
        {
            Assert.Equal(kriged[theirs].Select(double.IsNaN), kriged[ours].Select(double.IsNaN));
            Checks.AtMost(1e-7, kriged[ours].Minus(kriged[theirs]).Where(double.IsFinite).Max(Math.Abs), ours);
        }
    }

    [Fact]
    public void TheVariogramAndItsFitMatch()
    {
        ImportReference();
        JsonElement fit = Run("variogram --input points --field value --cutoff 1500 --width 100 --plot", At("v.svg"));
        foreach (string column in (string[])["pairs", "distance", "semivariance"])
        {
            Checks.AtMost(
                1e-7,
                Table("variogram")[column]
                    .Zip(Reference("variogram"), (ours, row) => Math.Abs(ours / Checks.Parse(row[column]) - 1))
                    .Max(),
                column
            );
        }
        foreach (var (name, value) in ((string, double)[])[("nugget", 0.01669), ("sill", 0.2827), ("range", 739.5)])
            Checks.AtMost(0.01, Math.Abs(fit.Number(name) / value - 1), name);
        Assert.Contains("Semivariance", XDocument.Load(At("v.svg")).Root!.Value);
        JsonElement validation = Run(
            "krige --input points --field value --variogram variogram --cell 100 --cross-validate"
        );
        Assert.Equal(fit.Number("range"), validation.Number("range"));
        Assert.InRange(validation.Number("validation_z_rms"), 0.85, 1.15);
    }

    [Fact]
    public void DirectionalVariogramsFindTheGrain()
    {
        Random random = new(3);
        var waves = Enumerable
            .Range(0, 400)
            .Select(_ =>
                (Along: random.Gaussian() / 600, Across: random.Gaussian() / 200, Phase: 7 * random.NextDouble())
            )
            .ToArray();
        PointSet points = Scatter(random, 4000, 12000);
        var (sin, cos) = Math.SinCos(Math.PI / 3);
        double[] values =
        [
            .. points.Eastings.Zip(points.Northings, (x, y) =>
                waves.Sum(wave =>
                    Math.Cos(wave.Along * (x * sin + y * cos) + wave.Across * (x * cos - y * sin) + wave.Phase)
                )
            ),
        ];
        VariogramModel model = new VariogramFit(Shape: null).To(
            new ExperimentalVariogram(1500, 100) { Azimuths = [0, 30, 60, 90, 120, 150], Tolerance = 15 }
                .Of(points, values, Work.AllCores)
                .Bins
        );
        Assert.Equal(VariogramShape.Gaussian, model.Shape);
        Assert.InRange(model.Azimuth, 54, 66);
        Assert.InRange(model.Anisotropy, 0.28, 0.42);
    }

    [Fact]
    public void TwinsAConstantAndABareGaussianAreSafe()
    {
        Random random = new(1);
        Run(
            "import-points --crs 25832",
            Csv(
                "p.csv",
                "x,y,noisy,flat",
                Enumerable
                    .Range(0, 200)
                    .Select(i =>
                        new object[] { 500000 + i / 2 % 10 * 10, 6200000 + i / 20 * 10, random.NextDouble(), 7 }
                    )
            )
        );
        Assert.Equal(
            100,
            Run("krige --input points --field noisy --model gaussian --sill 1 --range 500 --cell 3").Number("merged")
        );
        Assert.All(Grid("kriged").Values, value => Assert.InRange(value, 0, 1));
        Run("krige --input points --field flat --cell 3 --overwrite");
        Assert.All(Grid("kriged").Values, value => Assert.Equal(7, value, 1e-5));
    }

    [Fact]
    public void ManyPointsGiveABoundedNumberOfPairs()
    {
        Random random = new(2);
        PointSet points = Scatter(random, 100_000, 5000);
        var (bins, stride) = new ExperimentalVariogram(2000, 200) { MostPairs = 2e7 }.Of(
            points,
            [.. points.Eastings.Select(_ => random.Gaussian())],
            Work.AllCores
        );
        Assert.True(stride > 1 && bins.Sum(bin => bin.Pairs) < 2.2e7);
        Assert.All(bins, bin => Assert.InRange(bin.Semivariance, 0.93, 1.07));
    }

    [Fact]
    public void TheIndexEqualsBruteForce() =>
        Gen.Select(Gen.Int[1, 400], Gen.Int[1, 30], Gen.Int)
            .ForSeeded(100, sample =>
            {
                Random random = new(sample.Item3);
                PointSet points = new(
                    [.. Enumerable.Range(0, sample.Item1).Select(_ => (double)random.Next(30))],
                    [.. Enumerable.Range(0, sample.Item1).Select(_ => (double)random.Next(8))]
                );
                var (x, y, radius, found) = (
                    random.Next(-5, 35),
                    random.Next(-5, 15),
                    random.Next(20),
                    new Neighbour[sample.Item2]
                );
                var expected = Enumerable
                    .Range(0, points.Count)
                    .Select(i => new Neighbour(
                        i,
                        Math.Pow(points.Eastings[i] - x, 2) + Math.Pow(points.Northings[i] - y, 2)
                    ))
                    .Where(near => near.Distance <= radius)
                    .OrderBy(near => near.SquaredDistance);
                Assert.Equal(expected.Take(found.Length), found[..new PointIndex(points).Nearest(x, y, radius, found)]);
            });

    private static PointSet Scatter(Random random, int count, double side) =>
        new(
            [.. Enumerable.Range(0, count).Select(_ => side * random.NextDouble())],
            [.. Enumerable.Range(0, count).Select(_ => side * random.NextDouble())]
        );

    private void ImportReference() => Run("import-points --crs 25832", Places.Shared("reference/kriging/points.csv"));
}
