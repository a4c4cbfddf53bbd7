using System.Numerics;
using GisAem.FileFormats.Systems;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Storage;
using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

public sealed class CoilSurveyTests : Scratch
{
    private static string Bookpurnong(string file) => Places.Shared("data/fdem/bookpurnong-resolve-2008/" + file);

    [Fact]
    public void BookpurnongIsFittedBetterThanByThePublishedModelsAndShowsTheSameGround()
    {
        Run("import-survey --crs 28354 --system", Systems.Example("bookpurnong-resolve"), Bookpurnong("resolve.csv"));
        Run("invert --input survey");
        Run("import-models --crs 28354 --output published", Bookpurnong("simpeg_models.csv"));
        Table ours = Table("models"),
            theirs = Table("published");
        IForwardModel forward = Instrument
            .Of([SystemFiles.Load(Systems.Example("bookpurnong-resolve"), "", _ => { })[0].System])
            .CreateModel([new(0, Component.Ip), new(0, Component.Q)]);

        // The publication's own noise, on the coplanar pairs.
        double Misfit(Table models) =>
            ours
                .Rows.Select(
                    (_, i) =>
                        ours.Array("ip", i)
                            .Concat(ours.Array("q", i))
                            .Zip(forward.Predict(models.Earth(i), Systems.Geometry(ours["tx_height"][i])).Secondary)
                            .Where((_, d) => d % 6 != 2)
                            .Average(datum =>
                                Math.Pow((datum.First - datum.Second) / (0.1 * Math.Abs(datum.First) + 20), 2)
                            )
                )
                .Median();
        Checks.AtMost(Misfit(theirs), Misfit(ours), "median misfit, against the published models'");
        foreach (var (top, bottom) in ((double, double)[])[(0, 5), (5, 10), (10, 20)])
        {
            IEnumerable<double> Slice(Table models) =>
                models.Rows.Select((_, i) => Math.Log10(models.Earth(i).MeanConductivity(top, bottom)));
            Checks.AtLeast(0.85, Checks.Correlation(Slice(ours), Slice(theirs)), $"correlation over {top}–{bottom} m");
        }
    }

    [Fact]
    public void ErrorsAddedToBookpurnongAreRecovered()
    {
        double[] gains = [1.08, 0.93, 1.05, 0.95, 1.1, 0.92],
            phases = [2, -3, 1, -2, 2.5, -1];
        string[] lines = File.ReadAllLines(Bookpurnong("resolve.csv"));
        string spoilt = Csv(
            "spoilt.csv",
            lines[0],
            lines
                .Skip(1)
                .Select(line => line.Split(',').Select(Checks.Parse).ToArray())
                .Select(row =>
                    row[..5]
                        .Concat(
                            gains.SelectMany(
                                (gain, k) =>
                                    (
                                        new Complex(row[5 + 2 * k], row[6 + 2 * k])
                                        + new Complex(30, -20) * Math.Sin(1.7 * row[0] + k)
                                    ) * Complex.FromPolarCoordinates(gain, double.DegreesToRadians(phases[k]))
                                        is var z
                                        ? (double[])[z.Real, z.Imaginary]
                                        : []
                            )
                        )
                        .Cast<object?>()
                        .ToArray()
                )
        );
        foreach (var (name, file) in ((string, string)[])[("a", Bookpurnong("resolve.csv")), ("b", spoilt)])
        {
            Run($"import-survey --crs 28354 --output s{name} --system", Systems.Example("bookpurnong-resolve"), file);
            Assert.Contains(
                "no flights",
                Run($"invert-holistic --input s{name} --output {name} --noise-floor 20 --node-spacing 300").Said()
            );
        }
        Table before = Table("a_calibration"),
            after = Table("b_calibration");
        double[] phaseErrors = [.. after.Term("phase").Minus(before.Term("phase")).Minus(phases).Select(Math.Abs)];
        Checks.AtMost(
            0.02,
            after.Term("gain").Select((gain, k) => Math.Abs(gain / before.Term("gain")[k] / gains[k] - 1)).Max(),
            "worst gain"
        );
        Checks.AtMost(1, phaseErrors.Max(), "worst phase, degrees");
    }

    [Fact]
    public void TellusGivesMapsWithItsNegativeInPhase()
    {
        Run(
            "import-survey --crs 32629 --system",
            Systems.Example("tellus"),
            Places.Shared("data/fdem/tellus-a1-stgormans/stgormans.csv")
        );
        Run("apparent-resistivity --input survey --method inversion,q-h");
        Table survey = Table("survey"),
            apparent = Table("apparent");
        Assert.All(
            survey["ip_01"].Zip(apparent["rho_01"], apparent.Texts("flag_01")).Where(row => row.First < 0),
            row => Assert.True(row.Second > 0 && row.Third.StartsWith("negative", StringComparison.Ordinal))
        );
        Assert.All((string[])["rho_02", "rho_03"], column => Assert.InRange(apparent[column].Median(), 140, 250));
        Assert.Equal(8, Layers().Count(layer => layer.Shape == LayerShape.Grid));
    }

    [Fact]
    public void TheLevelledTellusDataAreFittedWithAPlausibleCalibration()
    {
        Run(
            "import-survey --crs 32629 --system",
            Systems.Example("tellus"),
            Places.Shared("data/fdem/tellus-a1-stgormans/stgormans.csv")
        );
        Checks.AtMost(2, Run("invert-holistic --input survey").Number("phi_d"), "Φd");

        // The truth is not known. The bounds are the priors' deviations, and three of them where the signal is weakest.
        Table found = Table("holistic_calibration");
        Checks.AtMost(0.3, Math.Abs(Math.Log(found.Term("gain")[0])), "gain at the lowest frequency");
        Checks.AtMost(0.1, found.Term("gain")[1..].Max(gain => Math.Abs(gain - 1)), "worst other gain");
        Checks.AtMost(3, found.Term("phase").Max(Math.Abs), "worst phase, degrees");
    }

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
        Assert.Contains("No layered ground", Run("invert --input delivered").Said());
        Checks.AtLeast(5, Table("models")["phi_d"].Median(), "Φd");
    }

    [Fact]
    public void GeosoftXyzIsImportedAndForwardGivesItsValues()
    {
        string ppm = Gisaem(
                "forward",
                "--system",
                "resolve",
                "--models",
                Write("m.csv", "resistivity_ohmm,thickness_m,height_m\n20,,35\n")
            )
            .Succeeded();
        var row = Checks.ParseCsv(ppm)[0];
        int[] nominal = [400, 1500, 3300, 6200, 25000, 100000];
        string values = string.Join(' ', nominal.Select((_, k) => $"{row[$"ip0{k + 1}"]} {row[$"q0{k + 1}"]}"));
        Run(
            "import-survey --crs 28354 --system resolve",
            Write(
                "s.xyz",
                $"/ X Y height {string.Join(' ', nominal.Select(f => $"CPI{f} CPQ{f}"))}\n/==== ====\n//Flight "
                    + $"7\n//Date 2012/05/18\nLine 10\n500000 6200000 35 {values}\nTie 90\n500010 "
                    + $"6200000 * {values}\n"
            )
        );
        Run("invert --input survey --layers 1 --target-misfit 1e-6");
        Table models = Table("models");
        Assert.Equal(
            ["10", "90", "7", "2012-05-18"],
            [.. models.Texts("line"), models.Texts("flight")[0], models.Texts("date")[0]]
        );
        Checks.Close(0.05, models["cond_01"][0], 2e-3);
        Assert.Contains("tx_height", models.Texts("status")[1]);
    }
}
