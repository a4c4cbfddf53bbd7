using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Geostatistics;

/// <summary>Kriging against R gstat 2.1 (Pebesma 2004), and on data that make its equations singular.</summary>
public sealed class KrigingTests : Scratch
{
    [Theory]
    [InlineData("exp_all", "--range 600 --nugget 0.02")]
    [InlineData("exp_n24", "--range 600 --nugget 0.02 --neighbours 24")]
    [InlineData("exp_n24_r200", "--range 600 --nugget 0.02 --neighbours 24 --radius 200", 8)]
    [InlineData("sph_n24", "--model spherical --range 1500 --nugget 0.02 --neighbours 24")]
    [InlineData("gau_n24", "--model gaussian --range 500 --nugget 0.02 --neighbours 24")]
    [InlineData("aniso_all", "--range 900 --azimuth 30 --anisotropy 0.4 --nugget 0.02")]
    [InlineData("block_n24", "--range 600 --nugget 0.02 --neighbours 24 --block 200")]
    [InlineData("errvar_all", "--range 600 --error-variance variance")]
    public void EstimatesAndVariancesMatchGstat(string column, string options, int outOfReach = 0)
    {
        Run("import-points --crs 25832", Places.Shared("reference/kriging/points.csv"));
        Run("import-points --crs 25832 --output targets", Places.Shared("reference/kriging/predictions.csv"));

        Run($"krige --input points --field value --at targets --sill 0.2 {options}");

        Table kriged = Table("kriged");
        CheckMatch(kriged["estimate"], kriged[column], outOfReach, "estimate");
        CheckMatch(kriged["variance"], kriged[column + "_var"], outOfReach, "variance");
    }

    [Fact]
    public void TwinsAreMergedAndAGaussianWithoutANuggetStaysWithinTheData()
    {
        ImportTwins();

        JsonElement summary = Run("krige --input points --field noisy --model gaussian --sill 1 --range 500 --cell 3");

        Assert.Equal(100, summary.Number("merged"));
        Assert.All(Grid("kriged").Values, value => Assert.InRange(value, 0, 1));
    }

    [Fact]
    public void AConstantFieldStaysConstant()
    {
        ImportTwins();

        Run("krige --input points --field flat --cell 3");

        Assert.All(Grid("kriged").Values, value => Checks.Within(7, value, 1e-5));
    }

    /// <summary>Targets with no point in reach are missing, in both programs alike, and are then left out.</summary>
    private static void CheckMatch(double[] ours, double[] theirs, int outOfReach, string what)
    {
        Assert.Equal(outOfReach, theirs.Count(double.IsNaN));
        Assert.Equal(theirs.Select(double.IsNaN), ours.Select(double.IsNaN));

        IEnumerable<double> errors = ours.Minus(theirs).Where((_, target) => !double.IsNaN(theirs[target]));
        Checks.AtMost(1e-7, errors.LargestSize(), what);
    }

    /// <summary>Two points at each of 10 by 10 places.</summary>
    private void ImportTwins()
    {
        Random random = new(1);
        List<object?[]> rows = [];
        for (int i = 0; i < 200; i++)
        {
            int place = i / 2;
            rows.Add([500000 + place % 10 * 10, 6200000 + place / 10 * 10, random.NextDouble(), 7]);
        }

        Run("import-points --crs 25832", Csv("p.csv", "x,y,noisy,flat", rows));
    }
}
