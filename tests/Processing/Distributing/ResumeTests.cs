using System.Diagnostics;
using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Distributing;

/// <summary>An inversion of which one rank was killed in mid run, with the checkpoint that it left.</summary>
public sealed class KilledInversion : Scratch
{
    public const string Command = "invert --input survey --layers 12";
    public const string CheckpointSuffix = ".models.checkpoint";

    // A test edits the first chunk, so more than that must have been saved.
    private const int SavedBytes = 100_000;

    public KilledInversion()
    {
        Run("simulate --soundings 8000");
        FingerprintBefore = Fingerprint();

        Process launcher = this.StartOpenMpi(ranks: 2, Command).Until("progress: Inverting");
        while (new FileInfo(Workspace + CheckpointSuffix).Length < SavedBytes && !launcher.HasExited)
            Thread.Sleep(10);

        Programs.Run("pkill", "-KILL", "-n", "-P", $"{launcher.Id}").Succeeded();
        ExitCode = Programs.Finish(launcher).Code;
    }

    public string FingerprintBefore { get; }

    public int ExitCode { get; }
}

/// <summary>A killed inversion carries on from its checkpoint, where that still applies.</summary>
public sealed class ResumeTests(KilledInversion killed) : Scratch, IClassFixture<KilledInversion>
{
    private string Checkpoint => Workspace + KilledInversion.CheckpointSuffix;

    [Fact]
    public void AKilledRankFailsTheRunAndLeavesTheWorkspaceAsItWas()
    {
        Assert.NotEqual(0, killed.ExitCode);
        Assert.Equal(killed.FingerprintBefore, killed.Fingerprint());
    }

    [Fact]
    public void TheRerunResumesButDoesNotReuseASoundingThatHasChanged()
    {
        CopyKilledRun(lostBytes: 0);
        Sql("UPDATE survey SET z_05 = 2 * z_05 WHERE fid = 3");

        Assert.Contains("Resumed", Run(KilledInversion.Command).Said());

        Assert.False(File.Exists(Checkpoint));
        Run($"{KilledInversion.Command} --output fresh");
        ModelTables.AssertSameValues(Table("fresh"), Table("models"));
    }

    [Fact]
    public void ATornCheckpointOfOtherSettingsIsNotReused()
    {
        CopyKilledRun(lostBytes: 9);

        JsonElement summary = Run($"{KilledInversion.Command} --smoothness 500 --where fid<200");

        Assert.DoesNotContain("Resumed", summary.Said());
    }

    [Fact]
    public void AKilledHolisticInversionResumesToTheSameModel()
    {
        const string Command = "invert-holistic --input survey --noise-percent 1 --noise-floor 3 --calibrate bias";
        Run("simulate --system resolve --soundings 6000 --line-spacing 150 --noise-percent 1");
        Process process = Programs.Start(Places.Executable, Words(Command)).Until("Iteration 1");
        process.Kill();
        Programs.Finish(process);

        Assert.Contains("Resumed", Run(Command).Said());

        Run($"{Command} --output fresh --threads 1");
        Assert.Equal(0, Table("holistic")["cond_08"].Minus(Table("fresh")["cond_08"]).LargestSize());
    }

    private void CopyKilledRun(int lostBytes)
    {
        File.Copy(killed.Workspace, Workspace);
        byte[] checkpoint = File.ReadAllBytes(killed.Workspace + KilledInversion.CheckpointSuffix);
        File.WriteAllBytes(Checkpoint, checkpoint[..^lostBytes]);
    }
}
