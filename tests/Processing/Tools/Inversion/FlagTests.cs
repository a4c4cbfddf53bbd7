using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>The reasons to doubt a model, from the inversion to the maps.</summary>
public sealed class FlagTests : Scratch
{
    private const int Coupled = 40;

    public FlagTests() => Run("simulate --system helicopter-hm --soundings 100 --sounding-spacing 100");

    [Fact]
    public void ACoupledSoundingIsFlaggedAndSummedUp()
    {
        JsonElement summary = InvertWithACoupling();

        Assert.Contains("poor fit", Table("models").Texts("flags")[Coupled - 1]);
        Assert.Equal(1, summary.GetProperty("flags").Number("poor fit"));
        Assert.Contains("Maps will leave 1 of them out", summary.Said());
        Checks.AtLeast(95, Table("models").Where("flags", "").Rows.Length, "models without a flag");
    }

    [Theory]
    [InlineData("depth-slices --depths 0,10")]
    [InlineData("basement --threshold 0.02")]
    [InlineData("sections")]
    [InlineData("grid --field cond_03")]
    public void MapsLeaveItOutUnlessToldToKeepIt(string command)
    {
        InvertWithACoupling();

        JsonElement without = Run($"{command} --input models --output without");
        JsonElement kept = Run($"{command} --input models --output kept --keep-flagged");

        Assert.Contains("1 of 100 models of 'models' were left out", without.Said());
        Assert.DoesNotContain("were left out", kept.Said());
    }

    [Fact]
    public void AFlaggedModelHasNoSayInASlice()
    {
        InvertWithACoupling();
        Run("depth-slices --input models --depths 0,10 --output before");
        Sql($"UPDATE models SET cond_01 = 19, cond_02 = 19 WHERE fid = {Coupled}");

        Run("depth-slices --input models --depths 0,10 --output after");

        Assert.Equal(Grid("before_000_010m").Values, Grid("after_000_010m").Values);
    }

    [Fact]
    public void TheReportCountsIt()
    {
        InvertWithACoupling();

        Run("report --output", At("r.html"));

        Assert.Contains("poor fit", File.ReadAllText(At("r.html")));
    }

    [Theory]
    [InlineData("invert")]
    [InlineData("invert-holistic")]
    public void ABoundHoldsAndIsFlagged(string tool)
    {
        Run($"{tool} --input survey --max-conductivity 0.06 --output bounded");

        Table models = Table("bounded");
        Checks.AtMost(0.0601, models.Earths().SelectMany(earth => earth.Conductivities).Largest(), "S/m");
        Assert.Contains(models.Texts("flags"), flags => flags.Contains("conductivity at bound"));
    }

    [Fact]
    public void GeometryAtItsBoundIsFlagged()
    {
        Sql("UPDATE survey SET tx_height = tx_height + 6");

        Run("invert --input survey --solve tx_height --geometry-bounds 0.2");

        Assert.Contains(Table("models").Texts("flags"), flags => flags.Contains("geometry at bound"));
    }

    [Fact]
    public void ARunThatInvertsNothingFails() =>
        Assert.Contains("higher than 5 m", Refused("invert --input survey --max-height 5"));

    private JsonElement InvertWithACoupling()
    {
        IEnumerable<string> ringing = Enumerable
            .Range(1, Table("survey").Array("z", 0).Length)
            .Select(window => $"z_{window:00} = z_{window:00} * {(window % 2 == 0 ? 1.6 : 0.6)}");
        Sql($"UPDATE survey SET {string.Join(", ", ringing)} WHERE fid = {Coupled}");
        return Run("invert --input survey");
    }
}
