using System.Text.Json;
using GisAem.Storage;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>A real, resistive and already levelled frequency-domain survey.</summary>
public sealed class TellusTests : Scratch
{
    [Fact]
    public void ANegativeInPhaseGetsAResistivityAndAFlag()
    {
        Import();

        Run("apparent-resistivity --input survey --method inversion,q-h");

        double[] inPhase = Table("survey")["ip_01"];
        double[] resistivities = Table("apparent")["rho_01"];
        string[] flags = Table("apparent").Texts("flag_01");
        int[] negative = [.. Enumerable.Range(0, inPhase.Length).Where(row => inPhase[row] < 0)];
        Assert.NotEmpty(negative);
        Assert.All(negative, row => Assert.True(resistivities[row] > 0));
        Assert.All(negative, row => Assert.StartsWith("negative", flags[row]));
    }

    [Fact]
    public void EveryFrequencyGetsItsMapsOfResistiveGround()
    {
        Import();

        Run("apparent-resistivity --input survey --method inversion,q-h");

        Assert.Equal(8, Layers().Count(layer => layer.Shape == LayerShape.Grid));
        Assert.InRange(Table("apparent")["rho_02"].Median(), 140, 250);
        Assert.InRange(Table("apparent")["rho_03"].Median(), 140, 250);
    }

    [Fact]
    public void TheHolisticInversionLeavesLevelledDataLevel()
    {
        Import();

        JsonElement summary = Run("invert-holistic --input survey");

        Table models = Table("holistic").Where("status", "ok");
        Checks.AtMost(2, models["phi_d"].Median(), "median Φd");
        Table calibration = Table("holistic_calibration");
        Assert.Contains("left as delivered", summary.Said());
        Assert.Equal([1, 1, 1, 1], calibration.Term("gain"));
        Lists.AssertWithin([0, 0, 0, 0], calibration.Term("phase"), 1e-4);
        double noise = models["ip_sd_01"].Median();
        Table knots = calibration.Where("pair", "1").Where("term", "bias_ip");
        IEnumerable<string> lines = knots.Texts("flight").Distinct();
        IEnumerable<double> means = lines.Select(line => knots.Where("flight", line)["value"].Average());
        Checks.AtMost(noise, means.Rms(), "rms of the lines' in-phase biases at 912 Hz, ppm");
    }

    private void Import() =>
        Run(
            "import-survey --crs 32629 --system",
            Systems.Example("tellus"),
            Places.Shared("data/fdem/tellus-a1-stgormans/stgormans.csv")
        );
}
