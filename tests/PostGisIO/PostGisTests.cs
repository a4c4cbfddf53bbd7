using System.Diagnostics;
using System.Text;
using System.Text.Json;
using GisAem.Processing.Layers;
using GisAem.Storage;
using GisAem.Tests.Storage;
using GisAem.Tests.Support;

namespace GisAem.Tests.PostGisIO;

/// <summary>The contract in PostGIS, and what only a database brings: logins, grants and restarts.</summary>
[Collection<SharedDemo>]
public sealed class PostGisTests : WorkspaceContract, IClassFixture<Server>
{
    private const string HostileSchema = "Æ \"x\"; drop --'";

    // The start of the password, which reads the same whether or not it is escaped.
    private const string Secret = "s3cr3t";

    private readonly Server _server;
    private readonly Demo _demo;

    public PostGisTests(Server server, Demo demo)
    {
        _server = server;
        _demo = demo;
        Workspace = server.NewSchema();
    }

    private string Schema => Workspace.Split('=')[1];

    [Fact]
    public void TheDemoGivesTheSameValuesInBothStoresAndCopiesBackWholeWithoutThePassword()
    {
        string expected = Content(_demo.Workspace);
        string database = _server.NewSchema(HostileSchema);
        string copy = At("back.gpkg");
        Programs.Run("cp", "-r", _demo.At("."), Folder).Succeeded();

        Gisaem("run", At("workflow.toml"), "--set", "workspace=" + database, "--overwrite").Succeeded();
        Assert.Equal(expected, Content(database));

        Gisaem("copy", copy, "--input", database).Succeeded();
        Programs.ValidateGeoPackage(copy);

        Run("copy --input", copy);
        Assert.Equal(expected, Content(Workspace));

        string listing = Run("list").ToString();
        Assert.Contains("\"compare-logs\"", listing);
        Assert.DoesNotContain(Secret, listing);
        Assert.DoesNotContain(Secret, File.ReadAllText(copy, Encoding.Latin1));
        Assert.DoesNotContain(Secret, File.ReadAllText(At("report.html")));
    }

    [Fact]
    public void QgisOpensAndDrawsTheProjectInTheDatabase()
    {
        Run("copy --input", _demo.Workspace);
        string address = $"postgresql://analyst@127.0.0.1:{_server.Port}?dbname=gis&schema={Schema}&project=GisAem";

        JsonElement project = Programs.Qgis(this, "open_project.py", address, At("map.png"));

        JsonElement[] opened = [.. project.GetProperty("layers").EnumerateArray()];
        int valid = opened.Count(layer => layer.GetProperty("valid").GetBoolean());
        int coloured = opened.Count(layer => layer.GetProperty("renderer").GetString() == "singlebandpseudocolor");
        Assert.Equal(Layers().Count, valid);
        Assert.Equal(Layers().Count(layer => layer.Shape == LayerShape.Grid), coloured);
        Checks.AtLeast(50, project.Number("colours"), "colours on the map");
    }

    [Fact]
    public void ThePluginReadsAndWritesTheDatabaseAndQgisFindsTheDefaultStyle()
    {
        Workspace = _server.NewSchema("analyst");
        Run("simulate --soundings 150 --sounding-spacing 40");
        string plugins = Path.Combine(Places.Repository, "qgis");

        JsonElement ran = Programs.Qgis(this, "plugin_postgis.py", plugins, $"{_server.Port}", Server.Password);

        Assert.Equal("RuleRenderer", ran.GetProperty("style").GetString());
        Assert.Equal("postgresraster", ran.GetProperty("raster").GetString());
        Assert.Equal(150, Table("models").Rows.Length);
        Assert.DoesNotContain(Secret, ran.GetProperty("said").ToString());
        Assert.DoesNotContain(Secret, Run("list").ToString());
    }

    [Fact]
    public void ALiveJupiterIsReadInAnyLetterCaseAndOnlyWithinTheArea()
    {
        // The view fails on the far bore's sample, so that row cannot have been fetched.
        const string CreateJupiter = """
            CREATE SCHEMA "Jup";
            CREATE TABLE "Jup"."BoreHole" (
                "BoreholeNo" char(11), xutm32euref89 numeric, "YUTM32EUREF89" float8,
                xutm float8, yutm float8, utmzone int, datum text, zdvr90 real);
            INSERT INTO "Jup"."BoreHole" VALUES
                (' 99.   10', 570100, 6200100, null, null, null, null, 40),
                (' 99.  100', 700000, 6100000, null, null, null, null, 9),
                (' 99.   11', null, null, 570281, 6200407, 32, 'ED50', 41);
            CREATE TABLE "Jup".samples (boreholeno char(11), top numeric, bottom text, rocksymbol text);
            INSERT INTO "Jup".samples VALUES
                (' 99.   10', 0, '5.5', 'ml'), (' 99.  100', 0, 'far', 'ds'), ('99.11', 0, '3', 'ds');
            CREATE VIEW "Jup".lithsamp AS SELECT boreholeno, top, bottom::numeric, rocksymbol FROM "Jup".samples;
            GRANT USAGE ON SCHEMA "Jup" TO analyst;
            GRANT SELECT ON "Jup"."BoreHole", "Jup".lithsamp TO analyst
            """;
        _server.Sql("plain", CreateJupiter);
        string jupiter = _server.Uri("Jup", database: "plain");

        Run("import-boreholes --extent 570000,6200000,571000,6201000", jupiter);

        Assert.Equal(["99.10", "99.11"], Table("boreholes").Texts("borehole_id"));
        Assert.Equal([5.5, 3], Table("boreholes_lithology")["bottom"]);
        Assert.Contains("far", Refused("import-boreholes --output all", jupiter));
        Assert.DoesNotContain(Secret, Run("list").ToString());
    }

    [Fact]
    public void RowsInSeveralSystemsAreBroughtTogether()
    {
        CreateMixedTable();

        Run("copy --input mixed --output same");

        Feature[] rows = Table("same").Rows;
        Assert.Equal(2, rows.Length);
        Assert.All(rows, row => Checks.Within(680000, row.Geometry!.Coordinate.X, 1e-3));
    }

    [Fact]
    public void ColumnsThatDifferOnlyInLetterCaseAreKeptApart()
    {
        CreateMixedTable();

        Assert.Equal([2, 2], Table("mixed")["V"]);
    }

    [Fact]
    public void AReplacedLayerKeepsItsGrants()
    {
        CreateMixedTable();
        Run("copy --input mixed --output same");
        _server.Sql("gis", $"GRANT SELECT ON {Schema}.same TO PUBLIC");

        Run("copy --input mixed --output same --overwrite");

        Assert.Equal("t", _server.Sql("gis", $"SELECT has_table_privilege('public', '{Schema}.same', 'SELECT')"));
    }

    [Fact]
    public void EachWayOfFailingToConnectSaysWhatToDo()
    {
        string unescapedSlash = $"postgresql://analyst:{Secret}/x@127.0.0.1:{_server.Port}/gis";

        Assert.Contains("refused the login", FailureAt(_server.Uri("x", password: Secret + "!")));
        Assert.Contains("CREATE EXTENSION postgis", FailureAt(_server.Uri("x", database: "plain")));
        Assert.Contains("does not exist", FailureAt(_server.Uri("x", database: "none")));
        Assert.Contains("may not create", FailureAt(_server.Uri("public")));
        Assert.Contains("no database address", FailureAt(unescapedSlash));
        Assert.Contains("cannot be reached", _server.WhileDown(() => FailureAt(Workspace)));
    }

    [Fact]
    public void PasswordsComeFromTheEnvironmentAPasswordFileOrAService()
    {
        string services = $"""
            [other]
            port=1
            [aem]
            host=127.0.0.1
            port={_server.Port}
            dbname=gis
            user=analyst
            password={Server.Password}

            """;
        string passwords = $"127.0.0.1:{_server.Port}:gis:analyst:{Server.Password}\n";
        string withoutPassword = _server.Uri(Schema, password: "");
        Run("simulate --soundings 5");

        Assert.Contains("needs a password", List(withoutPassword, "PGPASSWORD", value: null).Error);
        List(withoutPassword, "PGPASSWORD", Server.Password).Succeeded();
        List(withoutPassword, "PGPASSFILE", Write("pgpass", passwords)).Succeeded();
        List($"postgresql://?service=aem&schema={Schema}", "PGSERVICEFILE", Write("services", services)).Succeeded();
    }

    [Fact]
    public void AfterARestartInMidRunTheRerunResumesAndHasEverySoundingOnce()
    {
        const string StackFrame = "   at ";
        Run("simulate --soundings 8000");

        // Held still while the server stops, so that it cannot finish first.
        Process first = StartInversion(threads: 1).Until("progress: Inverting").Signal("STOP");
        Outcome cut = _server.WhileDown(() => Programs.Finish(first.Signal("CONT")));

        Assert.True(cut.Code == 1, cut.Error);
        Assert.Contains("went away", cut.Error);
        Assert.DoesNotContain(StackFrame, cut.Error);
        Assert.Equal(2, Layers().Count);

        Outcome rerun = Programs.Finish(StartInversion(threads: 2));

        Assert.Contains("Resumed", rerun.Error);
        Assert.Equal(Table("survey")["fiducial"], Table("models")["fiducial"]);
    }

    [Fact]
    public void ARestartIsOutlivedUnlessItCutsRowsThatAreStillWanted()
    {
        Run("simulate --soundings 5");
        _server.Sql(
            "gis",
            $"CREATE VIEW {Schema}.endless AS SELECT generate_series(1, 2000000000) AS i",
            $"GRANT SELECT ON {Schema}.endless TO analyst"
        );
        using IWorkspace reading = Workspaces.Open(Workspace, folder: "");
        using IWorkspace idle = Workspaces.Open(Workspace, folder: "");
        Dictionary<string, LayerInfo> layers = idle.Layers().ToDictionary(layer => layer.Name);
        using IEnumerator<Feature> arrived = ReadFirstRow(reading, layers["survey"]);
        using IEnumerator<Feature> abandoned = ReadFirstRow(reading, layers["endless"]);
        using IEnumerator<Feature> cut = ReadFirstRow(reading, layers["endless"]);

        _server.Control("restart");

        Assert.Equal(4, CountTheRest(arrived));
        abandoned.Dispose();
        Assert.Contains("went away", Assert.Throws<IOException>(() => CountTheRest(cut)).Message);
        Assert.Equal(3, idle.Layers().Count);
    }

    /// <summary>A line for each layer, with digests of its style, columns and values.</summary>
    private static string Content(string location)
    {
        using IWorkspace workspace = Workspaces.Open(location, folder: "");
        StringBuilder content = new();
        foreach (LayerInfo layer in workspace.Layers())
        {
            string form = Digests.OfText(layer.Style + string.Concat(layer.Columns));
            string values = Digests.OfLayers(workspace, [layer], CancellationToken.None);
            content.AppendJoin(' ', layer.Name, layer.Kind, layer.Output, layer.Top, form, values).AppendLine();
        }

        return content.ToString();
    }

    /// <summary>
    /// Asserts that a write to an address fails with one line, free of the password; returns that line.
    /// </summary>
    private static string FailureAt(string address)
    {
        Outcome outcome = Gisaem("simulate", address, "--soundings", "5");
        Assert.InRange(outcome.Code, 1, 2);
        Assert.DoesNotContain(Secret, outcome.Error);
        return Assert.Single(outcome.Error.Trim().Split('\n'));
    }

    /// <summary>Lists a workspace from a process of its own, with one variable set or unset.</summary>
    private static Outcome List(string address, string variable, string? value) =>
        Programs.Finish(Programs.Start(Places.Executable, ["list", address], (variable, value)));

    private static IEnumerator<Feature> ReadFirstRow(IWorkspace workspace, LayerInfo layer)
    {
        IEnumerator<Feature> rows = workspace.Read(layer, new Query()).GetEnumerator();
        Assert.True(rows.MoveNext());
        return rows;
    }

    private static int CountTheRest(IEnumerator<Feature> rows)
    {
        int count = 0;
        while (rows.MoveNext())
            count++;

        return count;
    }

    /// <summary>Another program's table, with one place in two UTM zones, and the columns 'v' and 'V'.</summary>
    private void CreateMixedTable()
    {
        string statements = $"""
            CREATE TABLE {Schema}.mixed AS
                SELECT 1 AS v, 2 AS "V", ST_Transform(ST_SetSRID(ST_MakePoint(680000, 6200000), 25832), srid) AS geom
                FROM (VALUES (25832), (25833)) s (srid);
            GRANT SELECT ON {Schema}.mixed TO analyst
            """;
        _server.Sql("gis", statements);
    }

    private Process StartInversion(int threads)
    {
        string[] words = Words($"invert --input survey --layers 12 --threads {threads}");
        return Programs.Start(Places.Executable, words, ("GISAEM_CHECKPOINTS", Folder));
    }
}
