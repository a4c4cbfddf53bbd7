using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Boreholes;

/// <summary>The Menindee example, run once: two surveys over the logged bore BHMAR23-1.</summary>
public sealed class MenindeeExample : Scratch
{
    private readonly Lazy<JsonElement> _run;

    public MenindeeExample() =>
        _run = new(() => this.RunExample("menindee", Places.Shared("data"), $"report={At("r.html")}"));

    /// <summary>Runs the example if no test has yet. Without the real files, the test that asks is skipped.</summary>
    public void Need() => _ = _run.Value;
}

/// <summary>Our models of real surveys against a real induction log.</summary>
public sealed class MenindeeLogTests : IClassFixture<MenindeeExample>
{
    // The log is sound between these depths, in metres.
    private const int Top = 3;
    private const int Bottom = 108;

    private readonly MenindeeExample _example;

    public MenindeeLogTests(MenindeeExample example)
    {
        example.Need();
        _example = example;
    }

    [Theory]
    [InlineData("tempest", 2341.4, 32.6)]
    [InlineData("skytem", 693192.3, 35.4)]
    public void TheBoreIsComparedWithItsNearestSounding(string system, double fiducial, double distance)
    {
        Table bore = _example.Table($"{system}_comparison");

        Assert.Equal([fiducial], bore["fiducial"]);
        Checks.Within(distance, bore["distance"][0], 0.05);
    }

    [Theory]
    [InlineData("tempest")]
    [InlineData("skytem")]
    public void TheModelIsWithinTwoDeviationsOfTheLog(string system) =>
        Checks.AtMost(2, _example.Table($"{system}_comparison")["modmod"][0], $"{system} ModMod");

    // The data are far more precise than a log 30 m away can predict them, so this only guards against worsening.
    [Theory]
    [InlineData("tempest")]
    [InlineData("skytem")]
    public void TheLogPredictsTheDataWithinFifteenDeviations(string system) =>
        Checks.AtMost(15, _example.Table($"{system}_comparison")["datdat"][0], $"{system} DatDat");

    // By the same measure, ga-aem's smooth TEMPEST model reaches 0.57, and HiQGA's smooth SkyTEM model 0.71.
    // Ours needs a resistive reference throughout to match the first; with the default one it reaches 0.47.
    [Theory]
    [InlineData("tempest", "--reference 0.003", 0.57)]
    [InlineData("skytem", "", 0.71)]
    public void ASmoothModelFollowsTheLogAboutAsWellAsAnotherProgramsDoes(
        string system,
        string reference,
        double theirs
    )
    {
        _example.Run($"invert --input {system} --output {system}_smooth --regularisation smooth {reference}".Trim());
        _example.Run($"compare-logs --input {system}_smooth --logs logs --output {system}_bent");

        Checks.AtLeast(theirs - 0.02, Correlation($"{system}_bent"), $"{system} correlation");
    }

    // This log changes gradually, which steps follow less well. The limits only guard against worsening.
    [Theory]
    [InlineData("tempest", 0.5)]
    [InlineData("skytem", 0.66)]
    public void ABlockyModelFollowsItALittleLess(string system, double least) =>
        Checks.AtLeast(least, Correlation($"{system}_comparison"), $"{system} correlation");

    private double Correlation(string comparison)
    {
        Table samples = _example.Table("logs_samples");
        Table layers = _example.Table($"{comparison}_layers");

        // Metre by metre. Layer centres would crowd at the top, and take one reading for many metres further down.
        int[] metres = [.. Enumerable.Range(Top, Bottom - Top)];
        IEnumerable<double> logged = metres.Select(top => LoggedInMetre(samples, top));
        IEnumerable<double> modelled = metres.Select(top => ModelledAt(layers, top + 0.5));

        return Figures.Correlation(modelled, logged);
    }

    /// <summary>The mean of ln conductivity over the metre below a depth.</summary>
    private static double LoggedInMetre(Table samples, int top)
    {
        double[] depths = samples["depth"];
        IEnumerable<double> readings = samples["conductivity"].Where((_, row) => Math.Floor(depths[row]) == top);
        return readings.Average(reading => Math.Log(reading));
    }

    /// <summary>ln conductivity of the layer that holds a depth.</summary>
    private static double ModelledAt(Table layers, double depth)
    {
        int layer = Array.FindIndex(layers["bottom"], bottom => bottom >= depth);
        return Math.Log(layers["aem_cond"][layer]);
    }
}
