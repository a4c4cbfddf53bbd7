using System.Text.Json;
using GisAem.Tests.Processing.Tools.Inversion;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Maps;

/// <summary>What the other tools make of posteriors.</summary>
[Collection<SharedPosteriors>]
public sealed class PosteriorProductTests : Scratch
{
    private const string Slices = "depth-slices --input posterior --depths 10,30";

    public PosteriorProductTests(PosteriorSurvey survey) => File.Copy(survey.Workspace, Workspace);

    [Fact]
    public void PercentileSlicesAreInOrderAndThoseOfResistivityTheOtherWayRound()
    {
        double[] low = Slice("low", "--statistic p10");
        double[] median = Slice("median", "--statistic median");
        double[] high = Slice("high", "--statistic p90");

        Checks.AtLeast(0.99, median.Minus(low).Share(gap => gap > 0), "cells with P10 under the median");
        Checks.AtLeast(0.99, high.Minus(median).Share(gap => gap > 0), "cells with P90 over it");
        Lists.AssertClose(
            [.. high.Select(value => 1 / value)],
            Slice("rho", "--statistic p10 --quantity resistivity"),
            1e-5
        );
        Assert.Contains(Layers(), layer => layer.Title == "10–30 m, P90");
    }

    [Fact]
    public void AProbabilityIsNearlyCertainOutsideTheBand()
    {
        double[] low = Slice("low", "--statistic p10");
        double[] high = Slice("high", "--statistic p90");
        double threshold = Figures.Median(Slice("median", "--statistic median"));

        double[] chances = Slice("chance", $"--probability-above {threshold}");

        Assert.All(chances, chance => Assert.InRange(chance, 0, 1));
        Checks.AtLeast(0.85, chances.Where((_, cell) => low[cell] > threshold).Average(), "where P10 passes");
        Checks.AtMost(0.15, chances.Where((_, cell) => high[cell] < threshold).Average(), "where P90 does not");
    }

    [Theory]
    [InlineData("--probability-above 50", "outside the prior")]
    [InlineData("--probability-above 0.1 --statistic p90", "Leave out --statistic")]
    public void AQuestionWithNoAnswerIsRefused(string options, string message) =>
        Assert.Contains(message, Refused($"{Slices} {options}"));

    [Fact]
    public void OrdinaryModelsHaveNoPercentiles() =>
        Assert.Contains("needs samples", Refused("depth-slices --input survey_truth --statistic p10"));

    [Fact]
    public void SamplesFollowTheirModelsThroughCopiesAndDeletions()
    {
        double[] before = Slice("before", "--statistic p90 --where posterior_id>20");
        Gisaem("copy", At("other.gpkg"), "--input", $"{Workspace}|layername=posterior").Succeeded();
        Workspace = At("other.gpkg");
        Sql("DELETE FROM posterior WHERE coalesce(posterior_id, 0) <= 20");

        Assert.Equal(before, Slice("after", "--statistic p90"));
    }

    [Fact]
    public void DamagedSamplesAreCounted()
    {
        Sql("UPDATE posterior_samples SET samples = 'oops' WHERE fid = 2");
        Sql("DELETE FROM posterior_samples WHERE fid = 3");

        Assert.Contains("2 of 63 models were left out, since their samples", Run(Slices).Warned());
    }

    [Fact]
    public void WithoutTheirTableTheMediansServeWithAWarning()
    {
        Sql("DELLAYER:posterior_samples");

        Assert.Contains("has lost its table of samples", Run(Slices).Warned());
        Assert.Contains("needs samples", Refused($"{Slices} --statistic p10 --output low"));
    }

    [Theory]
    [InlineData("--threshold 0.03")]
    [InlineData("--boreholes boreholes")]
    public void ABasementLiesInItsBandAtThePointsAndInTheGrids(string options)
    {
        Run($"basement --input posterior {options}");

        Table picks = Table("basement");
        double[] depths = picks["basement_depth"];
        int[] picked = [.. Enumerable.Range(0, depths.Length).Where(row => double.IsFinite(depths[row]))];
        Checks.AtLeast(50, picked.Length, "picks");
        Assert.All(picked, row =>
            Assert.InRange(depths[row], picks["basement_depth_p10"][row], picks["basement_depth_p90"][row])
        );
        Assert.Equal(
            picks["pick"].Select(double.IsFinite),
            picks["basement_probability"].Select(chance => chance > 0.5)
        );
        Assert.All(Filled("basement_depth").Minus(Filled("basement_depth_p10")), gap => Assert.True(gap >= 0));
        Assert.All(Filled("basement_depth_p90").Minus(Filled("basement_depth")), gap => Assert.True(gap >= 0));
        Assert.All(Filled("basement_probability"), chance => Assert.InRange(chance, 0, 1));
    }

    [Fact]
    public void ABasementThatRestsOnThePriorIsWarnedOf()
    {
        Assert.Contains("the prior alone gives", Run("basement --input posterior --threshold 0.003").Warned());
        Assert.DoesNotContain(
            "the prior alone",
            Run("basement --input posterior --threshold 0.05 --overwrite").Warned()
        );
        Assert.Contains("outside the prior", Refused("basement --input posterior --threshold 20 --overwrite"));
    }

    [Fact]
    public void SectionsFadeWithDepthAndShowTheBasementsBand()
    {
        Run("basement --input posterior --threshold 0.03");

        Run("sections --input posterior --basement basement --images", At("pictures"));

        double[] certainties = Table("sections")["certainty"];
        Assert.All(certainties, certainty => Assert.InRange(certainty, 0, 1));
        Checks.AtLeast(0.05, certainties.Share(certainty => certainty < 0.7), "faded cells");
        Checks.AtLeast(0.2, certainties.Share(certainty => certainty > 0.95), "clear cells");
        Assert.Contains("its P10 and P90", File.ReadAllText(Directory.GetFiles(At("pictures"))[0]));
    }

    [Fact]
    public void LogsAreSetAgainstTheBand()
    {
        JsonElement summary = Run("compare-logs --input posterior --logs logs");

        Assert.InRange(summary.Number("independent_in_band"), 0.3, 1);
        Table layers = Table("comparison_layers");
        Assert.All(layers["aem_p90"].Minus(layers["aem_p10"]), width => Assert.True(width > 0));
    }

    [Fact]
    public void AClayModelIsMadeOfTheSamples()
    {
        const string Command = "clay-fraction --input posterior --boreholes boreholes --depths 0,10,20";
        JsonElement summary = Run($"{Command} --output first");
        Sql("UPDATE posterior SET cond_02 = 10, cond_03 = 10 WHERE status = 'ok'");

        Run($"{Command} --output second");

        Assert.Contains("come from its samples", summary.Said());
        string top = Layers().First(layer => layer.Kind == "clay-fraction").Name;
        Assert.Equal(Filled(top), Filled(top.Replace("first", "second")));
    }

    [Fact]
    public void LevellingMovesTheBandAndLeavesOrdinaryModels()
    {
        Run("microlevel --input posterior");

        Table before = Table("posterior").Where("status", "ok");
        Table after = Table("levelled").Where("status", "ok");
        Assert.NotEqual(before["cond_03"], after["cond_03"]);
        Lists.AssertClose(Ratios(before), Ratios(after), 1e-9);
        Assert.Contains("needs samples", Refused("depth-slices --input levelled --statistic p10"));
        Assert.Contains("lose its samples", Refused("microlevel --input posterior --output posterior --overwrite"));

        static double[] Ratios(Table table) =>
            [.. table["cond_p90_03"].Zip(table["cond_03"], (high, median) => high / median)];
    }

    [Fact]
    public void AnExportedTableIsImportedAsItsMedians()
    {
        Run("export --input posterior --output", At("p.csv"));

        Run("import-models --output back --crs 28355", At("p.csv"));

        Lists.AssertClose(Table("posterior").Array("cond", 0), Table("back").Array("cond", 0), 1e-6);
    }

    [Fact]
    public void TheReportStatesThePriorAndDrawsPosteriors()
    {
        Run("report --output", At("r.html"));

        string page = File.ReadAllText(At("r.html"));
        Assert.Contains("layers of 0.0001 to 10 S/m", page);
        Assert.Contains(", fiducial ", page);
    }

    private double[] Slice(string output, string options)
    {
        Run($"{Slices} --output {output} {options}");
        return Filled($"{output}_010_030m");
    }

    private double[] Filled(string grid)
    {
        double[] values = [.. Grid(grid).Values.Where(float.IsFinite).Select(value => (double)value)];
        Assert.NotEmpty(values);
        return values;
    }
}
