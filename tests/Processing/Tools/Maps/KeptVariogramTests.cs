using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Maps;

/// <summary>Kriging with a variogram that an earlier run fitted on a log scale.</summary>
public sealed class KeptVariogramTests : Scratch
{
    private const string Krige = "krige --input points --field v --variogram variogram";

    public KeptVariogramTests()
    {
        List<object[]> points = [];
        for (int i = 0; i < 100; i++)
        {
            double value = Math.Exp(3 * Math.Sin(i % 10 / 2.0) * Math.Cos(i / 30.0));
            points.Add([500000 + i % 10 * 50, 6200000 + i / 10 * 50, value]);
        }

        Run("import-points --crs 25832", Csv("p.csv", "x,y,v", points));
        Run("variogram --input points --field v --scale log");
    }

    [Fact]
    public void TheVariogramBringsItsScale()
    {
        Run($"{Krige} --scale log --output stated");
        Run(Krige);

        Assert.Contains(Grid("kriged").Values, float.IsFinite);
        Assert.Equal(Grid("stated").Values, Grid("kriged").Values);
    }

    [Theory]
    [InlineData("--scale linear", "--scale log")]
    [InlineData("--range 50", "whole model")]
    public void AnOptionThatContradictsItIsRefused(string option, string message) =>
        Assert.Contains(message, Refused($"{Krige} {option}"));
}
