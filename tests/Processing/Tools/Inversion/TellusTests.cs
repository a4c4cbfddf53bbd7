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

    // The truth is not known. The bounds are the priors' deviations, and three of them where the signal is weakest.
    // The biases are not held: on these data they come out larger than the lowest frequency's signal.
    [Fact]
    public void TheHolisticInversionFitsWithPlausibleGainsAndPhases()
    {
        Import();

        JsonElement summary = Run("invert-holistic --input survey");

        Checks.AtMost(2, summary.Number("phi_d"), "Φd");
        Table calibration = Table("holistic_calibration");
        double[] gains = calibration.Term("gain");
        Checks.AtMost(0.3, Math.Abs(Math.Log(gains[0])), "gain at the lowest frequency");
        Checks.AtMost(0.1, gains[1..].Select(gain => gain - 1).LargestSize(), "worst other gain");
        Checks.AtMost(3, calibration.Term("phase").LargestSize(), "worst phase, degrees");
    }

    private void Import() =>
        Run(
            "import-survey --crs 32629 --system",
            Systems.Example("tellus"),
            Places.Shared("data/fdem/tellus-a1-stgormans/stgormans.csv")
        );
}
