using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Import;

/// <summary>Models that other programs wrote.</summary>
public sealed class RealModelImportTests : Scratch
{
    private const string HiqgaColumns =
        "--column easting=1 --column northing=2 --column elevation=3 --column fiducial=4 --column line=5 "
        + "--column depth_centre=12-63 --column conductivity=64-115 --column phi_d=116";

    private const string AusAemModels = "models/ausaem-galei-2019/AusAEM_02_NT&WA_AEM_Tranche1_GA_vsum_inversion.dat";

    // Low and high bound the median conductivity near the surface, in S/m, so that a wrong unit shows. Shallow models
    // are those that end above their fifth layer.
    [Theory]
    [InlineData("models/shellmound-resolve-2018/Resolve_model.csv", "--crs 5070", 9999, 30, 1, 0.01, 0.2)]
    [InlineData("models/west-kimberley-skytem-lci/300401.asc", "--crs 28351", 1340, 30, 2, 0.005, 0.2)]
    [InlineData("models/ga-aem-inversion-output/inversion.output-smalltest.dat", "--crs 28354", 202, 30, 4, 0.01, 0.5)]
    [InlineData(AusAemModels, "--crs 28353", 100, 30, 4, 0.002, 0.1)]
    [InlineData("models/menindee-skytem-hiqga/zipped.dat", "--crs 28354 " + HiqgaColumns, 720, 52, 1.25, 0.03, 0.5)]
    [InlineData("tdem/wisconsin-skytem-2021/skytem_inverted_models.csv", "--crs 3071", 2000, 40, 0.75, 0.0005, 0.05)]
    [InlineData("fdem/bookpurnong-resolve-2008/simpeg_models.csv", "--crs 28354", 1022, 31, 1, 0.05, 2)]
    [InlineData("clay-fraction/scott-valley/West_Scott_CF_ctg.xyz", "--crs 3310", 2087, 24, 5, 0.003, 0.03, 163)]
    public void RealModelsImportAndGiveSlicesAndSections(
        string file,
        string options,
        int rows,
        int layers,
        double firstThickness,
        double low,
        double high,
        int shallowModels = 0
    )
    {
        Run($"import-models {options}", Places.Shared("data/" + file));

        Table models = Table("models");
        Assert.Equal(rows, models.Rows.Length);
        Assert.Equal(layers, models.Array("cond", 0).Length);
        double[] fifthLayer = models["cond_05"];
        Assert.Equal(shallowModels, fifthLayer.Count(double.IsNaN));
        Assert.InRange(fifthLayer.Where(double.IsFinite).Median(), low, high);
        IEnumerable<double> firstThicknesses = models["thick_01"].Where((_, row) => double.IsFinite(fifthLayer[row]));
        Checks.Within(firstThickness, firstThicknesses.Median(), 0.06);

        Run("depth-slices --input models --depths 0,10,20 --cell 200");
        IEnumerable<float> covered = Grid("slices_010_020m").Values.Where(float.IsFinite);
        Assert.InRange(covered.Select(value => (double)value).Median(), low, high);

        if (models.Info.IndexOf("line") < 0)
            return;
        JsonElement sections = Run(
            $"sections --input models --lines {models.Texts("line")[0]} --images",
            At("pictures")
        );
        Assert.Equal(1, sections.GetProperty("files").GetArrayLength());
    }

    [Fact]
    public void EveryWorkbenchVersionImportsWithNoOption()
    {
        string folder = Places.Shared("data/formats/aarhus-workbench");
        string[] files = Directory.GetFiles(folder, "*MOD_inv*", SearchOption.AllDirectories);

        Assert.Equal(4, files.Length);
        foreach (string file in files)
        {
            Run("import-models --overwrite", file);

            Table models = Table("models");
            Assert.Empty(models.FailedRows());
            Assert.True(models["doi"].Smallest() > 0);
            Assert.True(models["cond_sd_03"].Smallest() > 0);
            Assert.True(models["phi_d"].Smallest() > 0);
        }
    }
}
