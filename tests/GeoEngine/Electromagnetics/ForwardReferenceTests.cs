using System.Diagnostics;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Electromagnetics;

/// <summary>The forward tool against converged values from ga-aem (sampled) and empymod (continuous).</summary>
public sealed class ForwardReferenceTests : Scratch
{
    // Keeps the relative error finite where the reference field is zero.
    private const double LeastField = 1e-300;

    public static MatrixTheoryData<string, bool> Cases =>
        new(["tempest", "skytem-lm", "skytem-hm", "vtem"], [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void AccurateSettingMeetsTheReferenceTolerances(string system, bool continuous)
    {
        string reference = ReferenceFile(system, continuous);
        string[] command = ForwardCommand(reference, continuous);

        Errors errors = Compare(reference, Gisaem([.. command, "--accuracy", "accurate"]));

        Checks.AtMost(1e-4, errors.EarlierWindows.Largest(), "worst window");
        Checks.AtMost(continuous ? 1e-4 : 1e-3, errors.LastWindow.Largest(), "last window");
        if (!continuous)
            Checks.AtMost(1e-8, errors.Primary.Largest(), "primary");
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void FastPathIsWithinAnEighthOfAPercentOnEveryInstructionSet(string system, bool continuous)
    {
        string reference = ReferenceFile(system, continuous);
        string[] command = ForwardCommand(reference, continuous);
        string[] instructionSets = continuous ? ["Nothing"] : ["Nothing", "AVX512", "AVX2"];

        foreach (string switchedOff in instructionSets)
        {
            Process process = Programs.Start(Places.Executable, command, ($"DOTNET_Enable{switchedOff}", "0"));
            Errors errors = Compare(reference, Programs.Finish(process));

            double[] windows = [.. errors.EarlierWindows, .. errors.LastWindow];
            Checks.AtMost(5e-4, windows.Quantile(0.95), $"95th percentile, {switchedOff} off");
            Checks.AtMost(1.25e-3, windows.Largest(), $"worst, {switchedOff} off");
        }
    }

    /// <summary>A table of models, with the responses that the other program gave.</summary>
    private static string ReferenceFile(string system, bool continuous) =>
        Places.Shared(continuous ? $"reference/em/tdem-{system}-continuous.csv" : $"reference/em/tdem-{system}.csv");

    private static Errors Compare(string reference, Outcome forward)
    {
        Dictionary<string, string>[] expected = PlainText.Csv(File.ReadAllText(reference));
        Dictionary<string, string>[] actual = PlainText.Csv(forward.Succeeded());
        Assert.Equal(expected[0].Keys, actual[0].Keys);
        Assert.Equal(expected.Length, actual.Length);

        IEnumerable<double> ErrorsOf(string x, string z) =>
            expected.Zip(actual, (theirs, ours) => RelativeError(theirs, ours, x, z));

        IEnumerable<double> ErrorsOfWindow(int window) => ErrorsOf($"x{window:00}", $"z{window:00}");

        int windows = expected[0].Keys.Count(heading => heading.StartsWith('z'));
        return new Errors(
            EarlierWindows: [.. Enumerable.Range(1, windows - 1).SelectMany(ErrorsOfWindow)],
            LastWindow: [.. ErrorsOfWindow(windows)],
            Primary: [.. ErrorsOf("primary_x", "primary_z")]
        );
    }

    /// <summary>The larger error of two components, over the size of the field: either may pass through zero.</summary>
    private static double RelativeError(
        Dictionary<string, string> expected,
        Dictionary<string, string> actual,
        string x,
        string z
    )
    {
        double expectedX = PlainText.Number(expected[x]);
        double expectedZ = PlainText.Number(expected[z]);
        double errorX = Math.Abs(PlainText.Number(actual[x]) - expectedX);
        double errorZ = Math.Abs(PlainText.Number(actual[z]) - expectedZ);
        return Math.Max(errorX, errorZ) / Math.Max(LeastField, double.Hypot(expectedX, expectedZ));
    }

    /// <summary>Copies the reference's system into the folder, and gives the command that models its rows.</summary>
    private string[] ForwardCommand(string reference, bool continuous)
    {
        string folder = Path.GetDirectoryName(reference)!;
        foreach (string waveform in Directory.GetFiles(folder, "*.cfm"))
            Write(Path.GetFileName(waveform), File.ReadAllText(waveform));

        // A system that states no digitising frequency is continuous.
        string systemName = PlainText.Csv(File.ReadAllText(reference))[0]["stm"];
        IEnumerable<string> lines = File.ReadLines(Path.Combine(folder, systemName));
        if (continuous)
            lines = lines.Where(line => !line.Contains("Digitising", StringComparison.Ordinal));

        return ["forward", "--system", Write("system.stm", string.Join('\n', lines)), "--models", reference];
    }

    /// <summary>Relative errors, over all the models of a reference.</summary>
    private sealed record Errors(double[] EarlierWindows, double[] LastWindow, double[] Primary);
}
