using System.Text.RegularExpressions;
using GisAem.Tests.Support;

namespace GisAem.Tests.Benchmarks;

/// <summary>The benchmarks that judge answers and not speed. A figure that is NaN misses its target.</summary>
public sealed class AccuracyBenchmarkTests
{
    // Four figures for each of three systems over two kinds of ground, and the basement under one of them.
    [Fact]
    public void KnownEarthsAreRecoveredWithHonestUncertainty() => AssertAllMet(3 * (2 * 4 + 1), Run("families"));

    [Fact]
    public void RealSurveysGivePlausibleModelsAndNameTheirBiasedWindows()
    {
        string printed = Run("real");

        AssertAllMet(8, printed);
        Assert.Matches(@"bookpurnong_skytem: .*\n.*: window 1 \(z_01\) is 1\d% too weak[^;]*\. Their", printed);
        Assert.Matches(@"wisconsin: .*\n.*: window 1 \(m1_z_01\)", printed);
        Assert.DoesNotMatch(@"(menindee_\w+|ausaem): .*\n.*Some data disagree", printed);
    }

    // An eighth of the line, which holds the bore.
    [Fact]
    public void ARealPosteriorAgreesWithHiQgas() => AssertAllMet(3, Run("posterior-menindee", "--scale", "0.125"));

    private static void AssertAllMet(int targets, string printed)
    {
        TestContext.Current.TestOutputHelper?.WriteLine(printed);
        Assert.DoesNotContain("MISSED", printed);
        Assert.Equal(targets, Regex.Count(printed, ": met$", RegexOptions.Multiline));
    }

    private static string Run(string benchmark, params string[] options)
    {
        string script = Path.Combine(Places.Repository, "benchmarks/run.py");
        string[] words = ["-B", script, benchmark, "--gisaem", Places.Executable, "--data", Places.Shared("")];
        return Programs.Run(Programs.Python, [.. words, .. options]).Succeeded();
    }
}
