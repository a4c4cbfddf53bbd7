using GisAem.GeoEngine.Numerics;
using GisAem.Tests.Support;

namespace GisAem.Tests.Engine;

/// <summary>The forward tool against converged values from ga-aem (sampled) and empymod (continuous).</summary>
public sealed class ForwardReferenceTests : Scratch
{
    public static MatrixTheoryData<string, bool> Cases =>
        new(["tempest", "skytem-lm", "skytem-hm", "vtem"], [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void AccurateSettingMeetsTheReferenceTolerances(string system, bool continuous)
    {
        var (early, last, primary) = Errors(system, continuous, words => Gisaem([.. words, "--accuracy", "accurate"]));
        Checks.AtMost(1e-4, early.Max(), "worst window");
        Checks.AtMost(continuous ? 1e-4 : 1e-3, last.Max(), "last window");
        if (!continuous)
            Checks.AtMost(1e-8, primary.Max(), "primary");
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void FastPathIsWithinATenthOfAPercentOnEveryInstructionSet(string system, bool continuous)
    {
        foreach (string switchedOff in continuous ? ["Nothing"] : (string[])["Nothing", "AVX512", "AVX2"])
        {
            var (early, last, _) = Errors(system, continuous, words =>
                Programs.Finish(Programs.Start(Places.Executable, words, ($"DOTNET_Enable{switchedOff}", "0")))
            );
            Checks.AtMost(1e-3, Robust.Quantile(early.Concat(last), 0.95), $"95th percentile, {switchedOff} off");
            Checks.AtMost(1e-2, early.Concat(last).Max(), $"worst, {switchedOff} off");
        }
    }

    private (List<double> Early, List<double> Last, List<double> Primary) Errors(
        string system,
        bool continuous,
        Func<string[], Outcome> run
    )
    {
        string models = Places.Shared($"reference/em/tdem-{system}{(continuous ? "-continuous" : "")}.csv"),
            folder = Path.GetDirectoryName(models)!;
        var expected = Checks.ParseCsv(File.ReadAllText(models));
        string stm = Write(
            "system.stm",
            string.Join(
                '\n',
                File.ReadLines(Path.Combine(folder, expected[0]["stm"]))
                    .Where(line => !continuous || !line.Contains("Digitising", StringComparison.Ordinal))
            )
        );
        foreach (string waveform in Directory.GetFiles(folder, "*.cfm"))
            Write(Path.GetFileName(waveform), File.ReadAllText(waveform));
        var actual = Checks.ParseCsv(run(["forward", "--system", stm, "--models", models]).Succeeded());
        Assert.Equal(expected[0].Keys, actual[0].Keys);
        Assert.Equal(expected.Length, actual.Length);

        List<double> early = [],
            last = [],
            primary = [];
        int windows = expected[0].Keys.Count(key => key[0] == 'z');
        foreach (var (want, got) in expected.Zip(actual))
        {
            double Error(string x, string z) =>
                Math.Max(
                    Math.Abs(Checks.Parse(got[x]) - Checks.Parse(want[x])),
                    Math.Abs(Checks.Parse(got[z]) - Checks.Parse(want[z]))
                ) / Math.Max(1e-300, double.Hypot(Checks.Parse(want[x]), Checks.Parse(want[z])));
            primary.Add(Error("primary_x", "primary_z"));
            for (int w = 1; w <= windows; w++)
                (w < windows ? early : last).Add(Error($"x{w:00}", $"z{w:00}"));
        }
        return (early, last, primary);
    }
}
