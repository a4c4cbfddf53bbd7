using GisAem.Processing.Layers;
using GisAem.Storage;
using GisAem.Tests.Support;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Stores;

public sealed class GeoPackageTests : WorkspaceContract
{
    [Fact]
    public void AFileFromGdalIsInputAndWorkspaceAndStaysValid()
    {
        string csv = Csv(
            "p.csv",
            "x,y,v",
            Enumerable.Range(0, 100).Select(i => new object[] { 500000 + i % 10 * 50, 6200000 + i / 10 * 50, i % 10 })
        );
        Programs
            .Run(
                "ogr2ogr",
                Workspace,
                csv,
                "-nln",
                "wells",
                "-a_srs",
                "EPSG:28354",
                "-lco",
                "FID=id",
                "-lco",
                "GEOMETRY_NAME=shape",
                "-oo",
                "X_POSSIBLE_NAMES=x",
                "-oo",
                "Y_POSSIBLE_NAMES=y",
                "-oo",
                "AUTODETECT_TYPE=YES"
            )
            .Succeeded();
        Run("grid --input wells --field v --cell 25");
        Assert.Equal(4.5, Grid("grid").Sample(500225, 6200200), 1e-3);
        Run("import-points --crs 28354 --output wells --overwrite", csv);
        Programs.ValidateGeoPackage(Workspace);
    }

    [Fact]
    public void AGridsInformativeBoundsDoNotMoveItAndATakenIdentifierIsLeftAlone()
    {
        Run(
            "import-points --crs 28354",
            Csv(
                "p.csv",
                "x,y,v",
                Enumerable
                    .Range(0, 100)
                    .Select(i => new object[] { 500000 + i % 10 * 50, 6200000 + i / 10 * 50, i % 10 })
            )
        );
        Sql("UPDATE gpkg_contents SET identifier = 'grid'");
        Run("grid --input points --field v --cell 25");
        foreach (string edit in (string[])["min_x = min_x - 10", "min_x = NULL"])
        {
            Sql($"UPDATE gpkg_contents SET {edit} WHERE table_name = 'grid'");
            Assert.Equal(4.5, Grid("grid").Sample(500225, 6200200), 1e-3);
        }
    }

    [Theory]
    [InlineData(10201, "update1")]
    [InlineData(10400, "update6")]
    public void GdalsEditsKeepTheSpatialIndexRight(int version, string trigger)
    {
        Run("import-points --crs 28354 --output first", Write("p.csv", "x,y,v\n500000,6200000,1\n500100,6200000,2\n"));
        Sql($"PRAGMA user_version = {version}");
        Run("import-points --crs 28354", At("p.csv"));
        Assert.Contains(
            $"rtree_points_geom_{trigger}",
            Programs.Run("ogrinfo", Workspace, "-sql", "SELECT name FROM sqlite_master").Succeeded()
        );
        Sql("UPDATE points SET geom = (SELECT geom FROM points WHERE v = 2) WHERE v = 1");
        Assert.Contains(
            "Feature Count: 2",
            Programs
                .Run("ogrinfo", "-so", "-spat", "500050", "6199990", "500150", "6200010", Workspace, "points")
                .Succeeded()
        );
    }

    [Theory]
    [InlineData(51)]
    [InlineData(52)]
    [InlineData(65_536)]
    [InlineData(140_000)]
    public void ThePackedSpatialIndexPassesSqlitesCheckAndFindsWhatAScanFinds(int count)
    {
        Random random = new(count);
        Run(
            "import-points --crs 28354 --column easting=1 --column northing=2",
            Csv(
                "p.csv",
                "a,b,c",
                Enumerable
                    .Range(0, count)
                    .Select(i =>
                        new object[] { 500000 + random.Next(9000) + 0.37, 6200000 + random.Next(9000) + 0.37, i }
                    )
            )
        );
        Sql("DELETE FROM points WHERE fid % 1000 = 7");
        Assert.Contains(
            "= ok",
            Programs.Run("ogrinfo", "-q", Workspace, "-sql", "SELECT rtreecheck('rtree_points_geom')").Succeeded()
        );
        Envelope area = new(501000, 504000, 6202000, 6207000);
        using IWorkspace workspace = Workspaces.Open(Workspace, "");
        long[] Found(Envelope? hint) =>
            [
                .. workspace
                    .Read(Layers()[0], new(Area: hint))
                    .Where(row => area.Contains(row.Geometry!.Coordinate))
                    .Select(row => row.Fid),
            ];
        Assert.Equal(Found(null), Found(area));
    }

    [Fact]
    public void ANewerFormatOrAnotherFileIsRefusedUntouched()
    {
        string csv = Write("p.csv", "x,y\n500000,6200000\n");
        Run("import-points --crs 28354", csv);
        Sql("UPDATE gisaem_workspace SET value = '99'");
        Assert.Contains("format version 99", Refused("list"));
        File.WriteAllText(Workspace, new string('x', 2000));
        Assert.Contains("not a GeoPackage", Refused("import-points --crs 28354", csv));
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("KILL", 137)]
    public void ASignalInMidRunLeavesTheWorkspaceAsItWas(string signal, int exitCode)
    {
        Run("simulate --soundings 30000");
        string before = Fingerprint();
        var process = Programs.Start(Places.Executable, Words("invert --input survey")).Until("progress: Inverting");
        Assert.Equal(exitCode, Programs.Finish(process.Signal(signal)).Code);
        Assert.Equal(before, Fingerprint());
    }
}
