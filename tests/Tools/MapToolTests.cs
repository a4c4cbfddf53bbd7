using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

public sealed class MapToolTests : Scratch
{
    private static double Plane(double x, double y) => 3 + (x - 500000) / 100 - (y - 6200000) / 70;

    [Fact]
    public void GdalReadsTheSameValuesAtTheSamePlaces()
    {
        ImportPlane();
        Run("grid --input points --field v --cell 3 --blank 40");
        Run("export --input grid --output", At("g.tif"));
        Programs.ValidateGeoPackage(Workspace);
        Grid grid = Grid("grid");
        foreach (string source in (string[])[$"GPKG:{Workspace}:grid", At("g.tif")])
        {
            var info = Programs.Run("gdalinfo", "-json", source).Json();
            Assert.Equal(28354, info.GetProperty("stac").Number("proj:epsg"));
            double[][] cells =
            [
                .. Programs
                    .Run("gdal_translate", "-q", "-of", "XYZ", source, "/vsistdout/")
                    .Succeeded()
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Select(line =>
                        line.Replace("nan", "NaN", StringComparison.Ordinal).Split(' ').Select(Checks.Parse).ToArray()
                    ),
            ];
            Assert.Equal(grid.Values, cells.Select(cell => cell[2] < -1e38 ? float.NaN : (float)cell[2]));
            Assert.All(cells.Where(cell => cell[2] > -1e38), cell =>
                Assert.Equal(Plane(cell[0], cell[1]), cell[2], 1e-4)
            );
        }
        Assert.Contains(float.NaN, grid.Values);
    }

    [Fact]
    public void AMaskInAnotherFileAndSystemClipsTheGrid()
    {
        ImportPlane();
        string wkt = Write(
            "m.csv",
            "id,WKT\n1,\"POLYGON ((499900 6199900,500405 6199900,500405 6201000,499900 6201000,499900 6199900))\"\n"
        );
        Programs
            .Run(
                "ogr2ogr",
                At("m.gpkg"),
                wkt,
                "-nln",
                "farm",
                "-s_srs",
                "EPSG:28354",
                "-t_srs",
                "EPSG:4283",
                "-nlt",
                "POLYGON"
            )
            .Succeeded();
        Run(
            "grid --input points --field v --cell 10 --extent 500000,6200000,500800,6200600 --mask",
            At("m.gpkg|layername=farm")
        );
        Assert.Equal(
            (true, false),
            (
                double.IsFinite(Grid("grid").Sample(500390, 6200300)),
                double.IsFinite(Grid("grid").Sample(500420, 6200300))
            )
        );
    }

    [Theory]
    [InlineData("0,0,1\n", 28354, "", "fid 325 of 'points' at (0, 0)")]
    [InlineData("", 28354, " --cell 0.01", "the limit is 16,000,000 cells")]
    [InlineData("", 2229, "", "not the metre")]
    public void AnAbsurdGridIsRefusedByCause(string extraRow, int crs, string option, string message)
    {
        ImportPlane(extraRow, crs);
        Assert.Contains(message, Refused("grid --input points --field v" + option));
    }

    [Fact]
    public void DegreesAreGriddedInTheMetricSystemGiven()
    {
        Run(
            "import-points --crs 4283",
            Csv(
                "p.csv",
                "lat,lon,v",
                Enumerable.Range(0, 100).Select(i => new object[] { -34.3 + i / 10 * 0.001, 141 + i % 10 * 0.001, 5 })
            )
        );
        Assert.Contains("--crs", Refused("grid --input points --field v"));
        Run("grid --input points --field v --crs EPSG:28354");
        Assert.InRange(Grid("grid").Geometry.West, 499900, 500000);
    }

    [Fact]
    public void OneStraightLineGivesANarrowStripWithinItsValues()
    {
        Run(
            "import-points --crs 28354",
            Csv(
                "p.csv",
                "x,y,v",
                Enumerable
                    .Range(0, 300)
                    .Select(i => new object[] { 500000 + 8 * i, 6200000 + 6 * i, Math.Sin(i / 20.0) })
            )
        );
        Run("grid --input points --field v");
        float[] values = [.. Grid("grid").Values.Where(float.IsFinite)];
        Assert.InRange((double)values.Length / Grid("grid").Values.Length, 0.02, 0.2);
        Assert.All(values, value => Assert.InRange(value, -1.2, 1.2));
    }

    [Fact]
    public void HostileTextStaysTextThroughImportAndExport()
    {
        Run(
            "import-points --crs 28354",
            Write(
                "p.csv",
                "x,y,FID,geom,\"a\"\"b\",line\n500000,6200000,7,<b>x,=1+1,11369.01\n500001,6200001,8,a'; "
                    + "drop,-5,2.00613e5\n"
            ),
            "--output",
            "it's \"p\""
        );
        Run("export --output", At("out.csv"), "--input", "it's \"p\"");
        Assert.Equal(
            "easting,northing,line,fiducial,source_geom,\"a\"\"b\"\n500000,6200000,11369.01,7,<b>x,'=1+1\n500001,6200001,200613,8,\"a'; drop\",-5\n",
            File.ReadAllText(At("out.csv"))
        );
        Assert.Contains("--overwrite", Refused("export --output", At("out.csv"), "--input", "it's \"p\""));
        Run("import-points --crs 28354 --output again", At("out.csv"));
        Assert.Equal(["=1+1", "-5"], Table("again").Texts("a\"b"));
    }

    private void ImportPlane(string extraRow = "", int crs = 28354)
    {
        var points = Enumerable.Range(0, 324).Select(i => (X: 500000.0 + i % 81 * 10, Y: 6200000.0 + i / 81 * 200));
        File.AppendAllText(
            Csv("p.csv", "easting,northing,v", points.Select(p => new object[] { p.X, p.Y, Plane(p.X, p.Y) })),
            extraRow
        );
        Run($"import-points --crs {crs}", At("p.csv"));
    }

    [Fact]
    public void ADanishWorkbooksErrorsAreNullsItsBoreNumbersStayApartAndWordsAreCounted()
    {
        Run(
            "import-points --crs 25832",
            Write(
                "p.csv",
                "x;y;v;w;DGU\n570000;6200000;1,5;1;193.10\n570100;6200000;#I/T;dry;193.100\n570000;6200100;#DIVISION/0!;2;193.1\n570100;6200100;9,75;3;1.2\n"
            )
        );
        Assert.Equal([1.5, double.NaN, double.NaN, 9.75], Table("points")["v"]);
        Assert.Equal(["193.10", "193.100", "193.1", "1.2"], Table("points").Texts("DGU"));
        Assert.Contains("1 values of w are text", Run("grid --input points --field w").Said());
    }

    [Fact]
    public void AKeptVariogramBringsItsScaleAndIsNotContradicted()
    {
        Run(
            "import-points --crs 25832",
            Csv(
                "p.csv",
                "x,y,v",
                Enumerable
                    .Range(0, 100)
                    .Select(i =>
                        new object[]
                        {
                            500000 + i % 10 * 50,
                            6200000 + i / 10 * 50,
                            Math.Exp(3 * Math.Sin(i % 10 / 2.0) * Math.Cos(i / 30.0)),
                        }
                    )
            )
        );
        Run("variogram --input points --field v --scale log");
        const string Krige = "krige --input points --field v --variogram variogram";
        Run(Krige + " --scale log --output stated");
        Run(Krige);
        Assert.Equal(Grid("stated").Values, Grid("kriged").Values);
        Assert.Contains("--scale log", Refused(Krige + " --scale linear --overwrite"));
        Assert.Contains("whole model", Refused(Krige + " --range 50 --overwrite"));
    }
}
