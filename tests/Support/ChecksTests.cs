using Xunit.Sdk;

namespace GisAem.Tests.Support;

/// <summary>A check that cannot fail proves nothing, so the checks are themselves tried on NaN.</summary>
public sealed class ChecksTests
{
    private static readonly double[] s_withGap = [1, double.NaN, 3];

    [Fact]
    public void NaNFailsEveryComparison()
    {
        Fails(() => Checks.AtMost(1, double.NaN, "NaN"));
        Fails(() => Checks.AtLeast(1, double.NaN, "NaN"));
        Fails(() => Checks.Close(double.NaN, double.NaN, 1));
        Fails(() => Checks.Within(double.NaN, double.NaN, 1));
        Fails(() => Checks.Close(double.PositiveInfinity, 1, 1));
    }

    [Fact]
    public void OneNaNFailsEveryStatistic()
    {
        Fails(() => s_withGap.Largest());
        Fails(() => s_withGap.Smallest());
        Fails(() => s_withGap.Median());
        Fails(() => s_withGap.Rms());
        Fails(() => s_withGap.Share(value => value > 0));
        Fails(() => Figures.Correlation(s_withGap, [1, 2, 3]));
    }

    [Fact]
    public void AStatisticOfNothingFails() => Fails(() => Array.Empty<double>().Median());

    [Fact]
    public void ListsOfUnequalLengthsCannotBeCompared() => Fails(() => s_withGap.Minus([1]));

    private static void Fails(Action check) => Assert.ThrowsAny<XunitException>(check);
}
