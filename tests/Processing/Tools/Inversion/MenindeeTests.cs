using System.Text.Json;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>The real SkyTEM and TEMPEST lines of Menindee.</summary>
public sealed class MenindeeTests : Scratch
{
    // A row of HiQGA's inversion of the SkyTEM line holds 52 layer centres, and then their log10 conductivities.
    private const int FirstCentre = 11;
    private const int FirstConductivity = 63;

    private const string TempestRoles =
        "x=1-15 z=-16-30 rx_pitch=-31 rx_roll=32 rx_yaw=-33 tx_pitch=-34 tx_roll=35 tx_yaw=-36 txrx_dx=37 "
        + "txrx_dz=38 txrx_dy=39 easting=40 northing=41 tx_height=42 primary_x=43 primary_z=-44 elevation=45 "
        + "fiducial=46 line=47";

    [Fact]
    public void SkyTemMapsItsOwnColumnsAndSaysThatItReversedTheSign() =>
        Assert.Contains("Reversed the sign", ImportSkyTem().Said());

    [Theory]
    [InlineData("", "noise columns")]
    [InlineData(" --noise-percent 3", "estimated")]
    public void BothSkyTemMomentsAreFittedAndTheUpperLayersMatchHiqgas(string noise, string said)
    {
        ImportSkyTem();

        JsonElement summary = Run("invert --input survey" + noise);

        Assert.Contains(said, summary.Said());
        Table models = Table("models");
        Assert.Equal(Enumerable.Repeat(42.0, 720), models["data_used"]);
        Checks.AtMost(1.05, models["phi_d"].Quantile(0.9), "90th percentile Φd");
        Checks.AtMost(0.2, DifferencesFromHiqga(models).Rms(), "rms decades from HiQGA");
    }

    [Fact]
    public void HeaderlessTempestInvertsWithColumnsByNumber()
    {
        string columns = string.Join(' ', TempestRoles.Split(' ').Select(role => $"--column {role}"));
        Run(
            $"import-survey --crs EPSG:28354 --system tempest-25hz {columns}",
            Places.Shared("data/tdem/menindee-tempest/L9000001.XYZ")
        );

        JsonElement summary = Run("invert --input survey --where fid%5=0");

        Checks.AtMost(1.05, summary.Number("phi_d_90"), "90th percentile Φd");
    }

    /// <summary>In decades, at HiQGA's layers 3 to 30 under every twentieth sounding.</summary>
    private static IEnumerable<double> DifferencesFromHiqga(Table models)
    {
        string[] lines = File.ReadAllLines(Places.Shared("data/models/menindee-skytem-hiqga/zipped.dat"));
        for (int row = 0; row < models.Rows.Length; row += 20)
        {
            double[] theirs = PlainText.Numbers(lines[row]);
            LayeredEarth ours = models.Earth(row);
            for (int layer = 2; layer < 30; layer++)
            {
                double depth = theirs[FirstCentre + layer];
                yield return ours.LogMean(depth, depth + 0.01) - theirs[FirstConductivity + layer];
            }
        }
    }

    private JsonElement ImportSkyTem()
    {
        string data = Places.Shared("data/tdem/menindee-skytem-2015/coincidewithtempest.dat");
        return Run(
            "import-survey --crs EPSG:28354",
            "--system",
            Systems.MenindeeHigh,
            "--system",
            Systems.MenindeeLow,
            data
        );
    }
}
