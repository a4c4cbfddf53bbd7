using System.Text.Json;
using GisAem.GeoEngine.ClayFraction;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Clay;

/// <summary>The clay model of <see cref="ClaySurvey"/>, fitted once.</summary>
public sealed class FittedClayModel : Scratch
{
    public FittedClayModel()
    {
        ClaySurvey.ImportModels(this);
        BoreError = ClaySurvey.ImportBores(this);
        const string Constraints = "--horizontal-factor 1.3 --vertical-factor 1.1";
        Summary = Run($"{ClaySurvey.Command} --unrated-sd {BoreError} {Constraints} --elevations 40,30,20,10,0");
    }

    /// <summary>The rms error of the bores' clay fractions.</summary>
    public double BoreError { get; }

    public JsonElement Summary { get; }
}

/// <summary>A clay model of ground whose translator is known, and what can be made from it.</summary>
public sealed class FittedClayModelTests : Scratch, IClassFixture<FittedClayModel>
{
    private readonly FittedClayModel _model;

    public FittedClayModelTests(FittedClayModel model)
    {
        _model = model;
        File.Copy(model.Workspace, Workspace);
    }

    [Fact]
    public void TheBoresAreFittedToTheirErrors() => Assert.InRange(_model.Summary.Number("r_dat"), 0.7, 1.2);

    [Theory]
    [InlineData("validation_uniform_rms", 0.7)]
    [InlineData("validation_bores_alone_rms", 0.85)]
    public void LeftOutBoresArePredictedBetterThanByTheBaselines(string baseline, double limit)
    {
        double ratio = _model.Summary.Number("validation_rms") / _model.Summary.Number(baseline);

        Checks.AtMost(limit, ratio, $"left-out error over {baseline}");
    }

    [Fact]
    public void AVaryingTranslatorIsRecovered()
    {
        Table nodes = Table("clay_translator");
        IEnumerable<Translator> truths = nodes
            .Positions()
            .Select(node => ClaySurvey.TrueTranslator(node.X - ClaySurvey.West));

        IEnumerable<double> expected = truths.Select(truth => Math.Log(truth.Low + truth.Up));
        IEnumerable<double> found = nodes["m_low"].Zip(nodes["m_up"], (low, up) => Math.Log(low + up));

        Checks.AtMost(0.08, found.Minus(expected).Rms(), "rms of ln cut-off");
    }

    [Fact]
    public void EveryNodeStatesAnUncertainty() =>
        Assert.All(Table("clay_translator")["m_up_factor"], factor => Assert.InRange(factor, 1.01, 1.5));

    [Fact]
    public void ClayThicknessIsTheSumOverItsIntervals()
    {
        double ValueOf(string grid) => Grid(grid).Nearest(503_000, 6_202_000);

        double fractions = ValueOf("clay_040_030m") + ValueOf("clay_030_020m") + ValueOf("clay_020_010m");

        Checks.Within(10 * fractions, ValueOf("clay_thickness_000_030m"), 1e-3);
    }

    [Fact]
    public void AFixedTranslatorGivesTheSameModelEvenWithAnIntervalDeleted()
    {
        Sql("DELETE FROM clay_translator WHERE top = 40");

        ApplyTranslator($"fixed --unrated-sd {_model.BoreError} --output again");

        Assert.Contains(Grid("again_030_020m").Values, float.IsFinite);
        Assert.Equal(Grid("clay_030_020m").Values, Grid("again_030_020m").Values);
    }

    [Fact]
    public void ATightPriorHoldsTheTranslator()
    {
        Sql("DELETE FROM clay_translator WHERE top = 40");

        ApplyTranslator("fixed --output again");
        ApplyTranslator("prior --prior-factor 1.001 --folds 0 --output held");

        Lists.AssertClose(Table("again_translator")["m_up"], Table("held_translator")["m_up"], 1e-3);
    }

    [Fact]
    public void ZonesAreNumberedByRisingResistivity()
    {
        Run("cluster --input clay --clusters 3 --extra clay_terrain --weights 1,2,0.5");

        double[] resistivities = Table("clusters_statistics")["log10_resistivity"];
        Assert.Equal(3, resistivities.Count(double.IsFinite));
        Assert.Equal(resistivities.Order(), resistivities);
    }

    [Fact]
    public void SectionsOfZonesAreDrawn()
    {
        Run("cluster --input clay --clusters 3 --extra clay_terrain --weights 1,2,0.5");

        Run("sections --input clusters --boreholes boreholes --images", At("pictures"));

        Assert.NotEmpty(Directory.GetFiles(At("pictures"), "*.svg"));
    }

    private void ApplyTranslator(string options) =>
        Run($"{ClaySurvey.Command} --translator clay_translator --translator-as {options}");
}
