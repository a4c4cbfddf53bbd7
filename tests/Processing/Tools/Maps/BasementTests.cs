using System.Text.Json;
using GisAem.GeoEngine.Simulation;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Maps;

/// <summary>The basement that is picked from true models.</summary>
public sealed class BasementTests : TrueModels
{
    private const string Unfiltered = "basement --input survey_truth --median-length 0 --mean-length 0";

    [Theory]
    [InlineData("minimum-curvature")]
    [InlineData("kriging")]
    public void ThePicksAreTheTrueDepths(string method)
    {
        Run($"{Unfiltered} --threshold 0.02 --method {method}");

        Lists.AssertWithin(Table("survey_truth")["basement_depth"], Table("basement")["basement_depth"], 1e-9);
    }

    [Theory]
    [InlineData("minimum-curvature")]
    [InlineData("kriging")]
    public void TheGridFollowsTheTruthBetweenTheLines(string method)
    {
        Run($"{Unfiltered} --threshold 0.02 --method {method}");

        Grid depth = Grid("basement_depth");
        List<double> errors = [];
        for (int i = 0; i < 900; i++)
        {
            double x = 150 + i % 30 * 120;
            double y = 150 + i / 30 * 115;
            errors.Add(depth.Sample(West + x, South + y) - SyntheticGeology.Palaeochannel(x, y).BasementDepth);
        }

        Checks.AtMost(0.6, errors.Rms(), "rms metres");
    }

    [Theory]
    [InlineData("minimum-curvature")]
    [InlineData("kriging")]
    public void ContoursLieAtTheirElevation(string method)
    {
        Run($"{Unfiltered} --threshold 0.02 --method {method}");

        Grid elevation = Grid("basement_elevation");
        Table contours = Table("basement_contours");
        double[] gridded = [.. contours.Positions().Select(start => elevation.Sample(start.X, start.Y))];
        Lists.AssertWithin(contours["elevation"], gridded, 1e-3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void UnderHillsALevelBaseAndOneThatFollowsTheGroundBothSurviveTheFilters(bool isLevel)
    {
        List<object[]> rows = [];
        List<double> depths = [];
        for (int i = 0; i < 600; i++)
        {
            int line = i / 200;
            int along = i % 200 * 25;
            double hill = 30 * Math.Sin(along / 240.0);
            double depth = isLevel ? 40 + hill : 40;
            depths.Add(depth);
            rows.Add([line, 500000 + along, 6200000 + line * 200, 100 + hill, 5, 500, depth]);
        }

        Run("import-models --crs 25832", Csv("m.csv", "line,x,y,elevation,rho_1,rho_2,thk_1", rows));

        Run("basement --input models");

        Checks.AtMost(0.01, Table("basement")["basement_depth"].Minus(depths).LargestSize(), "worst metres");
    }

    [Fact]
    public void BoresChooseTheThreshold()
    {
        JsonElement fit = FitToBores();

        Assert.InRange(fit.Number("threshold"), 0.005, 0.09);
        Checks.AtMost(1, fit.Number("validation_rms"), "rms metres");
    }

    [Fact]
    public void ABoreOutsideTheSurveyStaysWithItsReason()
    {
        FitToBores();

        Assert.Equal("no sounding in reach", Table("basement_bores").Texts("status")[^1]);
    }

    /// <summary>Eleven bores in the survey, and one far to the east.</summary>
    private JsonElement FitToBores()
    {
        List<object[]> bores = [];
        for (int i = 0; i < 12; i++)
        {
            double x = i < 11 ? 300 * i : 12_300;
            double y = 200 * (i * 7 % 19);
            bores.Add([West + x, South + y, SyntheticGeology.Palaeochannel(x, y).BasementDepth]);
        }

        Run("import-points --crs 28355 --output bores", Csv("b.csv", "x,y,rock", bores));
        return Run($"{Unfiltered} --boreholes bores --field rock");
    }
}
