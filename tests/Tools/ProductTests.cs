using System.Text.Json;
using System.Xml.Linq;
using GisAem.GeoEngine.Simulation;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

/// <summary>Slices, basement and sections of true models, whose right answers are known.</summary>
public sealed class ProductTests : Scratch
{
    public ProductTests() => Run("simulate --soundings 1600 --sounding-spacing 50");

    [Theory]
    [InlineData("minimum-curvature")]
    [InlineData("kriging")]
    public void TheBasementGridFollowsTheTruth(string method)
    {
        Run($"basement --input survey_truth --threshold 0.02 --median-length 0 --mean-length 0 --method {method}");
        Table truth = Table("survey_truth");
        Assert.Equal(truth["basement_depth"], Table("basement")["basement_depth"], (a, b) => Math.Abs(a - b) < 1e-9);
        Grid depth = Grid("basement_depth"),
            elevation = Grid("basement_elevation");
        Checks.AtMost(
            0.6,
            Enumerable
                .Range(0, 900)
                .Select(i => (X: 150 + i % 30 * 120, Y: 150 + i / 30 * 115))
                .Select(p =>
                    depth.Sample(480_000 + p.X, 6_050_000 + p.Y)
                    - SyntheticGeology.Palaeochannel(p.X, p.Y).BasementDepth
                )
                .Rms(),
            "rms metres"
        );
        Table contours = Table("basement_contours");
        Assert.All(contours.Rows.Zip(contours["elevation"]), contour =>
            Assert.Equal(
                contour.Second,
                elevation.Sample(contour.First.Geometry!.Coordinate.X, contour.First.Geometry.Coordinate.Y),
                1e-3
            )
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void UnderHillsALevelBaseAndOneThatFollowsTheGroundBothSurviveTheFilters(int level)
    {
        static double Hill(int row) => 30 * Math.Sin(row % 200 * 25 / 240.0);
        Run(
            "import-models --crs 25832",
            Csv(
                "m.csv",
                "line,x,y,elevation,rho_1,rho_2,thk_1",
                Enumerable
                    .Range(0, 600)
                    .Select(i =>
                        new object[]
                        {
                            i / 200,
                            500000 + i % 200 * 25,
                            6200000 + i / 200 * 200,
                            100 + Hill(i),
                            5,
                            500,
                            40 + level * Hill(i),
                        }
                    )
            )
        );
        Run("basement --input models");
        Checks.AtMost(
            0.01,
            Table("basement")["basement_depth"].Select((depth, i) => Math.Abs(depth - 40 - level * Hill(i))).Max(),
            "worst metres"
        );
    }

    [Fact]
    public void BoresChooseTheThreshold()
    {
        Run(
            "import-points --crs 28355 --output bores",
            Csv(
                "b.csv",
                "x,y,rock",
                Enumerable
                    .Range(0, 12)
                    .Select(i => (X: 300 * i + (i == 11 ? 9000 : 0), Y: 200 * (i * 7 % 19)))
                    .Select(p =>
                        new object[]
                        {
                            480_000 + p.X,
                            6_050_000 + p.Y,
                            SyntheticGeology.Palaeochannel(p.X, p.Y).BasementDepth,
                        }
                    )
            )
        );
        JsonElement fit = Run(
            "basement --input survey_truth --boreholes bores --field rock --median-length 0 --mean-length 0"
        );
        Assert.InRange(fit.Number("threshold"), 0.005, 0.09);
        Checks.AtMost(1, fit.Number("validation_rms"), "rms metres");
        Assert.Equal("no sounding in reach", Table("basement_bores").Texts("status")[^1]);
    }

    [Fact]
    public void SlicesByElevationAndAsOtherQuantitiesAgree()
    {
        Run("depth-slices --input survey_truth --elevations 260,250,170,160 --quantity conductance --output s");
        Run("depth-slices --input survey_truth --elevations 170,160 --quantity resistivity --output r");
        Assert.All(Grid("s_260_250m").Values, value => Assert.True(float.IsNaN(value)));
        Assert.Equal(
            10,
            Grid("s_170_160m").Nearest(480_500, 6_050_600) * Grid("r_170_160m").Nearest(480_500, 6_050_600),
            1e-3
        );
    }

    [Fact]
    public void ADrawnSectionShowsTheGroundItCrosses()
    {
        Programs
            .Run(
                "ogr2ogr",
                At("d.gpkg"),
                Write("d.csv", "name,WKT\n<b>A,\"LINESTRING (480500 6050000,480500 6052000,482000 6053000)\"\n"),
                "-s_srs",
                "EPSG:28355",
                "-t_srs",
                "EPSG:4283",
                "-nlt",
                "LINESTRING"
            )
            .Succeeded();
        JsonElement summary = Run("sections --input survey_truth --images", At("pictures"), "--along", At("d.gpkg"));
        Assert.Contains("<b>A", XDocument.Load(summary.GetProperty("files")[0].GetString()!).Root!.Value);
        Table cells = Table("sections");
        int rock = Enumerable
            .Range(0, cells.Rows.Length)
            .Where(i => cells["conductivity"][i] == 0.004)
            .MinBy(i => Math.Abs(cells["distance"][i] - 1800));
        GroundTruth truth = SyntheticGeology.Palaeochannel(500, 1800);
        Assert.Equal(truth.Elevation - truth.BasementDepth, cells["top"][rock], 1.0);
        Run("flight-lines --input survey");
        Assert.Equal(Table("survey").Texts("line").Distinct(), Table("flight_lines").Texts("line"));
        Programs.ValidateGeoPackage(Workspace);
    }
}
