using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Workflows;

/// <summary>The default demo against its simulated truth, and as QGIS opens it.</summary>
[Collection<SharedDemo>]
public sealed class DemoTests(Demo demo)
{
    private const int SoundingsPerLine = 288;

    [Fact]
    public void TheWorkspacePassesGdalsValidator() => Programs.ValidateGeoPackage(demo.Workspace);

    [Fact]
    public void EverySoundingIsFitted()
    {
        double[] misfits = demo.Table("models")["phi_d"];

        Assert.Equal(demo.Table("flown_truth").Rows.Length, misfits.Length);
        Checks.AtMost(2, misfits.Largest(), "worst Φd");
    }

    [Fact]
    public void TheBasementFollowsTheTruth()
    {
        double[] depths = demo.Table("basement")["basement_depth"];

        double[] picks = [.. depths.Where(double.IsFinite)];
        double[] truth =
        [
            .. demo.Table("flown_truth")["basement_depth"].Where((_, row) => double.IsFinite(depths[row])),
        ];

        Checks.AtLeast(5000, picks.Length, "picks");
        Checks.AtLeast(0.95, Figures.Correlation(truth, picks), "correlation");
        Checks.AtMost(9, picks.Minus(truth).Rms(), "rms metres");
    }

    [Fact]
    public void LevellingBringsTheModelsNearerTheTruth()
    {
        double left = AlternatingError("levelled") / AlternatingError("models");

        Checks.AtMost(0.2, Math.Abs(left), "share of the alternating error left");
    }

    [Fact]
    public void TheReportNeedsNoOtherFile()
    {
        const string Embedded = "data:image/svg+xml;base64,";
        MatchCollection links = Regex.Matches(
            File.ReadAllText(demo.At("report.html")),
            "(?:src|href)=\"([^\"#][^\"]*)"
        );

        Checks.AtLeast(20, links.Count, "pictures");
        foreach (Match link in links)
        {
            string source = link.Groups[1].Value;
            Assert.StartsWith(Embedded, source);
            string picture = Encoding.UTF8.GetString(Convert.FromBase64String(source[Embedded.Length..]));
            Assert.Equal("svg", XElement.Parse(picture).Name.LocalName);
        }
    }

    [Fact]
    public void QgisOpensTheProjectWithEveryLayerValidAndStyledAfterAMove()
    {
        Directory.CreateDirectory(demo.At("moved"));
        string moved = demo.At("moved/demo.gpkg");
        File.Copy(demo.Workspace, moved);

        JsonElement project = Programs.Qgis(
            demo,
            "open_project.py",
            $"geopackage:{moved}?projectName=GisAem",
            demo.At("map.png")
        );

        Assert.Equal("EPSG:28355", project.GetProperty("crs").GetString());
        Assert.Contains("slices", project.GetProperty("groups").EnumerateArray().Select(group => group.GetString()));
        JsonElement[] layers = [.. project.GetProperty("layers").EnumerateArray()];
        Assert.Equal(demo.Layers().Count, layers.Length);
        Assert.All(layers, AssertValidAndStyled);
        JsonElement models = layers.Single(layer => layer.GetProperty("name").GetString() == "models");
        const int MisfitClasses = 5;
        const int FlagMarks = 2;
        Assert.Equal(MisfitClasses + FlagMarks, models.Number("classes"));
        Checks.AtLeast(50, project.Number("colours"), "colours on the map");
    }

    private static void AssertValidAndStyled(JsonElement layer)
    {
        Assert.True(layer.GetProperty("valid").GetBoolean());

        bool isVector = layer.TryGetProperty("spatial", out JsonElement spatial);
        if (!isVector)
            Assert.Equal("singlebandpseudocolor", layer.GetProperty("renderer").GetString());
        else if (spatial.GetBoolean())
            Assert.True(layer.Number("classes") >= 1);
    }

    /// <summary>The part of the top 5 m's error, in decades, whose sign changes from line to line.</summary>
    private double AlternatingError(string models)
    {
        double[] errors = demo.Table(models).LogSlice(0, 5).Minus(demo.Table("flown_truth").LogSlice(0, 5));
        return errors.Select((error, row) => row / SoundingsPerLine % 2 == 0 ? error : -error).Average();
    }
}
