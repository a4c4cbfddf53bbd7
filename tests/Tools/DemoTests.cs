using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using GisAem.GeoEngine.Numerics;
using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

[Collection<SharedDemo>]
public sealed class DemoTests(Demo demo)
{
    [Fact]
    public void TheWorkspacePassesGdalsValidator() => Programs.ValidateGeoPackage(demo.Workspace);

    [Fact]
    public void EverySoundingIsFitted() => Checks.AtMost(2, demo.Table("models")["phi_d"].Max(), "worst Φd");

    // The first slice holds the saline patch. The second spans 1.7 decades from channel to basement, a step that smooth
    // models blur.
    [Theory]
    [InlineData("slices_005_010m", 5, 10, 0.12)]
    [InlineData("slices_060_080m", 60, 80, 0.45)]
    public void SlicesShowTheTrueGround(string name, double top, double bottom, double decades)
    {
        Table truth = demo.Table("flown_truth");
        var slice = demo.Grid(name);
        double[] expected = [.. truth.Rows.Select((_, i) => Math.Log10(truth.Earth(i).MeanConductivity(top, bottom)))];
        double[] actual =
        [
            .. truth.Rows.Select(row =>
                Math.Log10(slice.Sample(row.Geometry!.Coordinate.X, row.Geometry.Coordinate.Y))
            ),
        ];
        Checks.AtLeast(0.85, Checks.Correlation(expected, actual), "correlation");
        Checks.AtMost(decades, expected.Minus(actual).Rms(), "rms decades");
    }

    [Fact]
    public void TheBasementFollowsTheTruth()
    {
        Agreement fit = Agreement.Of(
            demo.Table("flown_truth")["basement_depth"],
            demo.Table("basement")["basement_depth"]
        );
        Checks.AtLeast(5000, fit.Count, "picks");
        Checks.AtLeast(0.95, fit.Correlation, "correlation");
        Checks.AtMost(9, fit.Rms, "rms metres");
    }

    [Fact]
    public void LevellingBringsTheModelsNearerTheTruth()
    {
        Table truth = demo.Table("flown_truth");
        double Stripes(Table models) =>
            truth
                .Rows.Select(
                    (_, i) =>
                        Math.Log10(models.Earth(i).MeanConductivity(0, 5) / truth.Earth(i).MeanConductivity(0, 5))
                        * (i / 288 % 2 == 0 ? 1 : -1)
                )
                .Average();
        Checks.AtMost(
            0.2,
            Math.Abs(Stripes(demo.Table("levelled")) / Stripes(demo.Table("models"))),
            "share of the alternating error left"
        );
    }

    [Fact]
    public void TheReportNeedsNoOtherFile()
    {
        string[] sources =
        [
            .. Regex
                .Matches(File.ReadAllText(demo.At("report.html")), "(?:src|href)=\"([^\"#][^\"]*)")
                .Select(match => match.Groups[1].Value),
        ];
        Checks.AtLeast(20, sources.Length, "pictures");
        Assert.All(sources, source =>
            Assert.Equal(
                "svg",
                XElement
                    .Parse(
                        Encoding.UTF8.GetString(Convert.FromBase64String(source["data:image/svg+xml;base64,".Length..]))
                    )
                    .Name.LocalName
            )
        );
    }

    [Fact]
    public void QgisOpensTheProjectWithEveryLayerValidAndStyledAfterAMove()
    {
        Directory.CreateDirectory(demo.At("moved"));
        File.Copy(demo.Workspace, demo.At("moved/demo.gpkg"));
        var project = Programs.Qgis(
            demo,
            "open_project.py",
            $"geopackage:{demo.At("moved/demo.gpkg")}?projectName=GisAem",
            demo.At("map.png")
        );
        Assert.Equal(
            ("EPSG:28355", demo.Layers().Count),
            (project.GetProperty("crs").GetString(), project.GetProperty("layers").GetArrayLength())
        );
        Assert.Contains("slices", project.GetProperty("groups").EnumerateArray().Select(group => group.GetString()));
        Assert.All(project.GetProperty("layers").EnumerateArray(), layer =>
        {
            Assert.True(layer.GetProperty("valid").GetBoolean());
            if (!layer.TryGetProperty("spatial", out var spatial))
                Assert.Equal("singlebandpseudocolor", layer.GetProperty("renderer").GetString());
            else if (spatial.GetBoolean())
                Assert.True(layer.Number("classes") >= 1);
        });
        Assert.Equal(
            5,
            project
                .GetProperty("layers")
                .EnumerateArray()
                .Single(layer => layer.GetProperty("name").GetString() == "models")
                .Number("classes")
        );
        Checks.AtLeast(50, project.Number("colours"), "colours on the map");
    }
}
