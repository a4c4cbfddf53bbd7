using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>Small frequency-domain surveys, and the mistakes that can hide in them.</summary>
public sealed class CoilSurveyTests : Scratch
{
    private static readonly int[] s_nominalFrequencies = [400, 1500, 3300, 6200, 25000, 100000];

    [Theory]
    [InlineData("ip_03 = -ip_03, q_03 = -q_03")]
    [InlineData("ip_03 = 4 * ip_03, q_03 = 4 * q_03")]
    [InlineData("tx_height = tx_height / 0.3048")]
    public void NoiseIsNotRaisedUntilAMistakeFits(string mistake)
    {
        Run("simulate --system resolve --soundings 100 --delivery", At("s.dat"));
        Run("import-survey --crs 28355 --output delivered --system resolve", At("s.dat"));
        Assert.DoesNotContain("No layered ground", Run("invert --input delivered --output sound").Said());
        Sql($"UPDATE delivered SET {mistake}");

        JsonElement summary = Run("invert --input delivered --no-audit");

        Assert.Contains("No layered ground", summary.Said());
        Checks.AtLeast(5, Table("models")["phi_d"].Median(), "Φd");
    }

    [Theory]
    [InlineData("ip_03 = -ip_03, q_03 = -q_03")]
    [InlineData("ip_03 = 4 * ip_03, q_03 = 4 * q_03")]
    public void AMistakeInOnePairIsNamedAndLeavesTheModelsSound(string mistake)
    {
        Run("simulate --system resolve --soundings 100");
        Run("invert --input survey --output sound");
        Sql($"UPDATE survey SET {mistake}");

        JsonElement summary = Run("invert --input survey");

        Assert.Matches(@"\(ip_03\).*\(q_03\)", summary.Said());
        double[] changes = Table("models").LogSlice(0, 20).Minus(Table("sound").LogSlice(0, 20));
        Checks.AtMost(0.05, changes.Rms(), "rms decades");
    }

    [Fact]
    public void TheLineFlightAndDateOfGeosoftBlocksReachTheModels()
    {
        ImportHalfSpaceAsGeosoftXyz();

        Run("invert --input survey --layers 1");

        Table models = Table("models");
        Assert.Equal(["10", "90"], models.Texts("line"));
        Assert.Equal("7", models.Texts("flight")[0]);
        Assert.Equal("2012-05-18", models.Texts("date")[0]);
    }

    [Fact]
    public void WhatForwardPrintsInvertsBackToItsHalfSpace()
    {
        ImportHalfSpaceAsGeosoftXyz();

        Run("invert --input survey --layers 1 --target-misfit 1e-6");

        Table models = Table("models");
        Checks.Close(0.05, models["cond_01"][0], 2e-3);
        Assert.Contains("tx_height", models.Texts("status")[1]);
    }

    /// <summary>Two soundings over 20 Ω·m, of which the second has no height.</summary>
    private void ImportHalfSpaceAsGeosoftXyz()
    {
        string halfSpace = Write("m.csv", "resistivity_ohmm,thickness_m,height_m\n20,,35\n");
        Dictionary<string, string> response = PlainText.Csv(
            Gisaem("forward", "--system", "resolve", "--models", halfSpace).Succeeded()
        )[0];
        string values = string.Join(
            ' ',
            Enumerable.Range(1, 6).Select(pair => $"{response[$"ip0{pair}"]} {response[$"q0{pair}"]}")
        );
        string headings = string.Join(' ', s_nominalFrequencies.Select(frequency => $"CPI{frequency} CPQ{frequency}"));

        string file = this.WriteLines(
            "s.xyz",
            $"/ X Y height {headings}",
            "/==== ====",
            "//Flight 7",
            "//Date 2012/05/18",
            "Line 10",
            $"500000 6200000 35 {values}",
            "Tie 90",
            $"500010 6200000 * {values}"
        );
        Run("import-survey --crs 28354 --system resolve", file);
    }
}
