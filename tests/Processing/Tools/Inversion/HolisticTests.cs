using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>
/// The holistic inversion's models of small simulated surveys: bad input, constraints and the time domain.
/// </summary>
public sealed class HolisticTests : Scratch
{
    private const string CoilSurvey = "simulate --system resolve --soundings 600 --line-spacing 100 --noise-percent 1";
    private const string Invert = "invert-holistic --input survey --noise-percent 1 --noise-floor 3";

    [Fact]
    public void SpikesInTheHeightAreSetAside()
    {
        Run($"{CoilSurvey} --sounding-spacing 6");
        Run("invert-holistic --input survey --layers 12 --output sound");
        Sql("UPDATE survey SET tx_height = tx_height + 500 WHERE fid = 333");
        Sql("UPDATE survey SET tx_height = tx_height - 15 WHERE fid % 70 = 0");

        Run("invert-holistic --input survey --layers 12");

        int[] setAside = Table("holistic").FailedRows();
        Assert.Equal([70, 140, 210, 280, 333, 350, 420, 490, 560], setAside.Select(row => row + 1));
        IEnumerable<double> changes = Table("holistic")["cond_01"]
            .Zip(Table("sound")["cond_01"], (a, b) => Math.Log10(a / b));
        Checks.AtMost(
            0.05,
            changes.Where((_, row) => !setAside.Contains(row)).Rms(),
            "change of the top layer, decades"
        );
    }

    [Theory]
    [InlineData("--system helicopter-lm --system helicopter-hm --geology buried-valley", "survey", 80)]
    [InlineData("--system tempest-25hz", "models", 60)]
    public void InTheTimeDomainTheConstrainedModelIsNearerTheTruth(string simulation, string input, int depth)
    {
        Run($"simulate --soundings 800 --line-spacing 100 --noise-percent 5 {simulation}");

        Run("invert --input survey --noise-percent 5");
        Run($"invert-holistic --input {input} --noise-percent 5");

        Checks.AtMost(Error("models", depth), Error("holistic", depth), "rms decades, against sounding by sounding");
    }

    // The lines run from west to east.
    [Fact]
    public void EachDirectionHasASmoothnessOfItsOwn()
    {
        const string Plain = $"{Invert} --calibrate none --reference 0.05 --layers 12 --max-iterations 4";
        Run($"{CoilSurvey} --sounding-spacing 20");

        Run($"{Plain} --output along --east-smoothness 100 --north-smoothness 0.01");
        Run($"{Plain} --output across --east-smoothness 0.01 --north-smoothness 100");
        Run($"{Plain} --output down --east-smoothness 0.01 --north-smoothness 100 --vertical-smoothness 10000");

        Checks.AtMost(0.5 * BendAlongLines("across"), BendAlongLines("along"), "decades along the lines");
        Checks.AtMost(0.5 * BendWithDepth("across"), BendWithDepth("down"), "decades with depth");
    }

    [Fact]
    public void LogsDrawTheModelTowardsTheTruth()
    {
        SimulateWithBores();
        Run("import-logs --boreholes boreholes", At("bores/logs"));

        Run($"{Invert} --calibrate none --output free");
        Run($"{Invert} --calibrate none --logs logs --smooth-by elevation");

        Checks.AtMost(0.95 * Error("free", 60), Error("holistic", 60), "rms decades with logs");
    }

    [Fact]
    public void InterfaceDepthsDrawTheModelTowardsTheTruth()
    {
        const string ThreeLayers = "--calibrate none --solve-thicknesses --thicknesses 4,20 --reference 0.04,0.1,0.01";
        SimulateWithBores();

        Run($"{Invert} {ThreeLayers} --output free");
        Run($"{Invert} {ThreeLayers} --interfaces boreholes --interface basement_depth=2 --interface-sd 0.1");

        Checks.AtMost(BasementError("free"), BasementError("holistic"), "rms metres with interface depths");
    }

    [Fact]
    public void ZeroLevelsSetTheBiases()
    {
        InvertBiasedSurveyWithASpike();

        Table knots = Table("holistic_calibration").Where("term", "bias_ip").Where("pair", "1").Where("flight", "1");

        Lists.AssertWithin([70, 70, 70, 70, 70, 70, 70], knots["value"], 2);
    }

    [Fact]
    public void TheFilterRemovesASpike()
    {
        InvertBiasedSurveyWithASpike();

        double[] calibrated = Table("holistic_calibrated")["ip_01"];

        Checks.Close(calibrated[47], calibrated[49], 0.1);
    }

    private static double[] Bends(double[] logs)
    {
        double[] steps = logs[1..].Minus(logs[..^1]);
        return [.. steps[1..].Minus(steps[..^1]).Select(Math.Abs)];
    }

    private double BendAlongLines(string layer) => Bends(Table(layer).LogSlice(5, 15)).Median();

    private double BendWithDepth(string layer) =>
        Table(layer).Earths().SelectMany(earth => Bends(Array.ConvertAll(earth.Conductivities, Math.Log10))).Rms();

    private void SimulateWithBores()
    {
        Run($"{CoilSurvey} --sounding-spacing 20 --bores 25 --bore-folder", At("bores"));
        Run("import-boreholes --crs 28355", At("bores"));
    }

    /// <summary>The first in-phase is 70 ppm high, as a reading at altitude shows, and has a spike at fid 50.</summary>
    private void InvertBiasedSurveyWithASpike()
    {
        Run($"{CoilSurvey} --sounding-spacing 6");
        Sql("UPDATE survey SET ip_01 = ip_01 + 70 + CASE WHEN fid = 50 THEN 5000 ELSE 0 END");
        string zeros = this.WriteLines(
            "z.csv",
            "x,y,flight,fiducial,ip_01,ip_02,ip_03,ip_04,ip_05,ip_06,q_01,q_02,q_03,q_04,q_05,q_06",
            "480000,6050000,1,900,70,0,0,0,0,0,0,0,0,0,0,0"
        );
        Run("import-points --crs 28355 --output zeros", zeros);
        Run($"{Invert} --calibrate bias --zero-levels zeros --bias-sd 0.2 --filter 5 --every 2");
    }

    /// <summary>The rms error in metres of the base of the second layer.</summary>
    private double BasementError(string layer)
    {
        IEnumerable<double> depths = Table(layer).Earths().Select(earth => earth.Tops()[2]);
        return depths.Minus(Table("survey_truth")["basement_depth"]).Rms();
    }

    /// <summary>The rms error in decades of 5 m slices, down to a depth.</summary>
    private double Error(string layer, int depth)
    {
        Table models = Table(layer);
        Table truth = Table("survey_truth");

        List<double> errors = [];
        for (int top = 0; top < depth; top += 5)
            errors.AddRange(models.LogSlice(top, top + 5).Minus(truth.LogSlice(top, top + 5)));
        return errors.Rms();
    }
}
