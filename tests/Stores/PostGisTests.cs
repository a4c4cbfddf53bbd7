using System.Diagnostics;
using System.Text;
using System.Text.Json;
using GisAem.Processing.Layers;
using GisAem.Storage;
using GisAem.Tests.Support;

namespace GisAem.Tests.Stores;

[Collection<SharedDemo>]
public sealed class PostGisTests : WorkspaceContract, IClassFixture<Server>
{
    private const string HostileSchema = "Æ \"x\"; drop --'";
    private readonly Server _server;
    private readonly Demo _demo;

    public PostGisTests(Server server, Demo demo) => (_server, _demo, Workspace) = (server, demo, server.NewSchema());

    [Fact]
    public void TheDemoGivesTheSameValuesInBothStoresAndCopiesBackWhole()
    {
        string database = Workspace = _server.NewSchema(HostileSchema),
            file = At("demo.gpkg");
        Programs.Run("cp", "-r", _demo.At("."), Folder).Succeeded();
        Gisaem("run", At("workflow.toml"), "--set", "workspace=" + database, "--overwrite").Succeeded();
        string Content(string location)
        {
            using IWorkspace workspace = Workspaces.Open(location, "");
            return string.Join(
                '\n',
                workspace
                    .Layers()
                    .Select(layer =>
                        $"{layer.Name} {layer.Kind} {layer.Output} {layer.Top} "
                        + $"{Digests.OfText(layer.Style + string.Concat(layer.Columns))} "
                        + $"{Digests.OfLayers(workspace, [layer], default)}"
                    )
            );
        }
        Assert.Equal(Content(file), Content(database));
        Gisaem("copy", At("back.gpkg"), "--input", database).Succeeded();
        Programs.ValidateGeoPackage(At("back.gpkg"));
        Workspace = _server.NewSchema();
        Run("copy --input", At("back.gpkg"));
        Assert.Equal(Content(file), Content(Workspace));
        string listing = Run("list").ToString();
        Assert.Contains("\"compare-logs\"", listing);
        Assert.DoesNotContain(
            "s3cr3t",
            listing
                + Encoding.Latin1.GetString(File.ReadAllBytes(At("back.gpkg")))
                + File.ReadAllText(At("report.html"))
        );

        JsonElement project = Programs.Qgis(
            this,
            "open_project.py",
            $"postgresql://analyst@127.0.0.1:{_server.Port}?dbname=gis&schema={Workspace.Split('=')[1]}&project=GisAem",
            At("map.png")
        );
        Assert.Equal(
            Layers().Count,
            project.GetProperty("layers").EnumerateArray().Count(layer => layer.GetProperty("valid").GetBoolean())
        );
        Assert.Equal(
            Layers().Count(layer => layer.Shape == LayerShape.Grid),
            project
                .GetProperty("layers")
                .EnumerateArray()
                .Count(layer => layer.GetProperty("renderer").GetString() == "singlebandpseudocolor")
        );
        Checks.AtLeast(50, project.Number("colours"), "colours on the map");
    }

    [Fact]
    public void ThePluginReadsAndWritesTheDatabaseAndQgisFindsTheDefaultStyle()
    {
        Workspace = _server.NewSchema("analyst");
        Run("simulate --soundings 150 --sounding-spacing 40");
        JsonElement ran = Programs.Qgis(
            this,
            "plugin_postgis.py",
            Path.Combine(Places.Repository, "qgis"),
            $"{_server.Port}",
            Server.Password
        );
        Assert.Equal(
            ("graduatedSymbol", "postgresraster", 150),
            (ran.GetProperty("style").GetString(), ran.GetProperty("raster").GetString(), Table("models").Rows.Length)
        );
        Assert.DoesNotContain("s3cr3t", ran.GetProperty("said").ToString() + Run("list"));
    }

    [Fact]
    public void ALiveJupiterIsReadInAnyLetterCaseAndOnlyWithinTheArea()
    {
        // The view fails on the far bore's sample, so that row cannot have been fetched.
        _server.Sql(
            "plain",
            """
            CREATE SCHEMA "Jup"; CREATE TABLE "Jup"."BoreHole" ("BoreholeNo" char(11), xutm32euref89 numeric, "YUTM32EUREF89" float8, xutm float8, yutm float8, utmzone int, datum text, zdvr90 real);
            INSERT INTO "Jup"."BoreHole" VALUES (' 99.   10', 570100, 6200100, null, null, null, null, 40), (' 99.  100', 700000, 6100000, null, null, null, null, 9), (' 99.   11', null, null, 570281, 6200407, 32, 'ED50', 41);
            CREATE TABLE "Jup".samples (boreholeno char(11), top numeric, bottom text, rocksymbol text);
            INSERT INTO "Jup".samples VALUES (' 99.   10', 0, '5.5', 'ml'), (' 99.  100', 0, 'far', 'ds'), ('99.11', 0, '3', 'ds');
            CREATE VIEW "Jup".lithsamp AS SELECT boreholeno, top, bottom::numeric, rocksymbol FROM "Jup".samples;
            GRANT USAGE ON SCHEMA "Jup" TO analyst; GRANT SELECT ON "Jup"."BoreHole", "Jup".lithsamp TO analyst
            """
        );
        Run("import-boreholes --extent 570000,6200000,571000,6201000", _server.Uri("Jup", "plain"));
        Assert.Equal(["99.10", "99.11"], Table("boreholes").Texts("borehole_id"));
        Assert.Equal([5.5, 3], Table("boreholes_lithology")["bottom"]);
        Assert.Contains("far", Refused("import-boreholes --output all", _server.Uri("Jup", "plain")));
        Assert.DoesNotContain("s3cr3t", Run("list").ToString());
    }

    [Fact]
    public void RowsInSeveralSystemsAreBroughtTogetherAndAReplacedLayerKeepsItsGrants()
    {
        string schema = Workspace.Split('=')[1];
        _server.Sql(
            "gis",
            $"""
            CREATE TABLE {schema}.mixed AS SELECT 1 AS v, 2 AS "V", ST_Transform(ST_SetSRID(ST_MakePoint(680000, 6200000), 25832), srid) AS geom FROM (VALUES (25832), (25833)) s (srid);
            GRANT SELECT ON {schema}.mixed TO analyst
            """
        );
        Run("copy --input mixed --output same");
        Assert.All(Table("same").Rows, row => Assert.Equal(680000, row.Geometry!.Coordinate.X, 1e-3));
        Assert.Equal([2, 2], Table("mixed")["V"]);
        _server.Sql("gis", $"GRANT SELECT ON {schema}.same TO PUBLIC");
        Run("copy --input mixed --output same --overwrite");
        Assert.Equal("t", _server.Sql("gis", $"SELECT has_table_privilege('public', '{schema}.same', 'SELECT')"));
    }

    [Fact]
    public void EachWayOfFailingToConnectSaysWhatToDo()
    {
        string Said(string uri) =>
            Gisaem("simulate", uri, "--soundings", "5") is { Code: 1 or 2 } outcome
            && !outcome.Error.Contains("s3cr3t", StringComparison.Ordinal)
                ? Assert.Single(outcome.Error.Trim().Split('\n'))
                : "";
        Assert.Contains("refused the login", Said(_server.Uri("x", password: "s3cr3t!")));
        Assert.Contains("CREATE EXTENSION postgis", Said(_server.Uri("x", "plain")));
        Assert.Contains("does not exist", Said(_server.Uri("x", "none")));
        Assert.Contains("may not create", Said(_server.Uri("public")));
        Assert.Contains("no database address", Said("postgresql://analyst:s3cr3t/x@127.0.0.1/gis"));
        Assert.Contains("cannot be reached", _server.WhileDown(() => Said(Workspace)));
    }

    [Fact]
    public void PasswordsComeFromTheEnvironmentAPasswordFileOrAService()
    {
        Run("simulate --soundings 5");
        string schema = Workspace.Split('=')[1],
            bare = _server.Uri(schema, password: "");
        Outcome List(string uri, string variable, string? value) =>
            Programs.Finish(Programs.Start(Places.Executable, ["list", uri], (variable, value)));
        Assert.Contains("needs a password", List(bare, "PGPASSWORD", null).Error);
        List(bare, "PGPASSWORD", Server.Password).Succeeded();
        List(bare, "PGPASSFILE", Write("pgpass", $"127.0.0.1:{_server.Port}:gis:analyst:{Server.Password}\n"))
            .Succeeded();
        List(
                $"postgresql://?service=aem&schema={schema}",
                "PGSERVICEFILE",
                Write(
                    "services",
                    $"[other]\nport=1\n[aem]\nhost=127.0.0.1\nport={_server.Port}\ndbname=gis\nuser=analyst\npassword={Server.Password}\n"
                )
            )
            .Succeeded();
    }

    [Fact]
    public void AfterARestartInMidRunTheRerunResumesAndHasEverySoundingOnce()
    {
        Run("simulate --soundings 8000");
        Process Invert(int threads) =>
            Programs.Start(
                Places.Executable,
                Words($"invert --input survey --layers 12 --threads {threads}"),
                ("GISAEM_CHECKPOINTS", Folder)
            );

        // Held still while the server stops, so that it cannot finish first.
        Process first = Invert(threads: 1).Until("progress: Inverting").Signal("STOP");
        Outcome cut = _server.WhileDown(() => Programs.Finish(first.Signal("CONT")));
        Assert.True(
            cut.Code == 1
                && cut.Error.Contains("went away", StringComparison.Ordinal)
                && !cut.Error.Contains("   at ", StringComparison.Ordinal),
            cut.Error
        );
        Assert.Equal(2, Layers().Count);
        Assert.Contains("Resumed", Programs.Finish(Invert(threads: 2)).Error);
        Assert.Equal(Table("survey")["fiducial"], Table("models")["fiducial"]);
    }

    [Fact]
    public void ARestartIsOutlivedUnlessItCutsRowsThatAreStillWanted()
    {
        Run("simulate --soundings 5");
        _server.Sql(
            "gis",
            $"CREATE VIEW {Workspace.Split('=')[1]}.endless AS SELECT generate_series(1, 2000000000) AS i",
            $"GRANT SELECT ON {Workspace.Split('=')[1]}.endless TO analyst"
        );
        using IWorkspace workspace = Workspaces.Open(Workspace, ""),
            idle = Workspaces.Open(Workspace, "");
        IEnumerator<Feature> Begin(string name)
        {
            IEnumerator<Feature> rows = workspace
                .Read(idle.Layers().Single(layer => layer.Name == name), new())
                .GetEnumerator();
            Assert.True(rows.MoveNext());
            return rows;
        }
        static int Rest(IEnumerator<Feature> rows)
        {
            int count = 0;
            while (rows.MoveNext())
                count++;
            return count;
        }
        using IEnumerator<Feature> arrived = Begin("survey"),
            abandoned = Begin("endless"),
            cut = Begin("endless");
        _server.Control("restart");

        Assert.Equal(4, Rest(arrived));
        abandoned.Dispose();
        Assert.Contains("went away", Assert.Throws<IOException>(() => Rest(cut)).Message);
        Assert.Equal(3, idle.Layers().Count);
    }
}
