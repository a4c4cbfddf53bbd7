using System.Diagnostics;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Tests.Support;
using Microsoft.Data.Sqlite;

namespace GisAem.Tests.Cli;

/// <summary>However a tool that writes is stopped, the workspace has all of its output or none.</summary>
public sealed class CrashTests(Stocked stock) : Scratch, IClassFixture<Stocked>
{
    // The exit code of a process that SIGXFSZ has ended.
    private const int KilledAtSizeLimit = 128 + 25;

    // A word that starts with '@' names a file of the stock.
    private static readonly string[] s_commands =
    [
        "simulate --soundings 300",
        "import-survey @coils.dat --system resolve --crs 28355",
        "import-points @coils.dat --crs 28355",
        "import-models @models.csv --crs 28355",
        "import-boreholes @bores --crs 28355",
        "import-logs @bores/logs --boreholes boreholes",
        "invert --input survey --layers 12",
        "invert-probabilistic --input survey --spacing 400 --effort 0.1",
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

    public static TheoryData<string> Writers => [.. s_commands];

    /// <summary>How SQLite's journal begins once it is hot: complete, and needed to restore the database.</summary>
    private static byte[] HotJournalMark => [0xD9, 0xD5, 0x05, 0xF9, 0x20, 0xA1, 0x63, 0xD7];

    private string Journal => Workspace + "-journal";

    private long WorkspaceBytes => new FileInfo(Workspace).Length;

    [Fact]
    public void EveryWritingToolIsCovered()
    {
        static bool Writes(ToolDeclaration tool) =>
            tool.Parameters.Any(parameter => parameter.Kind == ParameterKind.Output);

        IEnumerable<string> writers = ToolCatalogue.Declarations.Where(Writes).Select(tool => tool.Id);
        IEnumerable<string> covered = s_commands.Select(command => command.Split(' ')[0]);

        Assert.Empty(writers.Except(covered));
    }

    [Theory]
    [MemberData(nameof(Writers))]
    public void AFullDiskLeavesAllThatWasThere(string command)
    {
        Restock();

        // With the signal ignored, a write past the limit fails, as it does on a full disk.
        Outcome outcome = RunWithSizeLimit(command, WorkspaceBytes, "--ignore-signal=XFSZ");

        Assert.True(outcome.Code == 1, outcome.Error);
        Assert.Contains("Free space", outcome.Error);
        Assert.Equal(stock.Content, Samples.Content(Workspace));
    }

    /// <summary>
    /// The kernel kills the process at its first write past a limit on the size of files. With the limit just past the
    /// workspace's end, that is inside the commit, with a page half written, on a machine of any speed.
    /// </summary>
    [Theory]
    [MemberData(nameof(Writers))]
    public void AKillInsideAWriteLeavesAllThatWasThere(string command)
    {
        Restock();
        AddBallast();
        string before = Fingerprint();
        long limit = WorkspaceBytes + 1024;

        Outcome outcome = RunWithSizeLimit(command, limit, "--default-signal=XFSZ");

        Assert.Equal(KilledAtSizeLimit, outcome.Code);
        Assert.Equal(limit, WorkspaceBytes);
        Assert.Equal(HotJournalMark, File.ReadAllBytes(Journal)[..HotJournalMark.Length]);

        // Our own reader is the first to open the torn file.
        Assert.Equal(stock.Content, Samples.Content(Workspace));
        Assert.Equal(before, Fingerprint());
        CheckIntegrity();
    }

    /// <summary>These kills land wherever the machine's speed puts them: before, in or after the commit.</summary>
    [Theory]
    [MemberData(nameof(Writers))]
    public void AKillAtAnyMomentLeavesAllOrNothingAndTheRerunSucceeds(string command)
    {
        Random random = new(command.Length);
        string afterEarlyKill = ContentAfterKill(command, milliseconds: random.Next(10));
        string afterLateKill = ContentAfterKill(command, milliseconds: random.Next(80));

        Gisaem(WordsOf(command)).Succeeded();

        string finished = Samples.Content(Workspace);
        string[] allOrNothing = [finished, stock.Content];
        Assert.StartsWith(stock.Content, finished);
        Assert.Contains(afterEarlyKill, allOrNothing);
        Assert.Contains(afterLateKill, allOrNothing);
    }

    private void Restock()
    {
        File.Delete(Journal);
        File.Copy(stock.Workspace, Workspace, overwrite: true);
    }

    private string[] WordsOf(string command)
    {
        string[] words = Words(command + " --output new --overwrite");
        return [.. words.Select(word => word.StartsWith('@') ? stock.At(word[1..]) : word)];
    }

    /// <summary>Runs a command in a process whose files may not grow past a size.</summary>
    /// <param name="signalOption">Tells env what the signal for a file that is too large shall do.</param>
    private Outcome RunWithSizeLimit(string command, long bytes, string signalOption)
    {
        string script = $"ulimit -c 0 -f {bytes / 1024}; exec env {signalOption} \"$@\"";
        string[] arguments = ["-c", script, "-", Places.Executable, .. WordsOf(command)];

        // The runtime's own double mapping of code would count as a file too.
        Process process = Programs.Start("bash", arguments, ("DOTNET_EnableWriteXorExecute", "0"));
        return Programs.Finish(process);
    }

    /// <summary>Kills a command some time after the journal shows that it has begun to change the workspace.</summary>
    private string ContentAfterKill(string command, int milliseconds)
    {
        Restock();
        Process process = Programs.Start(Places.Executable, WordsOf(command));
        while (!process.HasExited && !File.Exists(Journal))
            Thread.Sleep(1);

        Thread.Sleep(milliseconds);
        process.Kill();
        Programs.Finish(process);

        string content = Samples.Content(Workspace);
        CheckIntegrity();
        return content;
    }

    /// <summary>
    /// Makes the workspace larger than any command's output. Outputs gather in a scratch file, which would otherwise
    /// reach the limit first.
    /// </summary>
    private void AddBallast() => Execute("CREATE TABLE ballast AS SELECT zeroblob(8000000)");

    private void CheckIntegrity() => Assert.Equal("ok", Execute("PRAGMA integrity_check"));

    private object? Execute(string statement)
    {
        using SqliteConnection connection = new($"Data Source={Workspace};Pooling=false");
        connection.Open();
        using SqliteCommand command = new(statement, connection);
        return command.ExecuteScalar();
    }
}
