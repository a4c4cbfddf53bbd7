using System.Diagnostics;
using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

/// <summary>Inversions under real MPI, and after being killed.</summary>
public sealed class ClusterRunTests : Scratch
{
    private const string Holistic = "invert-holistic --input survey --noise-percent 1 --noise-floor 3 --calibrate bias";

    [Fact]
    public void TwoRanksGiveExactlyTheModelsOfOneProcess()
    {
        Run("simulate --soundings 600 --sounding-spacing 40");
        Sql("UPDATE survey SET tx_height = NULL WHERE fid % 50 = 0");
        Run("invert --input survey --staged --output one");
        Programs.Finish(Ranks(2, "invert --input survey --staged --output two")).Succeeded();
        Assert.Equal(Table("one").Rows.Select(row => row.Values), Table("two").Rows.Select(row => row.Values));
        Assert.Contains(
            "no layer 'nothing'",
            Programs.Finish(Ranks(2, "invert --input nothing")) is { Code: 2 } refused ? refused.Error : ""
        );
    }

    [Fact]
    public void MpichServesBothInversions()
    {
        Run("simulate --system resolve --soundings 800 --line-spacing 150 --sounding-spacing 15 --noise-percent 1");
        Sql("UPDATE survey SET tx_height = tx_height + fid % 3 * 0.5");
        foreach (string tool in (string[])["invert", "invert-holistic"])
        {
            string command = $"{tool} --input survey --layers 8 --noise-percent 1 --noise-floor 3 --overwrite";
            Run(command + " --output one");
            Programs
                .Run("mpirun.mpich", ["-n", "2", Places.Executable, .. Words(command + " --output two")])
                .Succeeded();
            Checks.AtMost(
                0.01,
                Table("one")["cond_04"].Zip(Table("two")["cond_04"], (a, b) => Math.Abs(a / b - 1)).Max(),
                $"{tool}: largest relative difference"
            );
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void RanksShareAHolisticInversionEvenIfSomeGetNoRows(int ranks)
    {
        Run("simulate --system resolve --soundings 1500 --line-spacing 150 --sounding-spacing 15 --noise-percent 1");
        Run(Holistic + " --max-iterations 4 --output one");
        Programs.Finish(Ranks(ranks, Holistic + " --max-iterations 4 --output two")).Succeeded();
        Checks.AtMost(
            0.01,
            Table("one")["cond_08"].Zip(Table("two")["cond_08"], (a, b) => Math.Abs(a / b - 1)).Max(),
            "largest relative difference"
        );
    }

    [Fact]
    public void AfterARankIsKilledTheRerunResumesAndChangedInputIsNotReused()
    {
        const string Invert = "invert --input survey --layers 12";
        Run("simulate --soundings 8000");
        string before = Fingerprint();
        Process launcher = Ranks(2, Invert).Until("progress: Inverting");

        // The first chunk is edited below, so more than that must have been saved.
        while (new FileInfo(Workspace + ".models.checkpoint").Length < 100_000 && !launcher.HasExited)
            Thread.Sleep(10);
        Programs.Run("pkill", "-KILL", "-n", "-P", $"{launcher.Id}").Succeeded();
        Assert.NotEqual(0, Programs.Finish(launcher).Code);
        Assert.Equal(before, Fingerprint());
        byte[] checkpoint = File.ReadAllBytes(Workspace + ".models.checkpoint");

        Sql("UPDATE survey SET z_05 = 2 * z_05 WHERE fid = 3");
        Assert.Contains("Resumed", Run(Invert).Said());
        Assert.False(File.Exists(Workspace + ".models.checkpoint"));
        Run(Invert + " --output fresh");
        Assert.Equal(Table("fresh").Rows.Select(row => row.Values), Table("models").Rows.Select(row => row.Values));

        File.WriteAllBytes(Workspace + ".models.checkpoint", checkpoint[..^9]);
        Assert.DoesNotContain("Resumed", Run(Invert + " --overwrite --smoothness 500 --where fid<200").Said());
    }

    [Fact]
    public void AKilledHolisticInversionResumesToTheSameModel()
    {
        Run("simulate --system resolve --soundings 6000 --line-spacing 150 --noise-percent 1");
        Process process = Programs.Start(Places.Executable, Words(Holistic)).Until("Iteration 1");
        process.Kill();
        Programs.Finish(process);
        Assert.Contains("Resumed", Run(Holistic).Said());
        Run(Holistic + " --output fresh --threads 1");
        Assert.Equal(Table("fresh")["cond_08"], Table("holistic")["cond_08"]);
    }

    private Process Ranks(int count, string command) =>
        Programs.Start(
            "mpirun",
            [
                "--oversubscribe",
                "-n",
                $"{count}",
                "--mca",
                "pml",
                "ob1",
                "--mca",
                "btl",
                "self,vader",
                "--mca",
                "oob_tcp_if_include",
                "lo",
                Places.Executable,
                .. Words(command),
            ],
            ("OMPI_ALLOW_RUN_AS_ROOT", "1"),
            ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1")
        );
}
