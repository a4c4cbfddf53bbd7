using System.Text.Json;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Clay;

/// <summary>The Scott Valley example, run once.</summary>
public sealed class ScottValleyExample : Scratch
{
    private readonly Lazy<JsonElement> _run;

    public ScottValleyExample() => _run = new(() => this.RunExample("scott-valley", Data, $"report={At("r.html")}"));

    public static string Data => Places.Shared("data/clay-fraction/scott-valley");

    /// <summary>The summary of the clay-fraction step. Without the real files, the test that asks is skipped.</summary>
    public JsonElement Fit() => _run.Value.GetProperty("steps")[2];
}

/// <summary>A clay model from real resistivities and drillers' logs.</summary>
public sealed class ScottValleyTests(ScottValleyExample example) : IClassFixture<ScottValleyExample>
{
    // Columns of the published model.
    private const int Easting = 2;
    private const int Northing = 3;
    private const int Top = 5;
    private const int Bottom = 6;
    private const int ClayFraction = 9;

    // Only just: drillers' logs here are mostly noise.
    [Theory]
    [InlineData("validation_uniform_rms")]
    [InlineData("validation_bores_alone_rms")]
    public void LeftOutBoresArePredictedNoWorseThanByTheBaselines(string baseline)
    {
        JsonElement fit = example.Fit();

        Checks.AtMost(fit.Number(baseline), fit.Number("validation_rms"), $"left-out rms, against {baseline}");
    }

    [Fact]
    public void TheModelCorrelatesWithThePublishedOne()
    {
        example.Fit();
        LayerInfo[] intervals = [.. example.Layers().Where(layer => layer.Kind == "clay-fraction")];
        Dictionary<string, Grid> grids = intervals.ToDictionary(layer => layer.Name, layer => example.Grid(layer.Name));

        double[][] published = [.. PublishedRows()];
        List<double> theirs = [];
        List<double> ours = [];
        foreach (double[] row in published)
        {
            double middle = (row[Top] + row[Bottom]) / 2;
            LayerInfo? interval = intervals.FirstOrDefault(layer => layer.Bottom >= middle);
            double fraction = interval is null ? double.NaN : grids[interval.Name].Sample(row[Easting], row[Northing]);
            if (double.IsNaN(fraction))
                continue;
            theirs.Add(row[ClayFraction]);
            ours.Add(fraction);
        }

        // The published model goes deeper than ours.
        Checks.AtLeast(21_900, ours.Count, $"values compared, of {published.Length}");

        Checks.AtLeast(0.85, Figures.Correlation(theirs, ours), "correlation with the published model");
    }

    private static IEnumerable<double[]> PublishedRows()
    {
        IEnumerable<string> lines = File.ReadLines(Path.Combine(ScottValleyExample.Data, "West_Scott_CF_ctg.xyz"));
        return lines.Skip(1).Select(PlainText.Numbers);
    }
}
