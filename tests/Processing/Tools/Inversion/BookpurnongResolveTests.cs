using System.Numerics;
using System.Text.Json;
using GisAem.FileFormats.Systems;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>The real RESOLVE survey of Bookpurnong, beside the models published with SimPEG.</summary>
public sealed class BookpurnongResolveTests : Scratch
{
    private const int Pairs = 6;
    private const int CoaxialPair = 2;

    // In the data file, the in-phase and quadrature of each pair follow five other columns, of which the first is the
    // line.
    private const int FirstReading = 5;

    private static readonly double[] s_addedGains = [1.08, 0.93, 1.05, 0.95, 1.1, 0.92];
    private static readonly double[] s_addedPhases = [2, -3, 1, -2, 2.5, -1];

    private static string SystemFile => Systems.Example("bookpurnong-resolve");

    [Fact]
    public void TheDataAreFittedBetterThanByThePublishedModels()
    {
        InvertAndImportPublished();

        Checks.AtMost(
            MedianMisfit(Table("published")),
            MedianMisfit(Table("models")),
            "median misfit, against the published models'"
        );
    }

    [Theory]
    [InlineData(0, 5)]
    [InlineData(5, 10)]
    [InlineData(10, 20)]
    public void TheModelsShowTheSameGroundAsThePublishedOnes(double top, double bottom)
    {
        InvertAndImportPublished();

        double correlation = Figures.Correlation(
            Table("models").LogSlice(top, bottom),
            Table("published").LogSlice(top, bottom)
        );

        Checks.AtLeast(0.85, correlation, $"correlation over {top}–{bottom} m");
    }

    [Fact]
    public void SoFewSoundingsCannotTellAddedErrorsButTheyAreWarnedOf()
    {
        Run("import-survey --crs 28354 --system", SystemFile, Spoilt());

        JsonElement summary = Run("invert-holistic --input survey");

        Assert.Contains("left as delivered", summary.Said());
        Assert.Contains("Some data disagree", summary.Said());
        Table gains = Table("holistic_calibration").Where("term", "gain");
        Assert.All(gains["value"], gain => Assert.Equal(1, gain));
        Assert.All(gains["sd"], deviation => Checks.Close(0.1, deviation, 1e-3));
    }

    // The lowest frequency's gain is the least certain, and its prior holds back a part of what was added.
    [Fact]
    public void AddedCalibrationErrorsAreRecoveredOnRequest()
    {
        Table before = Calibrate(Shared("resolve.csv"), "before");
        Table after = Calibrate(Spoilt(), "after");

        double[] gains = [.. after.Term("gain").Zip(before.Term("gain"), (changed, original) => changed / original)];
        Checks.AtMost(0.02, Lists.WorstRelativeError(s_addedGains[1..], gains[1..]), "worst gain but the lowest");
        double stated = after.Where("term", "gain")["sd"][0];
        Checks.AtMost(stated, Math.Abs(gains[0] / s_addedGains[0] - 1), "lowest gain, against its stated deviation");
        double[] phases = after.Term("phase").Minus(before.Term("phase"));
        Checks.AtMost(1, phases.Minus(s_addedPhases).LargestSize(), "worst phase, degrees");
    }

    private static string Shared(string file) => Places.Shared("data/fdem/bookpurnong-resolve-2008/" + file);

    /// <summary>Gives a row of the data file the added gains and phases, and a bias for its line.</summary>
    private static object[] Spoil(string line)
    {
        double[] row = [.. line.Split(',').Select(PlainText.Number)];
        List<object> spoilt = [.. row[..FirstReading]];
        for (int pair = 0; pair < Pairs; pair++)
        {
            Complex reading = new(row[FirstReading + 2 * pair], row[FirstReading + 2 * pair + 1]);
            Complex bias = new Complex(30, -20) * Math.Sin(1.7 * row[0] + pair);
            Complex factor = Complex.FromPolarCoordinates(
                s_addedGains[pair],
                double.DegreesToRadians(s_addedPhases[pair])
            );
            Complex measured = (reading + bias) * factor;
            spoilt.AddRange([measured.Real, measured.Imaginary]);
        }

        return [.. spoilt];
    }

    /// <summary>The misfit of the coplanar pairs, with the publication's own noise of 10% and 20 ppm.</summary>
    private static double CoplanarMisfit(double[] observed, double[] predicted)
    {
        List<double> squares = [];
        for (int datum = 0; datum < observed.Length; datum++)
        {
            double noise = 0.1 * Math.Abs(observed[datum]) + 20;
            if (datum % Pairs != CoaxialPair)
                squares.Add(Math.Pow((observed[datum] - predicted[datum]) / noise, 2));
        }

        return squares.Average();
    }

    private string Spoilt()
    {
        string[] lines = File.ReadAllLines(Shared("resolve.csv"));
        return Csv("spoilt.csv", lines[0], lines[1..].Select(Spoil));
    }

    private double MedianMisfit(Table models)
    {
        Instrument instrument = Instrument.Of([SystemFiles.Load(SystemFile, "", _ => { })[0].System]);
        IForwardModel forward = instrument.CreateModel([new(0, Component.Ip), new(0, Component.Q)]);
        Table data = Table("models");

        List<double> misfits = [];
        foreach ((int row, double height) in data["tx_height"].Index())
        {
            double[] observed = [.. data.Array("ip", row), .. data.Array("q", row)];
            Response predicted = forward.Predict(models.Earth(row), Systems.Geometry(height));
            misfits.Add(CoplanarMisfit(observed, predicted.Secondary));
        }

        return misfits.Median();
    }

    private void InvertAndImportPublished()
    {
        Run("import-survey --crs 28354 --system", SystemFile, Shared("resolve.csv"));
        Run("invert --input survey");
        Run("import-models --crs 28354 --output published", Shared("simpeg_models.csv"));
    }

    private Table Calibrate(string file, string name)
    {
        Run($"import-survey --crs 28354 --output {name}_survey --system", SystemFile, file);
        JsonElement summary = Run(
            $"invert-holistic --input {name}_survey --output {name} --noise-floor 20 --node-spacing 300",
            "--calibrate=gain,phase,bias"
        );
        Assert.Contains("no flights", summary.Said());
        return Table($"{name}_calibration");
    }
}
