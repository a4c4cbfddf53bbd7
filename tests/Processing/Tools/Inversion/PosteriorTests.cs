using System.Diagnostics;
using System.Text.Json;
using GisAem.Tests.Processing.Distributing;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Inversion;

/// <summary>What invert-probabilistic writes, and how it runs.</summary>
[Collection<SharedPosteriors>]
public sealed class PosteriorTests : Scratch
{
    private const string Few = "invert-probabilistic --input survey --where fid<5 --output few --effort 0.2";

    public PosteriorTests(PosteriorSurvey survey) => File.Copy(survey.Workspace, Workspace);

    [Fact]
    public void EverySoundingStaysWithItsBandInOrderOrWithAReason()
    {
        Table all = Table("posterior");
        Table fitted = all.Where("status", "ok");

        Assert.Equal(PosteriorSurvey.Soundings, all.Rows.Length);
        Assert.Contains("tx_height", all.Texts("status")[PosteriorSurvey.Broken - 1]);
        Assert.Equal(fitted["posterior_id"], Table("posterior_samples")["posterior_id"]);
        for (int row = 0; row < PosteriorSurvey.Soundings - 1; row++)
        {
            Assert.All(fitted.Array("cond", row).Minus(fitted.Array("cond_p10", row)), gap => Assert.True(gap >= 0));
            Assert.All(fitted.Array("cond_p90", row).Minus(fitted.Array("cond", row)), gap => Assert.True(gap >= 0));
            Assert.All(fitted.Array("p_interface", row), probability => Assert.InRange(probability, 0, 1));
        }
        Checks.AtMost(2.5, fitted["phi_d"].Largest(), "worst Φd");
        Assert.Equal(
            fitted["r_hat"].Select(value => value > 1.3),
            fitted.Texts("flags").Select(flags => flags.Contains("unconverged"))
        );
    }

    [Fact]
    public void TwoRanksAndAResumedRunGiveExactlyTheSameSamples()
    {
        Process killed = Programs
            .Start(Places.Executable, Words($"{PosteriorSurvey.Command} --threads 1 --output again"))
            .Until("progress: Sampling");
        killed.Kill();
        Programs.Finish(killed);

        Outcome resumed = this.RunOpenMpi(ranks: 2, $"{PosteriorSurvey.Command} --output again");

        resumed.Succeeded();
        Assert.Contains("Resumed", resumed.Error);
        ModelTables.AssertSameValues(Table("posterior"), Table("again"));
        ModelTables.AssertSameValues(Table("posterior_samples"), Table("again_samples"));
    }

    [Fact]
    public void WithoutDataTheBandIsThePriorAndNothingIsSeen()
    {
        Run("invert-probabilistic --input survey --where fid<5 --output blind --noise-floor 1e6 --prior-range 0.001,1");

        Table blind = Table("blind");
        Checks.Within(-2.7, blind["cond_p10_10"].Average(Math.Log10), 0.1);
        Checks.Within(-0.3, blind["cond_p90_10"].Average(Math.Log10), 0.1);
        Assert.All(blind.Texts("flags"), flags => Assert.Contains("no depth seen", flags));
    }

    [Fact]
    public void APriorThatIsTooNarrowIsNamed()
    {
        JsonElement summary = Run($"{Few} --prior-range 0.0001,0.02");

        Assert.Contains("Widen --prior-range", summary.Warned());
        Assert.Contains(Table("few").Texts("flags"), flags => flags.Contains("at the prior's limit"));
    }

    [Fact]
    public void NoiseThatIsUnderstatedIsFound()
    {
        Run($"{Few} --noise-percent 3 --no-audit --noise-floor 0");
        double[] stated = Table("few")["noise_factor"];
        Run($"{Few} --noise-percent 0.3 --no-audit --noise-floor 0 --overwrite");

        Checks.AtLeast(4, Table("few")["noise_factor"].Average() / stated.Average(), "rise of the noise factor");
    }

    [Fact]
    public void TheLayersOfTheResultDoNotChangeTheSamples()
    {
        Run(Few);
        string[] samples = Table("few_samples").Texts("samples");

        Run($"{Few} --thicknesses 5,5 --overwrite");

        Assert.Equal(3, Table("few").Array("cond_p90", 0).Length);
        Assert.All(Table("few")["doi"], depth => Assert.Equal(10, depth));
        Assert.Equal(samples, Table("few_samples").Texts("samples"));
    }

    [Fact]
    public void ThinningKeepsEveryLineAndSaysWhatItTook()
    {
        Sql("UPDATE survey SET tx_height = 35 WHERE tx_height IS NULL");

        JsonElement summary = Run("invert-probabilistic --input survey --output thin --effort 0.1 --spacing 500");

        Table thin = Table("thin");
        Assert.Equal(Table("survey").Texts("line").Distinct(), thin.Texts("line").Distinct());
        Assert.Contains($"takes {thin.Rows.Length} soundings", summary.Said());
        foreach (string line in thin.Texts("line").Distinct())
        {
            var rows = thin.Where("line", line).Rows;
            Assert.All(rows.Zip(rows[1..], (one, next) => one.Geometry!.Distance(next.Geometry)), step =>
                Assert.InRange(step, 500, 700)
            );
        }
    }

    [Theory]
    [InlineData("1")]
    [InlineData("1,0.1")]
    [InlineData("0,1")]
    [InlineData("0.01,0.1,1")]
    [InlineData("1,1000")]
    public void ABadRangeIsRefused(string range) =>
        Assert.Contains("--prior-range", Refused($"{Few} --prior-range {range}"));

    [Theory]
    [InlineData("tempest-25hz", "")]
    [InlineData("tempest-25hz", " --amplitude")]
    [InlineData("resolve", "")]
    public void OtherSystemsAreFittedWithTheirGeometry(string system, string options)
    {
        Run($"simulate --system {system} --soundings 30 --output other");

        JsonElement summary = Run(
            $"invert-probabilistic --input other --output few --spacing 50 --effort 0.2{options}"
        );

        Checks.AtMost(2, summary.Number("phi_d_median"), "median Φd");
        Assert.All(Table("few")["tx_height_sd"], deviation => Assert.InRange(deviation, 0.05, 3));
    }

    [Fact]
    public void InvertingAPosteriorAgainLeavesNoneOfItsColumns()
    {
        Run("invert --input posterior");

        Assert.DoesNotContain(Table("models").Info.Columns, column =>
            column.Name is "cond_p10_01" or "r_hat" or "posterior_id"
        );
    }
}
