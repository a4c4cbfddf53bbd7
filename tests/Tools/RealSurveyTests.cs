using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;
using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

public sealed class RealSurveyTests : Scratch
{
    private static readonly string GaLayers = string.Join(
        ',',
        Enumerable.Range(0, 29).Select(j => Math.Round(4 * Math.Pow(1.1, j), 2))
    );

    private static string AusAem(string file = "Tempest-AusAEM-2020.dat") =>
        Places.Shared("data/tdem/ausaem-tempest-2020/" + file);

    [Fact]
    public void TheAusAemExampleRunsFromDeliveryToSlices()
    {
        Gisaem(
                "run",
                Path.Combine(Places.Repository, "examples/ausaem/workflow.toml"),
                "--set",
                "data=" + AusAem(""),
                "--set",
                "workspace=" + Workspace
            )
            .Succeeded();
        Table survey = Table("survey"),
            models = Table("models");
        Assert.Equal(
            [-8.859242, -16.034, -2.8, 6.7, 0.37, 9.281549, 58125.391],
            ((string[])["z_01", "primary_z", "tx_pitch", "tx_yaw", "tx_roll", "x_01", "Mag"]).Select(column =>
                survey[column][0]
            )
        );
        Assert.Equal(("1007001", "2020-08-28"), (survey.Texts("line")[0], survey.Texts("date")[0]));
        Assert.Equal(1277, models.Texts("status").Count(status => status == "ok"));
        Assert.Equal(11, Layers().Count(layer => layer.Output == "slices"));

        // The stored columns are enough to recompute the misfit.
        double Residual(string axis, int w) =>
            (
                models.Array(axis, 7)[w]
                + models["primary_" + axis][7]
                - models.Array("pred_" + axis, 7)[w]
                - models["pred_primary_" + axis][7]
            ) / models.Array(axis + "_sd", 7)[w];
        Checks.Close(
            models["phi_d"][7],
            Enumerable.Range(0, 15).Average(w => Math.Pow(Residual("x", w), 2) + Math.Pow(Residual("z", w), 2)) / 2,
            1e-6
        );
        Programs.ValidateGeoPackage(Workspace);
    }

    [Theory]
    [InlineData("xz", 10, 3.35, 12.3)]
    [InlineData("amplitude", 20, 1.0, 1.01)]
    public void AusAemFitsAtLeastAsWellAsGaAemAndShowsTheSameGround(
        string form,
        int every,
        double median,
        double ninetieth
    )
    {
        Run("import-survey --crs EPSG:28351 --system", AusAem("Tempest-25.0Hz.stm"), AusAem());
        Run(
            $"invert --input survey --thicknesses {GaLayers} --amplitude={form == "amplitude"} --where",
            $"fid % {every} = 1"
        );
        Table models = Table("models");
        Checks.AtMost(median, models["phi_d"].Median(), "median Φd");
        Checks.AtMost(ninetieth, Robust.Quantile(models["phi_d"], 0.9), "90th percentile Φd");
        Assert.All(
            models["txrx_dx"].Minus(models["input_txrx_dx"]).Concat(models["txrx_dz"].Minus(models["input_txrx_dz"])),
            move => Assert.InRange(move, -5.000001, 5.000001)
        );

        var theirs = Checks
            .ParseCsv(File.ReadAllText(Places.Shared($"reference/em/inversion-tempest-ausaem2020-{form}.csv")))
            .Select(row => new LayeredEarth(
                [.. Enumerable.Range(1, 30).Select(j => Checks.Parse(row[$"sigma{j:00}"]))],
                models.Array("thick", 0)
            ));
        Checks.AtMost(
            0.05,
            theirs
                .Select(
                    (earth, i) =>
                        Math.Abs(Math.Log10(models.Earth(i).MeanConductivity(0, 60) / earth.MeanConductivity(0, 60)))
                )
                .Median(),
            "decades from ga-aem's conductance of the top 60 m"
        );
    }

    [Fact]
    public void ThePrimaryFieldRebuiltFromGeometryGivesTheSameModels()
    {
        Run("import-survey --crs EPSG:28351 --system tempest-25hz", AusAem());
        Run("invert --input survey --output supplied --where fid%20=0");
        Run("invert --input survey --output rebuilt --where fid%20=0 --primary reconstructed");
        Table supplied = Table("supplied"),
            rebuilt = Table("rebuilt");
        Checks.AtMost(
            0.02,
            supplied
                .Rows.Select(
                    (_, i) =>
                        Math.Abs(
                            Math.Log10(
                                supplied.Earth(i).MeanConductivity(0, 60) / rebuilt.Earth(i).MeanConductivity(0, 60)
                            )
                        )
                )
                .Median(),
            "decades"
        );
    }

    [Fact]
    public void SyntheticSkyTemIsRecoveredBetterThanByGaAem()
    {
        string folder = Places.Shared("data/tdem/bhmar-skytem-synthetic/");
        string[] files = [folder + "Skytem-LM.stm", folder + "Skytem-HM.stm"];
        var floors = files
            .Zip([(5.1e-13, -0.31), (8.6e-14, -0.41)])
            .SelectMany(moment =>
                Systems
                    .Load(moment.First)
                    .Windows.Select(w => moment.Second.Item1 * Math.Pow(500 * (w.Open + w.Close), moment.Second.Item2))
            );
        Run(
            "import-survey --crs EPSG:28354 --column z=-35-52 --column z=-92-112",
            "--system",
            files[0],
            "--system",
            files[1],
            folder + "bhmar-skytem_synthetic_5_layer.dat"
        );
        Run(
            $"invert --input survey --noise-percent 3.7 --noise-floor {string.Join(',', floors)} --thicknesses "
                + $"{string.Join(',', Enumerable.Range(0, 29).Select(j => Math.Round(1.5 * Math.Pow(1.1, j), 2)))}"
        );
        Table models = Table("models");
        LayeredEarth Truth(int i) => new(models.Array("Conductivity", i), models.Array("Thickness", i));
        double Error(int i, double top, double bottom) =>
            Math.Log10(models.Earth(i).MeanConductivity(top, bottom) / Truth(i).MeanConductivity(top, bottom));
        Checks.AtMost(
            0.59,
            models
                .Rows.Select((_, i) => Enumerable.Range(0, 800).Select(d => Error(i, d / 10.0, (d + 1) / 10.0)).Rms())
                .Median(),
            "median rms error, decades"
        );

        double[] tops = models.Earth(0).Tops();
        double within = models
            .Rows.SelectMany(
                (_, i) =>
                    Enumerable
                        .Range(0, 20)
                        .Select(j =>
                            Math.Abs(Error(i, tops[j], tops[j + 1])) < 2 * models.Array("cond_sd", i)[j] ? 1.0 : 0
                        )
            )
            .Average();
        Checks.AtLeast(0.85, within, "share of layers within two posterior deviations");
    }

    [Theory]
    [InlineData("", "noise columns")]
    [InlineData(" --noise-percent 3", "estimated")]
    public void MenindeeSkyTemMapsItselfAndInvertsWithBothMoments(string noise, string said)
    {
        Assert.Contains(
            "Reversed the sign",
            Run(
                    "import-survey --crs EPSG:28354",
                    "--system",
                    Systems.MenindeeHigh,
                    "--system",
                    Systems.MenindeeLow,
                    Places.Shared("data/tdem/menindee-skytem-2015/coincidewithtempest.dat")
                )
                .Said()
        );
        Assert.Contains(said, Run("invert --input survey" + noise).Said());
        Table models = Table("models");
        Assert.Equal(Enumerable.Repeat(42.0, 720), models["data_used"]);
        Checks.AtMost(1.05, Robust.Quantile(models["phi_d"], 0.9), "90th percentile Φd");

        // HiQGA's inversion of the same line: 52 layer centres, then their log conductivities.
        double[][] theirs =
        [
            .. File.ReadLines(Places.Shared("data/models/menindee-skytem-hiqga/zipped.dat"))
                .Select(line => line.Split('\t', StringSplitOptions.RemoveEmptyEntries).Select(Checks.Parse).ToArray()),
        ];
        var differences = Enumerable
            .Range(0, 36)
            .Select(i => i * 20)
            .SelectMany(i =>
                Enumerable
                    .Range(2, 28)
                    .Select(j =>
                        Math.Log10(models.Earth(i).MeanConductivity(theirs[i][11 + j], theirs[i][11 + j] + 0.01))
                        - theirs[i][63 + j]
                    )
            );
        Checks.AtMost(0.2, differences.Rms(), "rms decades from HiQGA");
    }

    [Fact]
    public void HeaderlessMenindeeTempestInvertsWithColumnsByNumber()
    {
        const string Roles =
            "x=1-15 z=-16-30 rx_pitch=-31 rx_roll=32 rx_yaw=-33 tx_pitch=-34 tx_roll=35 tx_yaw=-36 txrx_dx=37 "
            + "txrx_dz=38 txrx_dy=39 easting=40 northing=41 tx_height=42 primary_x=43 primary_z=-44 elevation=45 "
            + "fiducial=46 line=47";
        Run(
            "import-survey --crs EPSG:28354 --system tempest-25hz --column "
                + Roles.Replace(" ", " --column ", StringComparison.Ordinal),
            Places.Shared("data/tdem/menindee-tempest/L9000001.XYZ")
        );
        Checks.AtMost(1.05, Run("invert --input survey --where fid%5=0").Number("phi_d_90"), "90th percentile Φd");
    }
}
