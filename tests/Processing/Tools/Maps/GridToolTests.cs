using System.Text.Json;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Maps;

/// <summary>Grids of points whose true surface is known.</summary>
public sealed class GridToolTests : Scratch
{
    private const string GridPoints = "grid --input points --field v";

    /// <summary>The no-data value is below this.</summary>
    private const double LeastValue = -1e38;

    [Theory]
    [InlineData("GPKG:{0}/w.gpkg:grid")]
    [InlineData("{0}/g.tif")]
    public void GdalReadsTheSameValuesAtTheSamePlaces(string sourceInFolder)
    {
        ImportPlane();
        Run($"{GridPoints} --cell 3 --blank 40");
        Run("export --input grid --output", At("g.tif"));
        string source = sourceInFolder.Replace("{0}", Folder, StringComparison.Ordinal);

        JsonElement description = Programs.Run("gdalinfo", "-json", source).Json();
        Cell[] cells = ReadByGdal(source);

        Assert.Equal(28354, description.GetProperty("stac").Number("proj:epsg"));
        Assert.Equal(Grid("grid").Values, cells.Select(cell => cell.Value));
        Assert.Contains(cells, cell => float.IsNaN(cell.Value));
        IEnumerable<Cell> covered = cells.Where(cell => !float.IsNaN(cell.Value));
        Checks.Within(0, covered.Select(cell => cell.Value - Plane(cell.X, cell.Y)).LargestSize(), 1e-4);
    }

    [Fact]
    public void AWorkspaceWithAGridPassesGdalsValidator()
    {
        ImportPlane();

        Run($"{GridPoints} --cell 3 --blank 40");

        Programs.ValidateGeoPackage(Workspace);
    }

    [Fact]
    public void AMaskInAnotherFileAndSystemClipsTheGrid()
    {
        const string Farm = "POLYGON ((499900 6199900,500405 6199900,500405 6201000,499900 6201000,499900 6199900))";
        ImportPlane();
        this.Draw(At("m.gpkg"), "farm", Farm, crs: 28354, storedCrs: 4283);

        Run($"{GridPoints} --cell 10 --extent 500000,6200000,500800,6200600 --mask", At("m.gpkg|layername=farm"));

        Grid grid = Grid("grid");
        Assert.True(double.IsFinite(grid.Sample(500390, 6200300)));
        Assert.Equal(double.NaN, grid.Sample(500420, 6200300));
    }

    [Theory]
    [InlineData("0,0,1\n", 28354, "", "fid 325 of 'points' at (0, 0)")]
    [InlineData("", 28354, " --cell 0.01", "the limit is 16,000,000 cells")]
    [InlineData("", 2229, "", "not the metre")]
    public void AnAbsurdGridIsRefusedByCause(string extraRow, int crs, string option, string message)
    {
        ImportPlane(extraRow, crs);

        Assert.Contains(message, Refused(GridPoints + option));
    }

    [Fact]
    public void DegreesAreGriddedOnlyInAMetricSystemThatIsGiven()
    {
        IEnumerable<object[]> points = Enumerable
            .Range(0, 100)
            .Select(i => new object[] { -34.3 + i / 10 * 0.001, 141 + i % 10 * 0.001, 5 });
        Run("import-points --crs 4283", Csv("p.csv", "lat,lon,v", points));

        Assert.Contains("--crs", Refused(GridPoints));
        Run($"{GridPoints} --crs EPSG:28354");

        Assert.InRange(Grid("grid").Geometry.West, 499900, 500000);
    }

    [Fact]
    public void OneStraightLineGivesANarrowStripThatOvershootsByUnderAFifth()
    {
        IEnumerable<object[]> line = Enumerable
            .Range(0, 300)
            .Select(i => new object[] { 500000 + 8 * i, 6200000 + 6 * i, Math.Sin(i / 20.0) });
        Run("import-points --crs 28354", Csv("p.csv", "x,y,v", line));

        Run(GridPoints);

        float[] cells = Grid("grid").Values;
        float[] covered = [.. cells.Where(float.IsFinite)];
        Assert.InRange((double)covered.Length / cells.Length, 0.02, 0.2);
        Assert.All(covered, value => Assert.InRange(value, -1.2, 1.2));
    }

    private static double Plane(double x, double y) => 3 + (x - 500000) / 100 - (y - 6200000) / 70;

    private static Cell[] ReadByGdal(string source)
    {
        string text = Programs.Run("gdal_translate", "-q", "-of", "XYZ", source, "/vsistdout/").Succeeded();
        string[] lines = text.Replace("nan", "NaN", StringComparison.Ordinal)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return
        [
            .. lines
                .Select(PlainText.Numbers)
                .Select(row => new Cell(row[0], row[1], row[2] < LeastValue ? float.NaN : (float)row[2])),
        ];
    }

    /// <summary>Four lines 200 m apart, with a point every 10 m.</summary>
    private void ImportPlane(string extraRow = "", int crs = 28354)
    {
        List<object[]> points = [];
        for (int y = 6_200_000; y <= 6_200_600; y += 200)
        {
            for (int x = 500_000; x <= 500_800; x += 10)
                points.Add([x, y, Plane(x, y)]);
        }

        string file = Csv("p.csv", "easting,northing,v", points);
        File.AppendAllText(file, extraRow);
        Run($"import-points --crs {crs}", file);
    }

    private sealed record Cell(double X, double Y, float Value);
}
