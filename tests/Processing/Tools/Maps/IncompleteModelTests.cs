using System.Text.Json;
using System.Xml.Linq;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Maps;

/// <summary>Models that lack an elevation, a layer or a basement are never passed over in silence.</summary>
public sealed class IncompleteModelTests : TrueModels
{
    [Theory]
    [InlineData("sections")]
    [InlineData("basement --threshold 0.02")]
    [InlineData("depth-slices --elevations 170,160")]
    public void MissingElevationsAreWarnedOfAndATerrainSuppliesThem(string command)
    {
        Run("grid --input survey_truth --field elevation --output ground");
        Sql("UPDATE survey_truth SET elevation = NULL WHERE fid BETWEEN 101 AND 130");

        JsonElement without = Run($"{command} --input survey_truth --output without");
        JsonElement supplied = Run($"{command} --input survey_truth --output supplied --terrain ground");

        Assert.Contains("30 of 1,600 models have no elevation", without.Said());
        Assert.Contains("30 soundings took their elevation", supplied.Said());
        Assert.DoesNotContain("no elevation", supplied.Said());
    }

    [Fact]
    public void AnImportTakesElevationsFromATerrain()
    {
        Run("grid --input survey_truth --field elevation --output ground");
        object[][] rows =
        [
            [West + 500, South + 600, 0.1, 0.01, 50],
            [West - 9000, South + 600, 0.1, 0.01, 50],
        ];
        string file = Csv("m.csv", "x,y,cond_1,cond_2,thick_1", rows);

        JsonElement summary = Run("import-models --crs 28355 --unit S/m --output theirs --terrain ground", file);

        double[] elevations = Table("theirs")["elevation"];
        Checks.Within(Grid("ground").Sample(West + 500, South + 600), elevations[0], 1e-3);
        Assert.Equal(double.NaN, elevations[1]);
        Assert.Contains("1 soundings lie outside", summary.Said());
    }

    [Fact]
    public void ANullMiddleLayerDoesNotMakeAHalfSpaceOfTheOneAbove()
    {
        Sql("UPDATE survey_truth SET cond_02 = NULL WHERE fid = 9");

        JsonElement summary = Run("basement --input survey_truth --threshold 0.02 --median-length 0 --mean-length 0");

        Assert.Contains("lacks its conductivity", summary.Said());
        Assert.Equal(double.NaN, Table("basement")["basement_depth"][8]);
    }

    [Fact]
    public void APointIsJoinedToTheNearestSoundingThatHasAModel()
    {
        Run("invert --input survey --where fid<4");
        Sql("UPDATE survey SET tx_height = NULL WHERE fid = 1");
        Run("invert --input survey --where fid<4 --output culled");

        Run("nearest-fid --soundings culled --input models");

        double[] fiducials = Table("models")["fiducial"];
        Assert.Equal([fiducials[1], fiducials[1], fiducials[2]], Table("nearest")["fiducial"]);
    }

    [Fact]
    public void SparsePicksAreWarnedOf()
    {
        const string Basement = "basement --input survey_truth --threshold 0.02";
        Assert.DoesNotContain("see a basement", Run($"{Basement} --output whole").Said());
        IEnumerable<int> layers = Enumerable.Range(1, Table("survey_truth").Array("cond", 0).Length);
        string bottomless = string.Join(", ", layers.Select(layer => $"cond_{layer:00} = 0.5"));
        Sql($"UPDATE survey_truth SET {bottomless} WHERE fid > 100");

        Assert.Contains("Only 100 of 1,600 models see a basement", Run(Basement).Said());
    }

    [Fact]
    public void ASectionWithItsMisfitIsOneSvgElement()
    {
        Run("invert --input survey --where fid<20");

        JsonElement summary = Run("sections --input models --images", At("pictures"));

        XDocument picture = XDocument.Load(summary.GetProperty("files")[0].GetString()!);
        Assert.Single(picture.Descendants(), element => element.Name.LocalName == "svg");
    }
}
