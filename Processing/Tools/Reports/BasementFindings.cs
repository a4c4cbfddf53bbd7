using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Storage;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>Follows the maps of a basement with its threshold, and with how it agrees with bores.</summary>
internal sealed class BasementFindings(ReportPage page, ReportSources sources)
{
    /// <summary>Writes nothing for an output of another tool.</summary>
    public void Write(IEnumerable<LayerInfo> output)
    {
        foreach (LayerInfo picks in output.Where(layer => layer.Is(LayerKind.Basement)))
        {
            NamedRow[] bores = sources.RowsBeside(picks, LayerKind.BasementBores);
            NamedRow[] trials = sources.RowsBeside(picks, LayerKind.BasementThresholds);
            page.Paragraph($"The basement is picked at {Figure(picks.Number(LayerProperty.Threshold))} S/m.");
            if (bores.Length > 0)
                WriteAgreement(bores, trials);
        }
    }

    private static string[] AgreementCells(string name, NamedRow[] bores, Column predicted)
    {
        Agreement fit = Agreement.Of(
            bores.Select(bore => bore[BasementColumns.KnownDepth]),
            bores.Select(bore => bore[predicted])
        );
        return [name, $"{fit.Count}", Figure(fit.Rms), Figure(fit.Bias, "F1"), Figure(fit.Correlation)];
    }

    private static Chart DepthChart(NamedRow[] bores)
    {
        Chart chart = new(
            "Depth to basement at the bores",
            new ChartAxis("Known (m)"),
            new ChartAxis("From the survey (m)")
        );
        chart.Diagonal(bores.Select(bore => bore[BasementColumns.KnownDepth]));
        return chart.Dots(bores.Points(BasementColumns.KnownDepth, BasementColumns.Depth), Chart.Series(0), size: 3.5);
    }

    private static Chart ThresholdChart(NamedRow[] trials)
    {
        Chart chart = new(
            "Thresholds tried",
            new ChartAxis("Threshold (S/m)", Logarithmic: true),
            new ChartAxis("Rms error (m)", Low: 0)
        );
        return chart.Line(trials.Points(BasementColumns.Threshold, BasementColumns.Rms), Chart.Series(0));
    }

    private void WriteAgreement(NamedRow[] bores, NamedRow[] trials)
    {
        page.Table(
            ["", "Bores", "Rms error (m)", "Bias (m)", "Correlation"],
            [
                AgreementCells("Fit", bores, BasementColumns.Depth),
                AgreementCells("Each bore left out", bores, BasementColumns.CrossValidated),
            ]
        );
        page.Charts(DepthChart(bores), ThresholdChart(trials));
    }
}
