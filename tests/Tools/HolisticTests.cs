using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

public sealed class HolisticTests : Scratch
{
    private const string Noise = "--noise-percent 1 --noise-floor 3";

    [Fact]
    public void ARawSurveyIsCalibratedAndLosesItsStripes()
    {
        Run(
            "simulate --system resolve --soundings 38400 --line-spacing 150 --sounding-spacing 4.5 --noise-percent 1 "
                + "--calibration-errors --seed 2"
        );
        Checks.AtMost(1.02, Run($"invert-holistic --input survey {Noise}").Number("phi_d"), "Φd");
        Table truth = Table("survey_calibration"),
            found = Table("holistic_calibration");
        double[] phaseErrors = [.. found.Term("phase").Minus(truth.Term("phase"))];
        Checks.AtMost(
            0.02,
            found.Term("gain").Zip(truth.Term("gain"), (a, b) => Math.Abs(a / b - 1)).Max(),
            "worst gain"
        );
        Checks.AtMost(0.3, phaseErrors.Rms(), "rms phase, degrees");
        Checks.AtMost(0.6, phaseErrors.Max(Math.Abs), "worst phase, degrees");
        foreach (string bias in (string[])["bias_ip", "bias_q"])
            Checks.AtLeast(0.95, BiasCorrelation(bias), bias);

        Run("invert --input survey --noise-percent 5 --noise-floor 40 --layers 20 --where fid%20=0");
        Table ground = Table("survey_truth");
        double Stripes(Table models, int every)
        {
            string[] lines = models.Texts("line");
            double[] means =
            [
                .. models
                    .Rows.Select(
                        (_, i) =>
                            (
                                Line: lines[i],
                                Error: Math.Log10(
                                    models.Earth(i).MeanConductivity(15, 30)
                                        / ground.Earth(every * (i + 1) - 1).MeanConductivity(15, 30)
                                )
                            )
                    )
                    .GroupBy(row => row.Line)
                    .Select(line => line.Average(row => row.Error)),
            ];
            return means.Minus(means.Skip(1)).Rms();
        }
        Checks.AtMost(
            0.15 * Stripes(Table("models"), 20),
            Stripes(Table("holistic"), 1),
            "step from line to line, decades"
        );
    }

    [Fact]
    public void AnAltimetersScatterIsSolvedAndLeavesTheGains()
    {
        Run(
            "simulate --system resolve --soundings 4800 --line-spacing 150 --sounding-spacing 4.5 --noise-percent 1 "
                + "--calibration-errors --seed 2"
        );
        const string Invert = $"invert-holistic --input survey {Noise} --layers 12";
        Assert.DoesNotContain("height was solved", Run(Invert + " --output exact").Said());
        Sql("UPDATE survey SET tx_height = tx_height + ((fid * fid * 7919 + fid * 104729) % 1009 - 504) / 580.0");
        Assert.Contains("height was solved", Run(Invert).Said());
        Checks.AtLeast(0.45, Table("survey")["tx_height"].Minus(Table("exact")["tx_height"]).Rms(), "rms metres added");

        // The ground takes up a part of it: with ten soundings to a node, a third.
        Checks.AtMost(0.25, Table("holistic")["tx_height"].Minus(Table("exact")["tx_height"]).Rms(), "rms metres left");
        Checks.AtMost(
            0.03,
            Table("holistic_calibration")
                .Term("gain")
                .Zip(Table("exact_calibration").Term("gain"), (a, b) => Math.Abs(a / b - 1))
                .Max(),
            "worst change of gain"
        );
    }

    [Fact]
    public void SpikesInTheHeightAreSetAside()
    {
        Run("simulate --system resolve --soundings 600 --line-spacing 100 --sounding-spacing 6 --noise-percent 1");
        Run("invert-holistic --input survey --layers 12 --output sound");
        Sql(
            "UPDATE survey SET tx_height = tx_height + CASE WHEN fid = 333 THEN 500 WHEN fid % 70 = 0 "
                + "THEN -15 ELSE 0 END"
        );
        Run("invert-holistic --input survey --layers 12");
        Assert.Equal(
            [70, 140, 210, 280, 333, 350, 420, 490, 560],
            Table("holistic").Texts("status").Index().Where(row => row.Item != "ok").Select(row => row.Index + 1)
        );
        Checks.AtMost(
            0.05,
            Table("holistic")["cond_01"]
                .Zip(Table("sound")["cond_01"], (a, b) => Math.Log10(a / b))
                .Where(double.IsFinite)
                .Rms(),
            "change of the top layer, decades"
        );
    }

    [Fact]
    public void OverstatedNoiseSmoothsTheModelAndLeavesTheBiases()
    {
        Run(
            "simulate --system resolve --soundings 2400 --line-spacing 150 --sounding-spacing 4.5 --noise-percent 0 "
                + "--calibration-errors --seed 1"
        );
        Assert.InRange(Run($"invert-holistic --input survey {Noise} --layers 12").Number("phi_d"), 0.8, 1.15);
        Checks.AtLeast(0.9, BiasCorrelation("bias_ip"), "bias_ip");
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

    [Fact]
    public void LogsAndInterfaceDepthsDrawTheModelToThem()
    {
        Run(
            "simulate --system resolve --soundings 600 --line-spacing 100 --sounding-spacing 20 --noise-percent 1 "
                + "--bores 25 --bore-folder",
            At("bores")
        );
        Run("import-boreholes --crs 28355", At("bores"));
        Run("import-logs --boreholes boreholes", At("bores/logs"));
        const string Invert = $"invert-holistic --input survey {Noise} --calibrate none --overwrite";
        Run(Invert + " --output free");
        Run(Invert + " --logs logs --smooth-by elevation");
        Checks.AtMost(0.95 * Error("free", 60), Error("holistic", 60), "rms decades with logs");

        const string Few = " --solve-thicknesses --thicknesses 4,20 --reference 0.04,0.1,0.01";
        double BasementError() =>
            Table("holistic") is var models
                ? models["thick_01"]
                    .Zip(models["thick_02"], (a, b) => a + b)
                    .Minus(Table("survey_truth")["basement_depth"])
                    .Rms()
                : 0;
        Run(Invert + Few);
        double free = BasementError();
        Run(Invert + Few + " --interfaces boreholes --interface basement_depth=2 --interface-sd 0.1");
        Checks.AtMost(free, BasementError(), "rms metres with interface depths");
    }

    [Fact]
    public void ZeroLevelsSetTheBiasesAndTheFilterRemovesASpike()
    {
        Run("simulate --system resolve --soundings 600 --line-spacing 100 --sounding-spacing 6 --noise-percent 1");
        Sql("UPDATE survey SET ip_01 = ip_01 + 70 + CASE WHEN fid = 50 THEN 5000 ELSE 0 END");
        string Columns(string stem) => string.Join(',', Enumerable.Range(1, 6).Select(k => $"{stem}_0{k}"));
        Run(
            "import-points --crs 28355 --output zeros",
            Write(
                "z.csv",
                $"x,y,flight,fiducial,{Columns("ip")},{Columns("q")}\n480000,6050000,1,900,70,0,0,0,0,0,0,0,0,0,0,0\n"
            )
        );
        Run(
            $"invert-holistic --input survey {Noise} --calibrate bias --zero-levels zeros --bias-sd 0.2 "
                + "--filter 5 --every 2"
        );
        Assert.All(Table("holistic_calibration").Term("bias_ip")[..7], bias => Assert.InRange(bias, 68, 72));
        double[] calibrated = Table("holistic_calibrated")["ip_01"];
        Checks.Close(calibrated[47], calibrated[49], 0.1);
    }

    // Every other of the seven knots falls on one of the simulation's four.
    private double BiasCorrelation(string bias) =>
        Checks.Correlation(
            Table("survey_calibration").Term(bias),
            Table("holistic_calibration").Term(bias).Where((_, k) => k % 7 % 2 == 0)
        );

    private double Error(string layer, int depth)
    {
        Table models = Table(layer),
            truth = Table("survey_truth");
        return models
            .Rows.SelectMany(
                (_, i) =>
                    (Found: models.Earth(i), True: truth.Earth(i)) is var earths
                        ? Enumerable
                            .Range(0, depth / 5)
                            .Select(k =>
                                Math.Log10(
                                    earths.Found.MeanConductivity(5 * k, 5 * k + 5)
                                        / earths.True.MeanConductivity(5 * k, 5 * k + 5)
                                )
                            )
                        : []
            )
            .Rms();
    }
}
