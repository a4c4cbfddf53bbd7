using GisAem.GeoEngine;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Running;

/// <summary>Input past a stated limit is refused, and the limit is named.</summary>
public sealed class LimitTests : Scratch
{
    [Fact]
    public void AnOverlongLineIsRefused()
    {
        string file = Write("p.csv", Repeated("1", Limits.LineLength + 1));

        Assert.Contains("characters long", Refused("import-points --crs 25832", file));
    }

    [Fact]
    public void TooManyColumnsAreRefused()
    {
        string row = Repeated("1,", Limits.Columns) + "1";

        Assert.Contains(
            $"limit is {Limits.Columns}",
            Refused("import-points --crs 25832", this.WriteLines("p.csv", row, row))
        );
    }

    [Fact]
    public void EndlessNestingInAnStmFileIsRefused() =>
        Assert.Contains("nested", RefusedSystem("s.stm", Repeated("A Begin\n", 100_000)));

    [Fact]
    public void EndlessNestingInATomlFileIsRefused() =>
        Assert.Contains("not valid TOML", RefusedSystem("s.toml", "a = " + Repeated("[", 100_000)));

    [Fact]
    public void TooManyCoilPairsAreRefused()
    {
        const string Pair = "[[coils]]\nfrequency = 100\norientation = 'HCP'\nseparation = 8\n";

        string message = RefusedSystem("s.toml", Repeated(Pair, Limits.WindowsPerSystem + 1));

        Assert.Contains($"{Limits.WindowsPerSystem} coil pairs", message);
    }

    [Fact]
    public void TooManyLayersAreRefused()
    {
        Run("simulate --soundings 5");

        Assert.Contains(
            $"limit is {Limits.Layers}",
            Refused("invert --input survey --thicknesses " + Repeated("1,", Limits.Layers))
        );
    }

    private static string Repeated(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private string RefusedSystem(string name, string text)
    {
        string models = Write("m.csv", "conductivity,tx_height\n0.1,30\n");
        Outcome outcome = Gisaem("forward", "--system", Write(name, text), "--models", models);
        Assert.Equal(2, outcome.Code);
        return outcome.Error;
    }
}
