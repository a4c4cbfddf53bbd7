using System.Text.Json;
using GisAem.Tests.Support;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Processing.Tools.Boreholes;

/// <summary>A simulated survey and five logs, inverted freely and with the first log as a guide.</summary>
public sealed class GuidedSurvey : Scratch
{
    public GuidedSurvey()
    {
        Run("simulate --soundings 400 --sounding-spacing 40 --bores 4 --bore-folder", At("b"));
        Run("import-boreholes --crs 28355", At("b"));
        string far = this.WriteLines(
            "far.csv",
            "bore,x,y,depth,cond_mSm",
            "<b>far,490000,6050000,1,5",
            "<b>far,490000,6050000,2,5",
            "<b>far,490000,6050000,3,5"
        );
        Run("import-logs --crs 28355 --boreholes boreholes --cut-below BH04=1", At("b/logs"), far);

        Run("invert --input survey --output free");
        Run("invert --input survey --output guided --logs", $"{Workspace}|layername=logs|subset=borehole_id = 'BH01'");
        Run("compare-logs --input free --logs logs --output before");
        Run("compare-logs --input guided --logs logs --output after");
    }
}

/// <summary>Logs as a guide to the inversion, and as a check of it.</summary>
public sealed class LogGuidanceTests(GuidedSurvey survey) : IClassFixture<GuidedSurvey>
{
    [Fact]
    public void ALogThatCannotBeComparedStaysWithItsReason() =>
        Assert.Equal(
            ["ok", "ok", "ok", "no usable samples", "no sounding in reach"],
            survey.Table("after").Texts("status")
        );

    [Fact]
    public void ALogThatGuidedTheModelsIsNotCountedAsIndependent() =>
        Assert.Equal(["constraint", "independent"], survey.Table("after").Texts("role")[..2]);

    [Fact]
    public void ALogDrawsTheNearestModelToIt()
    {
        double free = DistanceFromFirstLog(survey.Table("before_layers"));
        double guided = DistanceFromFirstLog(survey.Table("after_layers"));

        Checks.AtMost(0.6, guided / free, "distance from the log, guided over free");
    }

    [Fact]
    public void ModelsBeyondALogsReachAreUntouched()
    {
        Coordinate collar = survey.Table("logs").Positions()[0];
        Coordinate[] soundings = survey.Table("free").Positions();
        double[] changes = survey.Table("guided")["cond_09"].Minus(survey.Table("free")["cond_09"]);

        IEnumerable<double> farChanges = changes.Where((_, row) => soundings[row].Distance(collar) > 600);

        Assert.Equal(0, farChanges.LargestSize());
    }

    [Fact]
    public void ABoresNameStaysTextInTheReport()
    {
        survey.Run("report --output", survey.At("r.html"));

        Assert.Contains("<td>&lt;b&gt;far</td>", File.ReadAllText(survey.At("r.html")));
    }

    [Fact]
    public void ModelsWithoutDeviationsNeedOneStated() =>
        Assert.Contains("--model-sd", survey.Refused("compare-logs --input survey_truth --logs logs --output refused"));

    [Fact]
    public void TheTrueModelsAgreeWithTheLogs()
    {
        JsonElement summary = survey.Run(
            "compare-logs --input survey_truth --logs logs --model-sd 0.1 --survey survey"
        );

        Checks.AtMost(1.5, summary.Number("independent_modmod"), "ModMod of the true models");
    }

    /// <summary>The rms of ln(model / log), over the layers that the first log fixes well.</summary>
    private static double DistanceFromFirstLog(Table comparison)
    {
        Table layers = comparison.Where("borehole_id", "BH01");
        double[] deviations = layers["log_sd"];
        IEnumerable<double> ratios = layers["aem_cond"].Zip(layers["log_cond"], (model, log) => Math.Log(model / log));
        return ratios.Where((_, layer) => deviations[layer] < 0.08).Rms();
    }
}
