using GisAem.GeoEngine.Electromagnetics;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>ga-aem's own synthetic SkyTEM line, whose true models are in its file.</summary>
public sealed class SyntheticSkyTemTests : Scratch
{
    private const double GaAemsError = 0.59;

    [Fact]
    public void TheGroundIsRecoveredBetterThanByGaAem()
    {
        Table models = Invert();

        List<double> errors = [];
        foreach ((int row, LayeredEarth found) in models.Earths().Index())
        {
            LayeredEarth truth = Truth(models, row);
            IEnumerable<double> decimetres = Enumerable
                .Range(0, 800)
                .Select(step => Error(found, truth, step / 10.0, (step + 1) / 10.0));
            errors.Add(decimetres.Rms());
        }

        Checks.AtMost(GaAemsError, errors.Median(), "median rms error, decades");
    }

    [Fact]
    public void MostOfTheTopTwentyLayersAreWithinTwoDeviationsOfTheTruth()
    {
        Table models = Invert();
        double[] tops = models.Earth(0).Tops();

        List<double> scores = [];
        foreach ((int row, LayeredEarth found) in models.Earths().Index())
        {
            LayeredEarth truth = Truth(models, row);
            double[] deviations = models.Array("cond_sd", row);
            for (int layer = 0; layer < 20; layer++)
                scores.Add(Error(found, truth, tops[layer], tops[layer + 1]) / deviations[layer]);
        }

        Checks.AtLeast(
            0.85,
            scores.Share(score => Math.Abs(score) < 2),
            "share of layers within two posterior deviations"
        );
    }

    private static string Shared(string file) => Places.Shared("data/tdem/bhmar-skytem-synthetic/" + file);

    private static LayeredEarth Truth(Table models, int row) =>
        new(models.Array("Conductivity", row), models.Array("Thickness", row));

    private static double Error(LayeredEarth found, LayeredEarth truth, double top, double bottom) =>
        found.LogMean(top, bottom) - truth.LogMean(top, bottom);

    /// <summary>A noise floor for each window, as a power of its middle time in milliseconds.</summary>
    private static IEnumerable<double> Floors(string system, double atOneMillisecond, double power) =>
        Systems
            .Load(system)
            .Windows.Select(window => atOneMillisecond * Math.Pow(500 * (window.Open + window.Close), power));

    private Table Invert()
    {
        string low = Shared("Skytem-LM.stm");
        string high = Shared("Skytem-HM.stm");
        string data = Shared("bhmar-skytem_synthetic_5_layer.dat");
        Run(
            "import-survey --crs EPSG:28354 --column z=-35-52 --column z=-92-112",
            "--system",
            low,
            "--system",
            high,
            data
        );

        string floors = string.Join(',', Floors(low, 5.1e-13, -0.31).Concat(Floors(high, 8.6e-14, -0.41)));
        string thicknesses = string.Join(
            ',',
            Enumerable.Range(0, 29).Select(j => Math.Round(1.5 * Math.Pow(1.1, j), 2))
        );
        Run($"invert --input survey --noise-percent 3.7 --noise-floor {floors} --thicknesses {thicknesses}");
        return Table("models");
    }
}
