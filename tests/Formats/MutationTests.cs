using System.Globalization;
using System.Text;
using CsCheck;
using GisAem.FileFormats.Systems;
using GisAem.Tests.Support;

namespace GisAem.Tests.Formats;

/// <summary>Damaged input gives a result or a message, never a fault.</summary>
public sealed class MutationTests : Scratch
{
    private const string Las =
        "~V\nVERS. 2.0 :\nWRAP. NO :\n~W\nSTEP.M 1 :\nNULL. -999.25 :\nWELL. "
        + "B1 :\nX.M 570000 :\nY.M 6200000 :\n~C\nDEPT.M :\nCOND.MS/M :\n~A\n1 20\n2 -999.25\n3 25\n4 26\n5 27\n";
    private const string Dfn =
        "DEFN 1 ST=RECD,RT=;X:F8.0:UNIT=m\nDEFN 2 ST=RECD,RT=;Y:F8.0\nDEFN 3 ST=RECD,RT=;EM:2E10.2:NULL=-9\nDEFN 4 "
        + "ST=RECD,RT=;END DEFN\n";
    private static readonly string[] Splinters =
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

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EveryParserAnswers(string kind)
    {
        var (path, words) = Prepare(kind);
        Gisaem(words).Succeeded();
        string text = File.ReadAllText(path, Encoding.Latin1);
        int rounds = int.Parse(
            Environment.GetEnvironmentVariable("GISAEM_MUTATIONS") ?? "60",
            CultureInfo.InvariantCulture
        );
        Gen.Select(Gen.Int[0, text.Length - 1], Checks.Any(0, 1, 1, 2, 5, 40), Checks.Any(Splinters))
            .Array[1, 3]
            .ForSeeded(rounds, edits =>
            {
                string damaged = edits
                    .OrderByDescending(edit => edit.Item1)
                    .Aggregate(text, (sofar, edit) =>
                        sofar[..Math.Min(sofar.Length, edit.Item1)]
                        + edit.Item3
                        + sofar[Math.Min(sofar.Length, edit.Item1 + edit.Item2)..]
                    );
                File.WriteAllText(path, damaged, Encoding.Latin1);
                long allocated = GC.GetAllocatedBytesForCurrentThread();
                Outcome outcome = Gisaem(words);
                Assert.True(
                    outcome.Code is 0 or 2,
                    $"{outcome.Error}\n{(kind == "tif" ? string.Join(' ', edits) : damaged)}"
                );
                Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 2_000_000_000);
            });
    }

    private (string Path, string[] Words) Prepare(string kind)
    {
        string[] Import(string command, params string[] more) => [.. Words(command, more), "--overwrite"];
        (string, string[]) System(string name, string text) =>
            (
                Write(name, text),
                ["forward", "--system", At(name), "--models", Write("m.csv", "conductivity,tx_height\n0.1,30\n")]
            );
        if (
            Samples.Tables.TryGetValue(kind, out var sample)
            && sample.Files.Select(file => Write(file.Name + ".csv", file.Text)).ToArray() is var paths
        )
        {
            return (paths[^1], Import(sample.Command, paths));
        }
        if (kind == "tif")
        {
            Run("simulate --soundings 9");
            Run("grid --input survey --field elevation --cell 30");
            Run("export --input grid --output", At("g.tif"));
            return (
                At("g.tif"),
                Import(
                    "import-boreholes --crs 28355 --terrain",
                    At("g.tif"),
                    Write("b.csv", "id,x,y\nb,480010,6050000\n")
                )
            );
        }
        return kind switch
        {
            "las" => (Write("b.las", Las), Import("import-logs --crs 25832", At("b.las"))),
            "dfn" or "dat" => (
                (
                    (string[])
                        [
                            Write("p.dfn", Dfn),
                            Write(
                                "p.dat",
                                " 570000. 6200000.  1.00E-03  2.00E-03\n 570010. 6200000.        -9  2.00E-03\n"
                            ),
                        ]
                )[kind == "dfn" ? 0 : 1],
                Import("import-points --crs 25832", At("p.dat"))
            ),
            "hdr" => (
                Write("p.hdr", "1 easting\n2 northing\n3-4 em\n"),
                Import("import-points --crs 25832", Write("p.asc", "570000 6200000 1 2\n"))
            ),
            "alc" => (
                Write(
                    "d.alc",
                    "UTMX= 1\nUTMY= 2\nTxAltitude= 3\nGate_Ch01_01= 4\nGate_Ch01_02= 5\nGate_Ch02_01= "
                        + "6\nGate_Ch02_02= 7\nSTD_Ch01_02= 8"
                ),
                Import(
                    "import-survey --crs 25832 --system",
                    Write("s.gex", AarhusTests.Gex),
                    Write("d.xyz", "570000 6200000 30 2000 400 100 10 0.04\n")
                )
            ),
            "workbench" => (
                Write("a.xyz", AarhusTests.Averaged),
                Import("import-survey --system", Write("s.gex", AarhusTests.Gex), At("a.xyz"))
            ),
            "gex" => System("s.gex", AarhusTests.Gex),
            "stm" => System("s.stm", SystemFileTests.Stm),
            "toml" => System("s.toml", SystemToml.Write(Systems.Load("helicopter-lm"))),
            "coils" => System("s.toml", File.ReadAllText(Systems.Example("tellus"))),
            _ => (
                Write(
                    "w.toml",
                    "workspace = 'w.gpkg'\n[variables]\nf = ['p.csv']\n[[step]]\ntool = 'import-points'\nfiles = "
                        + "'${f}'\ncrs = 25832\ncolumn = { line = 'v' }\n"
                ),
                [
                    "run",
                    At(
                        Write("p.csv", "x,y,v\n570000,6200000,1\n").Replace("p.csv", "w.toml", StringComparison.Ordinal)
                    ),
                    "--overwrite",
                ]
            ),
        };
    }
}
