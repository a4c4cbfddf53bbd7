using System.Text.Json;
using System.Xml.Linq;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Geostatistics;

/// <summary>Variograms, against R gstat 2.1 (Pebesma 2004) and on fields whose structure is known.</summary>
public sealed class VariogramTests : Scratch
{
    [Theory]
    [InlineData("pairs")]
    [InlineData("distance")]
    [InlineData("semivariance")]
    public void TheBinsMatchGstats(string column)
    {
        string reference = File.ReadAllText(Places.Shared("reference/kriging/variogram.csv"));
        double[] theirs = [.. PlainText.Csv(reference).Select(row => PlainText.Number(row[column]))];

        FitReferencePoints();

        double[] errors = Table("variogram")[column].Minus(theirs);
        Checks.AtMost(1e-7, errors.Zip(theirs, (error, value) => error / value).LargestSize(), column);
    }

    [Theory]
    [InlineData("nugget", 0.01669)]
    [InlineData("sill", 0.2827)]
    [InlineData("range", 739.5)]
    public void TheFitMatchesGstats(string parameter, double theirs)
    {
        JsonElement fit = FitReferencePoints();

        Checks.AtMost(1e-3, Math.Abs(fit.Number(parameter) / theirs - 1), parameter);
    }

    [Fact]
    public void ThePlotIsAnSvgWithALabelledAxis()
    {
        FitReferencePoints();

        Assert.Contains("Semivariance", XDocument.Load(At("v.svg")).Root!.Value);
    }

    [Fact]
    public void KrigingWithTheStoredFitStatesErrorsOfTheRightSize()
    {
        JsonElement fit = FitReferencePoints();

        JsonElement kriging = Run(
            "krige --input points --field value --variogram variogram --cell 100 --cross-validate"
        );

        Assert.Equal(fit.Number("range"), kriging.Number("range"));
        Checks.Within(1, kriging.Number("validation_z_rms"), 0.15);
    }

    [Fact]
    public void DirectionalVariogramsFindTheGrain()
    {
        // Waves that are three times as long towards 60° as across it.
        Random random = new(3);
        Wave[] waves = [.. Enumerable.Range(0, 400).Select(_ => Wave.Draw(random))];
        PointSet points = Scatter(random, count: 4000, side: 12000);
        double[] values = [.. points.Eastings.Zip(points.Northings, (x, y) => waves.Sum(wave => wave.At(x, y)))];
        ExperimentalVariogram variogram = new(Cutoff: 1500, Width: 100)
        {
            Azimuths = [0, 30, 60, 90, 120, 150],
            Tolerance = 15,
        };

        MeasuredVariogram measured = variogram.Of(points, values, Work.AllCores);
        VariogramModel model = new VariogramFit(Shape: null).To(measured.Bins);

        Assert.Equal(VariogramShape.Gaussian, model.Shape);
        Assert.InRange(model.Azimuth, 54, 66);
        Assert.InRange(model.Anisotropy, 0.28, 0.42);
    }

    [Fact]
    public void ManyPointsGiveABoundedNumberOfPairs()
    {
        Random random = new(2);
        PointSet points = Scatter(random, count: 100_000, side: 5000);
        double[] whiteNoise = [.. points.Eastings.Select(_ => random.Gaussian())];
        ExperimentalVariogram variogram = new(Cutoff: 2000, Width: 200) { MostPairs = 2e7 };

        MeasuredVariogram measured = variogram.Of(points, whiteNoise, Work.AllCores);

        Checks.AtLeast(2, measured.Stride, "stride");
        Checks.AtMost(2.2e7, measured.Bins.Sum(bin => bin.Pairs), "pairs used");
        Assert.All(measured.Bins, bin => Checks.Within(1, bin.Semivariance, 0.07));
    }

    private static PointSet Scatter(Random random, int count, double side)
    {
        double[] Draw() => [.. Enumerable.Range(0, count).Select(_ => side * random.NextDouble())];

        return new PointSet(Draw(), Draw());
    }

    private JsonElement FitReferencePoints()
    {
        Run("import-points --crs 25832", Places.Shared("reference/kriging/points.csv"));
        return Run("variogram --input points --field value --cutoff 1500 --width 100 --plot", At("v.svg"));
    }

    /// <summary>A plane wave, by its wavenumbers along and across an azimuth of 60°.</summary>
    private sealed record Wave(double Along, double Across, double Phase)
    {
        private static readonly double s_sin = Math.Sin(Math.PI / 3);
        private static readonly double s_cos = Math.Cos(Math.PI / 3);

        public static Wave Draw(Random random) =>
            new(Along: random.Gaussian() / 600, Across: random.Gaussian() / 200, Phase: 7 * random.NextDouble());

        public double At(double x, double y) =>
            Math.Cos(Along * (x * s_sin + y * s_cos) + Across * (x * s_cos - y * s_sin) + Phase);
    }
}
