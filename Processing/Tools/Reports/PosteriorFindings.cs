using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Sampling;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>Adds to a chapter of posteriors their prior, how they converged, and a few of them in full.</summary>
internal sealed class PosteriorFindings(ReportPage page, InputLayer layer, EarthPrior prior)
{
    private const int SoundingsShown = 3;
    private const int SamplesShown = 50;

    // In pixels.
    private const int Width = 400;
    private const int Height = 440;

    /// <param name="models">Those of the layer, with their bands.</param>
    public void Write(ModelSet models)
    {
        page.Paragraph(
            $"These models are the medians of posteriors. {PosteriorLayer.Describe(prior)} "
                + "Where the data say little, the bands are those of this prior, and sections fade."
        );
        WriteConvergence();
        if (PosteriorSamples.Of(layer) is not { } samples)
            return;

        ModelPoint[] shown = EvenSample.Of(
            Array.FindAll(models.Models, model => model.Earth is not null),
            SoundingsShown
        );
        var charts = new Chart?[shown.Length];
        samples.ForEach(models with { Models = shown }, new Work(Threads: 1), (i, earths) =>
            charts[i] = Draw(shown[i], earths)
        );
        page.Charts(charts.OfType<Chart>());
    }

    private void WriteConvergence()
    {
        var (_, fields) = layer.ReadFields([
            layer.Require(PosteriorColumns.Agreement),
            layer.Require(PosteriorColumns.NoiseFactor),
        ]);
        string[] figures =
        [
            .. fields.SelectMany(values =>
                new[] { Figure(Robust.Median(values)), Figure(Robust.Quantile(values, fraction: 0.9)) }
            ),
        ];
        page.Table(
            [
                "r_hat, median (1 is converged)",
                "r_hat, 90th percentile",
                "Noise over that stated, median",
                "90th percentile",
            ],
            [figures]
        );
    }

    private Chart Draw(ModelPoint model, LayeredEarth[] samples)
    {
        string line = model.Line is null ? "A sounding" : $"Line {model.Line}";
        string title = double.IsNaN(model.Fiducial) ? line : $"{line}, fiducial {model.Fiducial:0.##}";
        ChartAxis conductivity = new("Conductivity (S/m)", Logarithmic: true, prior.Lowest, prior.Highest);
        ChartAxis depth = new("Depth (m)", Low: 0, High: prior.Deepest, Downward: true);
        Chart chart = new(title, conductivity, depth, Width, Height);
        foreach (var (index, earth) in EvenSample.Of(samples, SamplesShown).Index())
            chart.Line(Steps(earth, earth.Conductivities), Chart.Grey.Faded, index == 0 ? "samples" : null, width: 0.6);

        LayeredEarth median = model.Earth!;
        if (model.Band is { } band)
        {
            chart.Line(Steps(median, band.P10), Chart.Series(0), "P10, P90", width: 1);
            chart.Line(Steps(median, band.P90), Chart.Series(0), width: 1);
        }
        chart.Line(Steps(median, median.Conductivities), Chart.Series(1), "median", width: 2);
        double seen = model.DepthOfInvestigation;
        return chart.Line([(prior.Lowest, seen), (prior.Highest, seen)], Chart.Black, "doi", width: 1, dashed: true);
    }

    private IEnumerable<(double X, double Y)> Steps(LayeredEarth layers, double[] values)
    {
        double[] boundaries = [.. layers.Tops(), prior.Deepest];
        for (int index = 0; index < values.Length; index++)
        {
            yield return (values[index], boundaries[index]);
            yield return (values[index], boundaries[index + 1]);
        }
    }
}
