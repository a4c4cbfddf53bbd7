using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Distributing;

/// <summary>Inversions under real MPI give the results of one process.</summary>
public sealed class MpiTests : Scratch
{
    private const string CoilSurvey =
        "simulate --system resolve --line-spacing 150 --sounding-spacing 15 --noise-percent 1";
    private const string Noise = "--noise-percent 1 --noise-floor 3";

    [Fact]
    public void TwoRanksGiveExactlyTheModelsOfOneProcess()
    {
        Run("simulate --soundings 600 --sounding-spacing 40");
        Sql("UPDATE survey SET tx_height = NULL WHERE fid % 50 = 0");

        Run("invert --input survey --staged --output one");
        this.RunOpenMpi(ranks: 2, "invert --input survey --staged --output two").Succeeded();

        ModelTables.AssertSameValues(Table("one"), Table("two"));
    }

    [Fact]
    public void ARefusalEndsEveryRank()
    {
        Run("simulate --soundings 5");

        Outcome outcome = this.RunOpenMpi(ranks: 2, "invert --input nothing");

        Assert.Equal(2, outcome.Code);
        Assert.Contains("no layer 'nothing'", outcome.Error);
    }

    [Theory]
    [InlineData("invert")]
    [InlineData("invert-holistic")]
    public void MpichServesBothInversions(string tool)
    {
        Run($"{CoilSurvey} --soundings 800");
        Sql("UPDATE survey SET tx_height = tx_height + fid % 3 * 0.5");
        string command = $"{tool} --input survey --layers 8 {Noise}";

        Run($"{command} --output one");
        this.RunMpich(ranks: 2, $"{command} --output two").Succeeded();

        Checks.AtMost(0.01, WorstDifference("cond_04"), $"{tool}: largest relative difference");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void RanksShareAHolisticInversionEvenIfSomeGetNoRows(int ranks)
    {
        const string Command = $"invert-holistic --input survey {Noise} --calibrate bias --max-iterations 4";
        Run($"{CoilSurvey} --soundings 1500");

        Run($"{Command} --output one");
        this.RunOpenMpi(ranks, $"{Command} --output two").Succeeded();

        Checks.AtMost(0.01, WorstDifference("cond_08"), "largest relative difference");
    }

    private double WorstDifference(string column) =>
        Lists.WorstRelativeError(Table("one")[column], Table("two")[column]);
}
