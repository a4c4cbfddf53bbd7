using GisAem.GeoEngine.Electromagnetics;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>The real TEMPEST line of AusAEM 2020, beside ga-aem's inversion of it.</summary>
public sealed class AusAemTests : Scratch
{
    private const int Windows = 15;

    /// <summary>The thicknesses of ga-aem's models.</summary>
    private static readonly string s_gaLayers = string.Join(
        ',',
        Enumerable.Range(0, 29).Select(j => Math.Round(4 * Math.Pow(1.1, j), 2))
    );

    private static string Delivery => Shared("Tempest-AusAEM-2020.dat");

    [Fact]
    public void TheExampleRunsFromDeliveryToSlices()
    {
        this.RunExample("ausaem", Shared(""));

        Assert.Equal(1277, Table("models").Where("status", "ok").Rows.Length);
        Assert.Equal(11, Layers().Count(layer => layer.Output == "slices"));
        Programs.ValidateGeoPackage(Workspace);
    }

    [Fact]
    public void TheDeliveryIsImportedWithOurSigns()
    {
        Import();

        Table survey = Table("survey");
        Assert.Equal(9.281549, survey["x_01"][0]);
        Assert.Equal(-8.859242, survey["z_01"][0]);
        Assert.Equal(-16.034, survey["primary_z"][0]);
        Assert.Equal(-2.8, survey["tx_pitch"][0]);
        Assert.Equal(6.7, survey["tx_yaw"][0]);
        Assert.Equal(0.37, survey["tx_roll"][0]);
        Assert.Equal(58125.391, survey["Mag"][0]);
        Assert.Equal("1007001", survey.Texts("line")[0]);
        Assert.Equal("2020-08-28", survey.Texts("date")[0]);
    }

    [Fact]
    public void TheStoredColumnsAreEnoughToRecomputeTheMisfit()
    {
        const int Row = 7;
        Import();

        Run("invert --input survey --where fid%20=0");

        Table models = Table("models");
        double[] residuals = [.. Residuals(models, Row, "x"), .. Residuals(models, Row, "z")];
        Checks.Close(models["phi_d"][Row], residuals.Average(residual => residual * residual), 1e-6);
    }

    // The limits are ga-aem's figures. Each program has its own priors, and ours let the geometry move further.
    [Theory]
    [InlineData("xz", 10, 3.35, 12.3)]
    [InlineData("amplitude", 20, 1.0, 1.01)]
    public void WithItsOwnDefaultsTheFitIsAsGoodAsGaAems(string form, int every, double median, double ninetieth)
    {
        double[] misfits = InvertAsGaAemDid(form, every)["phi_d"];

        Checks.AtMost(median, misfits.Median(), "median Φd");
        Checks.AtMost(ninetieth, misfits.Quantile(0.9), "90th percentile Φd");
    }

    [Theory]
    [InlineData("xz", 10)]
    [InlineData("amplitude", 20)]
    public void TheReceiverMovesAtMostFiveMetres(string form, int every)
    {
        Table models = InvertAsGaAemDid(form, every);

        Checks.Within(0, models["txrx_dx"].Minus(models["input_txrx_dx"]).LargestSize(), 5.000001);
        Checks.Within(0, models["txrx_dz"].Minus(models["input_txrx_dz"]).LargestSize(), 5.000001);
    }

    [Theory]
    [InlineData("xz", 10)]
    [InlineData("amplitude", 20)]
    public void TheTopSixtyMetresHaveGaAemsConductance(string form, int every)
    {
        Table models = InvertAsGaAemDid(form, every);
        string reference = File.ReadAllText(Places.Shared($"reference/em/inversion-tempest-ausaem2020-{form}.csv"));
        double[] thicknesses = models.Array("thick", 0);

        IEnumerable<double> theirs = PlainText.Csv(reference).Select(row => GaEarth(row, thicknesses).LogMean(0, 60));
        double[] differences = models.LogSlice(0, 60).Minus(theirs);

        Checks.AtMost(0.05, differences.Select(Math.Abs).Median(), "decades from ga-aem's conductance of the top 60 m");
    }

    [Fact]
    public void ThePrimaryFieldRebuiltFromGeometryGivesTheSameModels()
    {
        Run("import-survey --crs EPSG:28351 --system tempest-25hz", Delivery);

        Run("invert --input survey --output supplied --where fid%20=0");
        Run("invert --input survey --output rebuilt --where fid%20=0 --primary reconstructed");

        double[] differences = Table("supplied").LogSlice(0, 60).Minus(Table("rebuilt").LogSlice(0, 60));
        Checks.AtMost(0.02, differences.Select(Math.Abs).Median(), "decades");
    }

    private static string Shared(string file) => Places.Shared("data/tdem/ausaem-tempest-2020/" + file);

    private static LayeredEarth GaEarth(Dictionary<string, string> row, double[] thicknesses)
    {
        double[] conductivities =
        [
            .. Enumerable.Range(1, 30).Select(layer => PlainText.Number(row[$"sigma{layer:00}"])),
        ];
        return new LayeredEarth(conductivities, thicknesses);
    }

    /// <summary>One component's residuals of the total field, in standard deviations.</summary>
    private static IEnumerable<double> Residuals(Table models, int row, string axis)
    {
        for (int window = 0; window < Windows; window++)
        {
            double observed = models.Array(axis, row)[window] + models[$"primary_{axis}"][row];
            double predicted = models.Array($"pred_{axis}", row)[window] + models[$"pred_primary_{axis}"][row];
            yield return (observed - predicted) / models.Array($"{axis}_sd", row)[window];
        }
    }

    private void Import() => Run("import-survey --crs EPSG:28351 --system", Shared("Tempest-25.0Hz.stm"), Delivery);

    /// <summary>Inverts the soundings that ga-aem did, with its layers and its form of the data.</summary>
    private Table InvertAsGaAemDid(string form, int every)
    {
        Import();
        Run(
            $"invert --input survey --thicknesses {s_gaLayers} --amplitude={form == "amplitude"} --where",
            $"fid % {every} = 1"
        );
        return Table("models");
    }
}
