using System.Globalization;
using System.Text;
using CsCheck;
using GisAem.FileFormats.Systems;
using GisAem.Tests.Support;

namespace GisAem.Tests.FileFormats;

/// <summary>Damaged input gives a result or a message, never a fault.</summary>
public sealed class MutationTests : Scratch
{
    private const long MostAllocatedBytes = 2_000_000_000;

    private const string Las = """
        ~V
        VERS. 2.0 :
        WRAP. NO :
        ~W
        STEP.M 1 :
        NULL. -999.25 :
        WELL. B1 :
        X.M 570000 :
        Y.M 6200000 :
        ~C
        DEPT.M :
        COND.MS/M :
        ~A
        1 20
        2 -999.25
        3 25
        4 26
        5 27

        """;

    private const string Dfn = """
        DEFN 1 ST=RECD,RT=;X:F8.0:UNIT=m
        DEFN 2 ST=RECD,RT=;Y:F8.0
        DEFN 3 ST=RECD,RT=;EM:2E10.2:NULL=-9
        DEFN 4 ST=RECD,RT=;END DEFN

        """;

    private const string Alc = """
        UTMX= 1
        UTMY= 2
        TxAltitude= 3
        Gate_Ch01_01= 4
        Gate_Ch01_02= 5
        Gate_Ch02_01= 6
        Gate_Ch02_02= 7
        STD_Ch01_02= 8
        """;

    private const string Workflow = """
        workspace = 'w.gpkg'
        [variables]
        f = ['p.csv']
        [[step]]
        tool = 'import-points'
        files = '${f}'
        crs = 25832
        column = { line = 'v' }

        """;

    private static readonly string[] s_splinters =
    [
        "",
        "\n",
        " ",
        ",",
        ";",
        "\"",
        "=",
        "-",
        "0",
        "-1",
        "999999999",
        "1e308",
        "1e-308",
        "nan",
        "[",
        "]",
        ":",
        "~",
        "/",
        "\0",
        "æ",
        "*",
        ".",
        "\t",
    ];

    public static TheoryData<string> Kinds =>
        [
            .. Samples.Tables.Keys,
            "las",
            "dfn",
            "dat",
            "hdr",
            "alc",
            "workbench",
            "gex",
            "stm",
            "toml",
            "coils",
            "workflow",
            "tif",
        ];

    /// <summary>How many damaged copies of each file are tried. GISAEM_MUTATIONS asks for more.</summary>
    private static int Rounds =>
        int.Parse(Environment.GetEnvironmentVariable("GISAEM_MUTATIONS") ?? "60", CultureInfo.InvariantCulture);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EveryParserAnswers(string kind)
    {
        Subject subject = Prepare(kind);
        Gisaem(subject.Command).Succeeded();

        // Latin-1 gives one character for each byte, so binary files pass through it too.
        string sound = File.ReadAllText(subject.Path, Encoding.Latin1);
        EditsOf(sound)
            .ForSeeded(Rounds, edits =>
            {
                string damaged = Damage(sound, edits);
                File.WriteAllText(subject.Path, damaged, Encoding.Latin1);
                long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();

                Outcome outcome = Gisaem(subject.Command);

                long allocated = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
                string shown = kind == "tif" ? string.Join(' ', edits) : damaged;
                Assert.True(outcome.Code is 0 or 2, $"{outcome.Error}\n{shown}");
                Assert.InRange(allocated, 0, MostAllocatedBytes);
            });
    }

    private static Gen<Edit[]> EditsOf(string text)
    {
        Gen<int> starts = Gen.Int[0, text.Length - 1];
        Gen<int> lengths = Seeded.Any(0, 1, 1, 2, 5, 40);
        Gen<Edit> edits = Gen.Select(starts, lengths, Seeded.Any(s_splinters), (start, length, splinter) =>
            new Edit(start, length, splinter)
        );
        return edits.Array[1, 3];
    }

    /// <summary>Edits from the end backwards, so that no edit moves the place of the next.</summary>
    private static string Damage(string text, Edit[] edits)
    {
        foreach (Edit edit in edits.OrderByDescending(edit => edit.Start))
        {
            int start = Math.Min(text.Length, edit.Start);
            int end = Math.Min(text.Length, edit.Start + edit.Length);
            text = text[..start] + edit.Splinter + text[end..];
        }

        return text;
    }

    private Subject Prepare(string kind) =>
        kind switch
        {
            "las" => Log(),
            "dfn" => Gdf2(damaged: "p.dfn"),
            "dat" => Gdf2(damaged: "p.dat"),
            "hdr" => HeaderFile(),
            "alc" => ColumnMap(),
            "workbench" => Workbench(),
            "gex" => SystemFile("s.gex", SampleTexts.Gex),
            "stm" => SystemFile("s.stm", SampleTexts.Stm),
            "toml" => SystemFile("s.toml", SystemToml.Write(Systems.Load("helicopter-lm"))),
            "coils" => SystemFile("s.toml", File.ReadAllText(Systems.Example("tellus"))),
            "workflow" => WorkflowFile(),
            "tif" => Terrain(),
            _ => Delivery(Samples.Tables[kind]),
        };

    private Subject Delivery(Sample sample)
    {
        string[] paths = [.. sample.Files.Select(file => Write(file.Name + ".csv", file.Text))];
        return new Subject(paths[^1], Import(sample.Command, paths));
    }

    private Subject Log()
    {
        string log = Write("b.las", Las);
        return new Subject(log, Import("import-logs --crs 25832", log));
    }

    private Subject Gdf2(string damaged)
    {
        Write("p.dfn", Dfn);
        string data = Write("p.dat", " 570000. 6200000.  1.00E-03  2.00E-03\n 570010. 6200000.        -9  2.00E-03\n");
        return new Subject(At(damaged), Import("import-points --crs 25832", data));
    }

    private Subject HeaderFile()
    {
        string header = Write("p.hdr", "1 easting\n2 northing\n3-4 em\n");
        string data = Write("p.asc", "570000 6200000 1 2\n");
        return new Subject(header, Import("import-points --crs 25832", data));
    }

    private Subject ColumnMap()
    {
        string map = Write("d.alc", Alc);
        string system = Write("s.gex", SampleTexts.Gex);
        string data = Write("d.xyz", "570000 6200000 30 2000 400 100 10 0.04\n");
        return new Subject(map, Import("import-survey --crs 25832 --system", system, data));
    }

    private Subject Workbench()
    {
        string system = Write("s.gex", SampleTexts.Gex);
        string data = Write("a.xyz", SampleTexts.Workbench);
        return new Subject(data, Import("import-survey --system", system, data));
    }

    private Subject SystemFile(string name, string text)
    {
        string system = Write(name, text);
        string models = Write("m.csv", "conductivity,tx_height\n0.1,30\n");
        return new Subject(system, ["forward", "--system", system, "--models", models]);
    }

    private Subject WorkflowFile()
    {
        Write("p.csv", "x,y,v\n570000,6200000,1\n");
        string workflow = Write("w.toml", Workflow);
        return new Subject(workflow, ["run", workflow, "--overwrite"]);
    }

    private Subject Terrain()
    {
        string terrain = At("g.tif");
        Run("simulate --soundings 9");
        Run("grid --input survey --field elevation --cell 30");
        Run("export --input grid --output", terrain);

        string bores = Write("b.csv", "id,x,y\nb,480010,6050000\n");
        return new Subject(terrain, Import("import-boreholes --crs 28355 --terrain", terrain, bores));
    }

    private string[] Import(string command, params string[] more) => [.. Words(command, more), "--overwrite"];

    /// <summary>The file to damage, and the command that reads it.</summary>
    private sealed record Subject(string Path, string[] Command);

    /// <summary>Puts a splinter in the place of some characters.</summary>
    private readonly record struct Edit(int Start, int Length, string Splinter);
}
