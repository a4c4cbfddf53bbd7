using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>Simulated surveys in which a window, the altimeter, the attitude or the stated noise is wrong.</summary>
public sealed class DisagreeingDataTests : Scratch
{
    private const string Helicopter = "simulate --system helicopter-hm --soundings 120 --sounding-spacing 100";
    private const string Invert = "invert --input survey --noise-percent 2";

    [Fact]
    public void SoundDataAreLeftAsTheyAre()
    {
        Run(Helicopter);

        JsonElement summary = Run(Invert);

        Assert.Empty(Discounted(summary));
        Assert.DoesNotContain("heights do not fit", summary.Said());
    }

    [Theory]
    [InlineData("z_01", 0.85, "too weak")]
    [InlineData("z_06", 1.15, "too strong")]
    public void ABiasedWindowIsNamedAndDoesLessHarm(string column, double factor, string verdict)
    {
        Run(Helicopter);
        Run($"{Invert} --output sound");
        Sql($"UPDATE survey SET {column} = {column} * {factor}");

        JsonElement summary = Run(Invert);

        Assert.Equal([column], Discounted(summary));
        Assert.Matches($@"\({column}\) is 1\d% {verdict}", summary.Said());
        Run($"{Invert} --no-audit --output trusting");
        Checks.AtMost(Change("sound", "trusting"), Change("sound", "models"), "rms decades, against no audit");
    }

    [Fact]
    public void WithoutTheAuditABiasedWindowKeepsItsNoise()
    {
        Run(Helicopter);
        Sql("UPDATE survey SET z_01 = z_01 * 0.85");

        JsonElement summary = Run($"{Invert} --no-audit");

        Assert.DoesNotContain("disagree", summary.Said());
        Table models = Table("models");
        Checks.Close(0.02 * Math.Abs(models["z_01"][0]), models["z_sd_01"][0], 0.01);
    }

    [Theory]
    [InlineData("1-2,5")]
    [InlineData("z_01,Z_02,z_05")]
    public void SkippedWindowsHaveNoSay(string windows)
    {
        Run(Helicopter);
        Run($"{Invert} --skip-windows {windows} --output sound");
        Sql("UPDATE survey SET z_01 = z_01 * 2, z_02 = z_02 / 2, z_05 = 0");

        Run($"{Invert} --skip-windows {windows}");

        Table models = Table("models");
        Assert.All(models["data_used"], used => Assert.Equal(models.Array("z", 0).Length - 3, used));
        Assert.Equal(0, Change("sound", "models"));
    }

    [Theory]
    [InlineData("0", "a number or a range within")]
    [InlineData("3-1", "a number or a range within")]
    [InlineData("q_01", "such as x_01")]
    [InlineData("1-15", "leaves no window")]
    public void WindowsThatCannotBeSkippedAreRefused(string windows, string message)
    {
        Run("simulate --soundings 4");

        Assert.Contains(message, Refused($"invert --input survey --skip-windows {windows}"));
    }

    [Fact]
    public void OneWildDatumIsFlaggedAndHardlyChangesItsModel()
    {
        Run(Helicopter);
        Run($"{Invert} --output sound");
        Sql("UPDATE survey SET z_07 = z_07 * 3 WHERE fid = 2");

        Run(Invert);

        Assert.Contains("outliers", Table("models").Texts("flags")[1]);
        Checks.Within(Table("sound").LogSlice(0, 40)[1], Table("models").LogSlice(0, 40)[1], 0.03);
    }

    [Fact]
    public void AWrongAltimeterIsSolvedUnlessTheUserSaysWhatToSolve()
    {
        Run("simulate --system resolve --soundings 120 --sounding-spacing 100 --noise-percent 1");
        Sql("UPDATE survey SET tx_height = tx_height - 3");
        const string Coils = "invert --input survey --noise-percent 1 --noise-floor 3";

        JsonElement summary = Run(Coils);

        Assert.Contains("heights do not fit", summary.Said());
        Checks.AtMost(1, Table("models")["tx_height"].Minus(Table("survey_truth")["tx_height"]).Rms(), "metres");
        Assert.DoesNotContain("heights do not fit", Run($"{Coils} --solve none --output fixed").Said());
    }

    // Like filtered noise, a slow wave hardly shows in the differences from row to row.
    [Theory]
    [InlineData(15, false)]
    [InlineData(60, true)]
    public void FloorsHoldOnDataWhoseNoiseIsSmoothAlongTheLine(int rowsPerRadian, bool needsTrials)
    {
        const string Clean = "simulate --system helicopter-hm --soundings 400 --sounding-spacing 2 --noise-percent 0";
        Run($"{Clean} --output flown --delivery", At("s.dat"));
        Run("import-survey --crs 28355 --system helicopter-hm", At("s.dat"));
        double[] data = Table("survey").Array("z", 0);
        double floor = Math.Abs(data[^4]);
        string phase = $"fid / {rowsPerRadian}.0";
        IEnumerable<string> changes = Enumerable
            .Range(1, data.Length)
            .Select(window => $"z_{window:00} = z_{window:00} + {floor} * sin({phase} + {window * window})");
        Sql($"UPDATE survey SET {string.Join(", ", changes)}");

        JsonElement summary = Run("invert --input survey");

        Assert.Equal(needsTrials, summary.Said().Contains("floors were raised"));
        Assert.InRange(summary.Number("phi_d_median"), 0.2, 1.5);
    }

    [Fact]
    public void TheAmplitudeIsFittedWhereTheAttitudeIsUnknownAndTheComponentsDoNotFit()
    {
        string delivery = Places.Shared("data/tdem/ausaem-tempest-2020/Tempest-AusAEM-2020.dat");
        Run("import-survey --crs 28351 --system tempest-25hz", delivery);
        const string Some = "invert --input survey --where fid%20=0";
        Assert.DoesNotContain("amplitude", Run($"{Some} --output measured").Said());
        Sql("UPDATE survey SET rx_pitch = 0");

        JsonElement summary = Run(Some);

        Assert.Contains("Their amplitude is fitted instead", summary.Said());
        Checks.AtMost(1, summary.Number("phi_d_median"), "median Φd");
        Assert.DoesNotContain("amplitude", Run($"{Some} --amplitude=false --output both").Said());
    }

    private static string[] Discounted(JsonElement summary) =>
        [.. summary.GetProperty("discounted_windows").EnumerateObject().Select(window => window.Name)];

    /// <summary>The rms difference in decades of the top 60 m, in three slices.</summary>
    private double Change(string before, string after)
    {
        List<double> changes = [];
        for (int top = 0; top < 60; top += 20)
            changes.AddRange(Table(after).LogSlice(top, top + 20).Minus(Table(before).LogSlice(top, top + 20)));
        return changes.Rms();
    }
}
