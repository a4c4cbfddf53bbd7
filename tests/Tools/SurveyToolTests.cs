using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

/// <summary>Import and inversion of a small simulated delivery, and the mistakes that users make with it.</summary>
public sealed class SurveyToolTests : Scratch
{
    private const string Import = "import-survey --system tempest-25hz --crs EPSG:28355";
    private readonly string _delivery;

    public SurveyToolTests() =>
        Run("simulate --soundings 64 --output flown --delivery", _delivery = At("delivery.dat"));

    [Theory]
    [InlineData(Import + " --column tx_height=Altitude", "no column 'Altitude'")]
    [InlineData(Import + " --column tx_height=none", "--column tx_height=NAME")]
    [InlineData(Import + " --column z=-17-30", "has 14 columns, but the system 'tempest-25hz' has 15 windows")]
    [InlineData(Import + " --column heigth=7", "no role")]
    [InlineData(Import + " --output FLOWN_truth", "--overwrite")]
    [InlineData(Import + " --output a|b", "plain name")]
    [InlineData(Import + " --sytem x", "Did you mean 'system'")]
    [InlineData("import-survey --system tempest-25hz --crs EPSG:999999", "'EPSG:999999' is no coordinate system")]
    [InlineData("import-survey --system tempest-25hz", "--crs")]
    [InlineData("import-survey --system tempest --crs 28355", "tempest-25hz")]
    public void AFaultyImportGivesOneMessageAndChangesNothing(string command, string message)
    {
        Assert.Contains(message, Refused(command, _delivery));
        if (message != "--overwrite")
        {
            Workspace = At("new.gpkg");
            Refused(command, _delivery);
        }
    }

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
        Run(Import + import, _delivery);
        Assert.Contains(message, Refused("invert --input survey" + invert));
    }

    [Fact]
    public void ADeliveryImportsAsTheSurveyThatWasFlown()
    {
        Run(Import, _delivery);
        Run("simulate --soundings 64 --output direct");
        Table imported = Table("survey"),
            direct = Table("direct");
        Assert.Equal(direct.Texts("date"), imported.Texts("date"));
        Assert.All(direct.Info.Columns.Where(column => column.Name != "date"), column =>
            Assert.All(direct[column.Name].Zip(imported[column.Name]), pair =>
                Checks.Close(pair.First, pair.Second, 1e-6)
            )
        );
    }

    [Fact]
    public void BadSoundingsStayWithTheirReason()
    {
        Run(Import, _delivery);
        Sql(
            "UPDATE survey SET tx_height = CASE fid WHEN 1 THEN NULL WHEN 2 THEN 20 ELSE tx_height END, "
                + "z_03 = CASE fid WHEN 3 THEN NULL WHEN 4 THEN 1e300 ELSE z_03 END"
        );
        Sql(
            "UPDATE survey SET "
                + $"{string.Join(", ", Enumerable.Range(1, 15).Select(w => $"x_{w:00} = NULL, z_{w:00} = NULL"))} "
                + "WHERE fid = 5"
        );
        Assert.Contains("have no model", Run("invert --input survey").Said());
        Table models = Table("models");
        Assert.Equal(
            ["tx_height is missing or absurd", "transmitter or receiver is below ground", "ok", "ok", "no usable data"],
            models.Texts("status")[..5]
        );
        Assert.Equal((64, 29, double.NaN), (models.Rows.Length, models["data_used"][2], models["cond_01"][0]));
        Run("depth-slices --input models");
    }

    [Fact]
    public void ResultsDependOnNeitherThreadsNorLocale()
    {
        Run(Import, _delivery);
        Run("invert --input survey --output one --threads 1 --noise-percent 2.5");
        Programs
            .Finish(
                Programs.Start(
                    Places.Executable,
                    Words("invert --input survey --output five --threads 5 --noise-percent 2.5"),
                    ("LC_ALL", "da_DK.UTF-8")
                )
            )
            .Succeeded();
        Assert.Equal(Table("one").Rows.Select(row => row.Values), Table("five").Rows.Select(row => row.Values));
    }

    [Fact]
    public void ReferenceValuesComeFromANumberAColumnOrAGrid()
    {
        Run(Import, _delivery);
        Sql("ALTER TABLE survey ADD COLUMN guess REAL DEFAULT 0.07");
        Run("grid --input survey --field guess --output guesses");
        Run("export --input guesses --output", At("guesses.tif"));
        foreach (string source in (string[])["0.07", "guess", "guesses", At("guesses.tif")])
        {
            Run(
                "invert --input survey --overwrite --max-iterations 0 --reference-geometry rx_pitch=0.25 --reference",
                source
            );
            Assert.All(Table("models")["cond_09"], value => Checks.Close(0.07, value, 1e-6));
            Assert.All(Table("models")["rx_pitch"], value => Assert.Equal(0.25, value));
        }
    }

    [Fact]
    public void TwoMomentsSimulateImportAndInvert()
    {
        string[] systems = ["--system", Systems.MenindeeLow, "--system", Systems.MenindeeHigh];
        Run(
            "simulate --soundings 100 --output sky --geometry txrx_dx=-13,txrx_dz=2",
            [.. systems, "--delivery", At("sky.dat")]
        );
        Run("import-survey --crs 28355", [.. systems, At("sky.dat")]);
        Checks.AtMost(1.05, Run("invert --input survey --solve tx_height").Number("phi_d_median"), "median Φd");
        Checks.AtMost(
            1.5,
            Table("models")["tx_height"].Minus(Table("sky_truth")["tx_height"]).Rms(),
            "height error, m"
        );
    }
}
