using System.Text.Json;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Processing.Tools.Workflows;

/// <summary>The Danish demo, run once.</summary>
public sealed class DanishDemo : Scratch
{
    public DanishDemo()
    {
        Workspace = At("demo.gpkg");
        JsonElement summary = Gisaem("demo", Folder, "--case", "denmark", "--json").Json();
        ClayFit = summary.GetProperty("steps")[6];
    }

    /// <summary>The summary of the clay-fraction step.</summary>
    public JsonElement ClayFit { get; }
}

/// <summary>The clay model of a simulated buried valley, against its truth.</summary>
public sealed class DanishDemoTests(DanishDemo demo) : IClassFixture<DanishDemo>
{
    [Fact]
    public void TheModelPredictsLeftOutBoresBetterThanTheBoresAlone()
    {
        double ratio = demo.ClayFit.Number("validation_rms") / demo.ClayFit.Number("validation_bores_alone_rms");

        Checks.AtMost(1, ratio, "left-out error over the bores alone");
    }

    [Fact]
    public void TheValleyIsSandy() =>
        Checks.AtMost(0.4, DeepClayWhere(surface => surface < -45).Median(), "clay fraction in the valley");

    [Fact]
    public void ThePalaeogeneIsClay() =>
        Checks.AtLeast(0.9, DeepClayWhere(surface => surface > -15).Median(), "in the Palaeogene");

    [Fact]
    public void BoresCloseTheGapInTheSurvey()
    {
        double InTheGap(string grid) => demo.Grid(grid).Nearest(571_200, 6_203_300);

        Assert.Equal(double.NaN, InTheGap("clay_rho_040_036m"));
        Assert.InRange(InTheGap("clay_040_036m"), 0, 1);
    }

    [Fact]
    public void TheBoresSpreadOverTheQualityGroups()
    {
        IEnumerable<KeyValuePair<double, int>> groups = demo.Table("rated")["quality"].CountBy(group => group);

        Assert.All(groups, group => Assert.InRange(group.Value, 5, 120));
    }

    [Fact]
    public void TheWorkspacePassesGdalsValidator() => Programs.ValidateGeoPackage(demo.Workspace);

    /// <summary>
    /// The clay fractions 24 to 32 m below sea level, at soundings chosen by the top of the Palaeogene.
    /// </summary>
    private IEnumerable<double> DeepClayWhere(Func<double, bool> surfaceQualifies)
    {
        Table truth = demo.Table("flown_truth");
        double[] surfaces = truth["elevation"].Minus(truth["basement_depth"]);
        Grid deep = demo.Grid("clay_m024_m032m");

        IEnumerable<Coordinate> chosen = truth.Positions().Where((_, row) => surfaceQualifies(surfaces[row]));
        return chosen.Select(place => deep.Nearest(place.X, place.Y));
    }
}
