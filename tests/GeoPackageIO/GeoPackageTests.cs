using System.Diagnostics;
using GisAem.Processing.Layers;
using GisAem.Storage;
using GisAem.Tests.Storage;
using GisAem.Tests.Support;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.GeoPackageIO;

/// <summary>The contract in a GeoPackage, and sharing the file with GDAL.</summary>
public sealed class GeoPackageTests : WorkspaceContract
{
    [Fact]
    public void AFileFromGdalIsInputAndWorkspaceAndStaysValid()
    {
        const string LayerOptions = "-nln wells -a_srs EPSG:28354 -lco FID=id -lco GEOMETRY_NAME=shape";
        const string CsvOptions = "-oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo AUTODETECT_TYPE=YES";
        string slope = WriteSlope();
        Programs.Run("ogr2ogr", [Workspace, slope, .. LayerOptions.Split(' '), .. CsvOptions.Split(' ')]).Succeeded();

        Run("grid --input wells --field v --cell 25");
        CheckGridOfSlope();

        Run("import-points --crs 28354 --output wells --overwrite", slope);
        Programs.ValidateGeoPackage(Workspace);
    }

    [Fact]
    public void ALayerMayHaveTheNameThatAnotherHasAsItsIdentifier()
    {
        Run("import-points --crs 28354", WriteSlope());
        Sql("UPDATE gpkg_contents SET identifier = 'grid'");

        Run("grid --input points --field v --cell 25");

        CheckGridOfSlope();
    }

    [Theory]
    [InlineData("min_x = min_x - 10")]
    [InlineData("min_x = NULL")]
    public void AGridsInformativeBoundsDoNotMoveIt(string edit)
    {
        Run("import-points --crs 28354", WriteSlope());
        Run("grid --input points --field v --cell 25");

        Sql($"UPDATE gpkg_contents SET {edit} WHERE table_name = 'grid'");

        CheckGridOfSlope();
    }

    [Theory]
    [InlineData(10201, "update1")]
    [InlineData(10400, "update6")]
    public void GdalsEditsKeepTheSpatialIndexRight(int version, string trigger)
    {
        // A new layer gets the triggers of the file's version of the standard.
        string points = Write("p.csv", "x,y,v\n500000,6200000,1\n500100,6200000,2\n");
        Run("import-points --crs 28354 --output first", points);
        Sql($"PRAGMA user_version = {version}");
        Run("import-points --crs 28354", points);
        Assert.Contains($"rtree_points_geom_{trigger}", Select("SELECT name FROM sqlite_master"));

        Sql("UPDATE points SET geom = (SELECT geom FROM points WHERE v = 2) WHERE v = 1");

        string[] aroundSecond = ["-spat", "500050", "6199990", "500150", "6200010"];
        string summary = Programs.Run("ogrinfo", ["-so", .. aroundSecond, Workspace, "points"]).Succeeded();
        Assert.Contains("Feature Count: 2", summary);
    }

    [Theory]
    [InlineData(51)]
    [InlineData(52)]
    [InlineData(65_536)]
    [InlineData(140_000)]
    public void ThePackedSpatialIndexPassesSqlitesCheckAndFindsWhatAScanFinds(int count)
    {
        Random random = new(count);
        object?[] RandomPoint(int index) =>
            [500000 + random.Next(9000) + 0.37, 6200000 + random.Next(9000) + 0.37, index];
        string points = Csv("p.csv", "a,b,c", Enumerable.Range(0, count).Select(RandomPoint));
        Envelope area = new(501000, 504000, 6202000, 6207000);

        Run("import-points --crs 28354 --column easting=1 --column northing=2", points);
        Sql("DELETE FROM points WHERE fid % 1000 = 7");

        Assert.Contains("= ok", Select("SELECT rtreecheck('rtree_points_geom')"));
        long[] scanned = KeysWithin(area, new Query());
        Assert.NotEmpty(scanned);
        Assert.Equal(scanned, KeysWithin(area, new Query(Area: area)));
    }

    [Fact]
    public void ANewerFormatIsRefusedUntouched()
    {
        Run("import-points --crs 28354", WriteOnePoint());
        Sql("UPDATE gisaem_workspace SET value = '99'");

        Assert.Contains("format version 99", Refused("list"));
    }

    [Fact]
    public void AnotherKindOfFileIsRefusedUntouched()
    {
        File.WriteAllText(Workspace, new string('x', 2000));

        Assert.Contains("not a GeoPackage", Refused("import-points --crs 28354", WriteOnePoint()));
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("KILL", 137)]
    public void ASignalInMidRunLeavesTheWorkspaceAsItWas(string signal, int exitCode)
    {
        Run("simulate --soundings 30000");
        string before = Fingerprint();

        // In a script's background SIGINT is ignored, and a child would inherit that.
        string[] invert = ["--default-signal=INT", Places.Executable, .. Words("invert --input survey")];
        Process process = Programs.Start("env", invert).Until("progress: Inverting");
        Outcome outcome = Programs.Finish(process.Signal(signal));

        Assert.Equal(exitCode, outcome.Code);
        Assert.Equal(before, Fingerprint());
    }

    private string WriteOnePoint() => Write("p.csv", "x,y\n500000,6200000\n");

    /// <summary>Points 50 m apart, whose value rises from 0 in the west to 9 in the east.</summary>
    private string WriteSlope()
    {
        static object?[] Row(int i) => [500000 + i % 10 * 50, 6200000 + i / 10 * 50, i % 10];

        return Csv("p.csv", "x,y,v", Enumerable.Range(0, 100).Select(Row));
    }

    private void CheckGridOfSlope() => Checks.Within(4.5, Grid("grid").Sample(500225, 6200200), 1e-3);

    private string Select(string query) => Programs.Run("ogrinfo", "-q", Workspace, "-sql", query).Succeeded();

    /// <summary>A query's area is only a hint, so the rows are tested too.</summary>
    private long[] KeysWithin(Envelope area, Query query)
    {
        using IWorkspace workspace = Workspaces.Open(Workspace, folder: "");
        IEnumerable<Feature> rows = workspace.Read(workspace.Layers()[0], query);
        return [.. rows.Where(row => area.Contains(row.Geometry!.Coordinate)).Select(row => row.Fid)];
    }
}
