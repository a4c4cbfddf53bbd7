using System.Text.Json;
using GisAem.Tests.Support;
using MathNet.Numerics.Interpolation;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>The gains, phases and biases that the holistic inversion finds in simulated raw surveys.</summary>
public sealed class HolisticCalibrationTests : Scratch
{
    private const string RawSurvey =
        "simulate --system resolve --line-spacing 150 --sounding-spacing 4.5 --calibration-errors";
    private const string Invert = "invert-holistic --input survey --noise-percent 1 --noise-floor 3";

    // One seed, for the time that it takes. The benchmark 'calibration' runs six.
    [Fact]
    public void ALargeRawSurveyIsCalibratedAndLosesItsStripes()
    {
        const int Every = 20;
        Run($"{RawSurvey} --soundings 38400 --noise-percent 1 --seed 2");

        JsonElement summary = Run(Invert);

        Checks.AtMost(1.02, summary.Number("phi_d"), "Φd");
        Checks.AtMost(0.02, WorstGainError("survey", "holistic"), "worst gain");
        double[] phaseErrors = Table("holistic_calibration")
            .Term("phase")
            .Minus(Table("survey_calibration").Term("phase"));
        Checks.AtMost(0.3, phaseErrors.Rms(), "rms phase, degrees");
        Checks.AtMost(0.6, phaseErrors.LargestSize(), "worst phase, degrees");
        Checks.AtLeast(0.95, BiasCorrelation("bias_ip"), "bias_ip");
        Checks.AtLeast(0.95, BiasCorrelation("bias_q"), "bias_q");
        Checks.AtMost(3, ErrorsInDeviations("gain").LargestSize(), "worst gain, in stated deviations");
        Checks.AtMost(0.02, Table("holistic_calibration").Where("term", "gain")["sd"].Largest(), "deviation of a gain");

        Run($"invert --input survey --noise-percent 5 --noise-floor 40 --layers 20 --where fid%{Every}=0");
        double stepsAlone = StepFromLineToLine(Table("models"), Every);
        Checks.AtMost(
            0.15 * stepsAlone,
            StepFromLineToLine(Table("holistic"), every: 1),
            "step from line to line, decades"
        );
    }

    // The simulated biases bend at each third of a flight. The default seven knots include those times; six do not.
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    public void BiasesThatBendBetweenTheKnotsAreFollowed(int seed)
    {
        Run($"{RawSurvey} --soundings 4800 --noise-percent 1 --seed {seed}");

        Run($"{Invert} --layers 12 --bias-knots 6");

        Checks.AtLeast(0.95, BiasCorrelation("bias_ip"), "bias_ip");
        Checks.AtLeast(0.95, BiasCorrelation("bias_q"), "bias_q");
    }

    [Fact]
    public void AnAltimetersScatterIsSolvedAndLeavesTheGains()
    {
        Run($"{RawSurvey} --soundings 4800 --noise-percent 1 --seed 2");
        Assert.DoesNotContain("height was solved", Run($"{Invert} --layers 12 --output exact").Said());
        double[] trueHeights = Table("exact")["tx_height"];
        Sql("UPDATE survey SET tx_height = tx_height + ((fid * fid * 7919 + fid * 104729) % 1009 - 504) / 580.0");
        Checks.AtLeast(0.45, Table("survey")["tx_height"].Minus(trueHeights).Rms(), "rms metres added");

        JsonElement summary = Run($"{Invert} --layers 12");

        Assert.Contains("height was solved", summary.Said());

        // The ground takes up a part of it: with ten soundings to a node, a third.
        Checks.AtMost(0.25, Table("holistic")["tx_height"].Minus(trueHeights).Rms(), "rms metres left");
        Checks.AtMost(0.03, WorstGainError("exact", "holistic"), "worst change of gain");
    }

    [Fact]
    public void WithOverstatedNoiseTheFitStopsAtItsTargetAndKeepsTheBiases()
    {
        Run($"{RawSurvey} --soundings 2400 --noise-percent 0 --seed 1");

        JsonElement summary = Run($"{Invert} --layers 12");

        Assert.InRange(summary.Number("phi_d"), 0.8, 1.15);
        Checks.AtLeast(0.9, BiasCorrelation("bias_ip"), "bias_ip");
    }

    /// <summary>The bias of each flight and coil pair at 21 times, evenly spaced through the flight.</summary>
    private static List<double> BiasesThroughTime(Table calibration, string term)
    {
        Table knots = calibration.Where("term", term);
        IEnumerable<(string, string)> series = knots.Texts("flight").Zip(knots.Texts("pair")).Distinct();

        List<double> biases = [];
        foreach ((string flight, string pair) in series.Order())
        {
            Table own = knots.Where("flight", flight).Where("pair", pair);
            double[] times = own["time"];
            LinearSpline bias = LinearSpline.InterpolateSorted(times, own["value"]);
            for (int step = 0; step <= 20; step++)
                biases.Add(bias.Interpolate(double.Lerp(times[0], times[^1], step / 20.0)));
        }

        return biases;
    }

    private double BiasCorrelation(string term) =>
        Figures.Correlation(
            BiasesThroughTime(Table("survey_calibration"), term),
            BiasesThroughTime(Table("holistic_calibration"), term)
        );

    private IEnumerable<double> ErrorsInDeviations(string term)
    {
        Table found = Table("holistic_calibration").Where("term", term);
        double[] errors = found["value"].Minus(Table("survey_calibration").Term(term));
        return errors.Zip(found["sd"], (error, deviation) => error / deviation);
    }

    private double WorstGainError(string expected, string found) =>
        Lists.WorstRelativeError(
            Table($"{expected}_calibration").Term("gain"),
            Table($"{found}_calibration").Term("gain")
        );

    /// <summary>The rms step, in decades, between neighbouring lines' mean errors at 15 to 30 m.</summary>
    /// <param name="every">The models are of every so many soundings.</param>
    private double StepFromLineToLine(Table models, int every)
    {
        IEnumerable<double> truth = Table("survey_truth").LogSlice(15, 30).Where((_, row) => (row + 1) % every == 0);
        double[] errors = models.LogSlice(15, 30).Minus(truth);

        var lines = models.Texts("line").Zip(errors).GroupBy(row => row.First, row => row.Second);
        double[] means = [.. lines.Select(line => line.Average())];
        return means[1..].Minus(means[..^1]).Rms();
    }
}
