using System.Text.Json;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>Inversion of a small simulated delivery, and the mistakes that users make with it.</summary>
public sealed class InvertTests : Scratch
{
    private const string Import = "import-survey --system tempest-25hz --crs EPSG:28355";

    public InvertTests() => Run("simulate --soundings 64 --output flown --delivery", Delivery);

    private string Delivery => At("delivery.dat");

    [Theory]
    [InlineData(" --column z=EMZ_NonHPRG", "", "opposite sign")]
    [InlineData(" --column primary_z=Z_PrimaryField", "", "primary_z is -")]
    [InlineData(" --scale 1e12", "", "--scale 1e-12")]
    [InlineData("", " --noise-floor 1,2,3", "give 1, or 30")]
    [InlineData("", " --thicknesses 5,-2", "--thicknesses must be")]
    [InlineData("", " --solve height", "no geometry element")]
    [InlineData("", " --where line='none'", "no usable rows")]
    [InlineData("", " --where lime=1", "lime")]
    public void AFaultIsNoticedBeforeInverting(string import, string invert, string message)
    {
        Run(Import + import, Delivery);

        Assert.Contains(message, Refused("invert --input survey" + invert));
    }

    [Fact]
    public void BadSoundingsStayWithTheirReason()
    {
        JsonElement summary = InvertWithBadSoundings();

        Assert.Contains("have no model", summary.Said());
        Table models = Table("models");
        Assert.Equal(64, models.Rows.Length);
        Assert.Equal(
            ["tx_height is missing or absurd", "transmitter or receiver is below ground", "ok", "ok", "no usable data"],
            models.Texts("status")[..5]
        );
        Assert.Equal(29, models["data_used"][2]);
        Assert.Equal(double.NaN, models["cond_01"][0]);
    }

    [Fact]
    public void BadSoundingsDoNotStopTheMaps()
    {
        InvertWithBadSoundings();

        Run("depth-slices --input models --depths 0,10");

        Assert.Contains(Grid("slices_000_010m").Values, float.IsFinite);
    }

    [Fact]
    public void CulledSoundingsStayWithTheirReason()
    {
        Run("simulate --soundings 30 --line-spacing 5000 --sounding-spacing 100");
        Sql("UPDATE survey SET tx_height = 300 WHERE fid = 1");
        Sql("UPDATE survey SET tx_roll = -9 WHERE fid = 2");
        this.Draw(At("roads.gpkg"), "roads", "LINESTRING (481010 6049000,481010 6051000)", crs: 28355);

        Run(
            "invert --input survey --max-height 200 --cull-above tx_roll=5 --cull-distance 95 --cull-near",
            At("roads.gpkg")
        );

        Table models = Table("models");
        Assert.Equal([0, 1, 10, 11], models.FailedRows());
        string[] statuses = models.Texts("status");
        Assert.Equal("culled: higher than 200 m", statuses[0]);
        Assert.Equal("culled: tx_roll above 5", statuses[1]);
        Assert.All(statuses[10..12], status => Assert.Equal("culled: within 95 m of roads", status));
    }

    [Fact]
    public void ResultsDependOnNeitherThreadsNorLocale()
    {
        Run(Import, Delivery);

        Run("invert --input survey --output one --threads 1 --noise-percent 2.5");
        string[] words = Words("invert --input survey --output five --threads 5 --noise-percent 2.5");
        Programs.Finish(Programs.Start(Places.Executable, words, ("LC_ALL", "da_DK.UTF-8"))).Succeeded();

        ModelTables.AssertSameValues(Table("one"), Table("five"));
    }

    [Theory]
    [InlineData("0.07")]
    [InlineData("guess")]
    [InlineData("guesses")]
    [InlineData("guesses.tif")]
    public void ReferenceValuesComeFromANumberAColumnOrAGrid(string source)
    {
        Run(Import, Delivery);
        Sql("ALTER TABLE survey ADD COLUMN guess REAL DEFAULT 0.07");
        Run("grid --input survey --field guess --output guesses");
        Run("export --input guesses --output", At("guesses.tif"));
        string reference = File.Exists(At(source)) ? At(source) : source;

        Run("invert --input survey --max-iterations 0 --reference-geometry rx_pitch=0.25 --reference", reference);

        Table models = Table("models");
        Assert.All(models["cond_09"], conductivity => Checks.Close(0.07, conductivity, 1e-6));
        Assert.All(models["rx_pitch"], pitch => Assert.Equal(0.25, pitch));
    }

    [Fact]
    public void TwoMomentsAreFittedTogetherWithTheHeight()
    {
        string[] systems = ["--system", Systems.MenindeeLow, "--system", Systems.MenindeeHigh];
        Run(
            "simulate --soundings 100 --output sky --geometry txrx_dx=-13,txrx_dz=2",
            [.. systems, "--delivery", At("sky.dat")]
        );
        Run("import-survey --crs 28355", [.. systems, At("sky.dat")]);

        JsonElement summary = Run("invert --input survey --solve tx_height");

        Checks.AtMost(1.05, summary.Number("phi_d_median"), "median Φd");
        Checks.AtMost(
            1.5,
            Table("models")["tx_height"].Minus(Table("sky_truth")["tx_height"]).Rms(),
            "height error, m"
        );
    }

    [Fact]
    public void TheLayersGoAsDeepAsTheDataSeeUnlessADepthIsGiven()
    {
        Run("simulate --system helicopter-hm --soundings 30");
        double usual = Layering.DepthFor([Systems.Load("helicopter-hm")]);

        Run("invert --input survey --noise-floor 1e-17 --output quiet");
        Run("invert --input survey --noise-floor 1e-11 --output noisy");
        Run("invert --input survey --noise-floor 1e-17 --output given --depth 100");

        Checks.AtLeast(1.3 * usual, Table("quiet").Array("thick", 0).Sum(), "metres");
        Checks.Close(usual, Table("noisy").Array("thick", 0).Sum(), 0.02);
        Checks.Close(100, Table("given").Array("thick", 0).Sum(), 0.02);
    }

    [Theory]
    [InlineData("--regularisation smooth")]
    [InlineData("--smoothness 1000")]
    [InlineData("--target-misfit 1")]
    public void AFitThatStopsAtItsTargetReachesIt(string option)
    {
        Run(Import, Delivery);

        Run($"invert --input survey --noise-percent 5 {option}");

        Assert.All(Table("models")["phi_d"], misfit => Assert.InRange(misfit, 0.5, 1.05));
    }

    [Fact]
    public void TheStagedRegolithEndsAtTheTrueBase()
    {
        Run("simulate --soundings 600 --sounding-spacing 50");

        Run("invert --input survey --staged");

        Grid regolith = Grid("models_regolith_depth");
        Table truth = Table("survey_truth");
        IEnumerable<double> found = truth.Positions().Select(point => (double)regolith.Sample(point.X, point.Y));
        Checks.Within(0, found.Minus(truth["basement_depth"]).Median(), 5);
    }

    private JsonElement InvertWithBadSoundings()
    {
        Run(Import, Delivery);
        Sql("UPDATE survey SET tx_height = CASE fid WHEN 1 THEN NULL ELSE 20 END WHERE fid IN (1, 2)");
        Sql("UPDATE survey SET z_03 = CASE fid WHEN 3 THEN NULL ELSE 1e300 END WHERE fid IN (3, 4)");
        IEnumerable<string> blanks = Enumerable
            .Range(1, 15)
            .Select(window => $"x_{window:00} = NULL, z_{window:00} = NULL");
        Sql($"UPDATE survey SET {string.Join(", ", blanks)} WHERE fid = 5");
        return Run("invert --input survey");
    }
}
