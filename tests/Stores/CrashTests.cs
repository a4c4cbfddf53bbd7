using System.Diagnostics;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Tests.Support;
using Microsoft.Data.Sqlite;

namespace GisAem.Tests.Stores;

/// <summary>A small workspace with an input for every tool.</summary>
public sealed class Stocked : Scratch
{
    public Stocked()
    {
        Run(
            "simulate --system helicopter-lm --soundings 120 --sounding-spacing 60 --line-spacing 100 "
                + "--bores 12 --bore-folder",
            At("bores")
        );
        Run("simulate --system resolve --soundings 120 --output coils --delivery", At("coils.dat"));
        Run("import-survey --system resolve --crs 28355 --output coils", At("coils.dat"));
        Run("invert --input survey --layers 12");
        Run("import-boreholes --crs 28355", At("bores"));
        Run("import-logs --boreholes boreholes", At("bores/logs"));
        Run("clay-fraction --input models --boreholes boreholes --depths 0,10,20,30");
        Run("export --input models --output", At("models.csv"));
    }
}

public sealed class CrashTests(Stocked stock) : Scratch, IClassFixture<Stocked>
{
    private static readonly string[] Commands =
    [
        "simulate --soundings 300",
        "import-survey @coils.dat --system resolve --crs 28355",
        "import-points @coils.dat --crs 28355",
        "import-models @models.csv --crs 28355",
        "import-boreholes @bores --crs 28355",
        "import-logs @bores/logs --boreholes boreholes",
        "invert --input survey --layers 12",
        "invert-holistic --input coils --max-iterations 2",
        "apparent-resistivity --input coils",
        "grid --input models --field doi",
        "variogram --input models --field elevation",
        "krige --input models --field elevation",
        "microlevel --input models",
        "depth-slices --input models",
        "basement --input models --polarity conductive --threshold 0.05",
        "sections --input models",
        "flight-lines --input models",
        "nearest-fid --input boreholes --soundings models",
        "compare-logs --input models --logs logs",
        "rate-boreholes --boreholes boreholes",
        "clay-fraction --input models --boreholes boreholes --depths 0,10,20",
        "clay-thickness --input clay",
        "cluster --input clay",
        "copy --input models",
    ];

    public static TheoryData<string> Writers => [.. Commands];

    [Fact]
    public void EveryWritingToolIsCovered() =>
        Assert.Empty(
            ToolCatalogue
                .Declarations.Where(tool => tool.Parameters.Any(parameter => parameter.Kind == ParameterKind.Output))
                .Select(tool => tool.Id)
                .Except(Commands.Select(command => command.Split(' ')[0]))
        );

    [Theory]
    [MemberData(nameof(Writers))]
    public void AKillOrAFullDiskLeavesAllThatWasThere(string command)
    {
        File.Copy(stock.Workspace, Workspace);
        string[] words =
        [
            .. Words(command + " --output new --overwrite")
                .Select(word => word.StartsWith('@') ? stock.At(word[1..]) : word),
        ];
        string before = Samples.Content(Workspace);

        // No file may grow past the workspace's present size. The runtime's own double mapping of code would count too.
        Outcome full = Programs.Finish(
            Programs.Start(
                "bash",
                [
                    "-c",
                    $"trap '' XFSZ; ulimit -f {new FileInfo(Workspace).Length / 1024}; exec \"$@\"",
                    "-",
                    Places.Executable,
                    .. words,
                ],
                ("DOTNET_EnableWriteXorExecute", "0")
            )
        );
        Assert.True(full.Code == 1 && full.Error.Contains("Free space", StringComparison.Ordinal), full.Error);
        Assert.Equal(before, Samples.Content(Workspace));

        // The journal shows that the workspace is being changed, which is the moment that matters.
        Random random = new(command.Length);
        string[] outcomes =
        [
            .. ((int[])[10, 80]).Select(longest =>
            {
                File.Delete(Workspace + "-journal");
                File.Copy(stock.Workspace, Workspace, overwrite: true);
                Process process = Programs.Start(Places.Executable, words);
                while (!process.HasExited && !File.Exists(Workspace + "-journal"))
                    Thread.Sleep(1);
                Thread.Sleep(random.Next(longest));
                process.Kill();
                Programs.Finish(process);
                string content = Samples.Content(Workspace);
                using SqliteConnection connection = new($"Data Source={Workspace};Pooling=false");
                connection.Open();
                Assert.Equal("ok", new SqliteCommand("PRAGMA integrity_check", connection).ExecuteScalar());
                return content;
            }),
        ];
        Gisaem(words).Succeeded();
        Assert.StartsWith(before, Samples.Content(Workspace));
        Assert.All(outcomes, content => Assert.Contains(content, (string[])[before, Samples.Content(Workspace)]));
    }
}
