using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Storage;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>
/// The residuals of some bores against their logs, and what they might depend on: Table 1 and Figures 4 and 5 of
/// Christensen and Lawrie (2018).
/// </summary>
internal sealed class ResidualFindings(ReportPage page)
{
    private const int FewestBoresForCharts = 3;

    // Pixels: three charts fit side by side.
    private const int ChartWidth = 360;
    private const int ChartHeight = 280;

    // A histogram reaches at least this residual, so that good agreement looks good.
    private const double LeastHistogramEnd = 2;

    private static readonly Residual ModMod = new("ModMod", ComparisonColumns.ModMod);
    private static readonly Residual DatDat = new("DatDat", ComparisonColumns.DatDat);
    private static readonly Residual OfInversion = new("AEM data residual", ComparisonColumns.AemResidual);
    private static readonly Residual[] Residuals = [ModMod, DatDat, OfInversion];

    /// <summary>Writes the table, and the charts for which there is enough to show.</summary>
    /// <param name="layers">Those layers of the bores' models that their logs cover.</param>
    public void Write(NamedRow[] bores, NamedRow[] layers)
    {
        IEnumerable<string> titles = Residuals.Select(residual => residual.Title);
        page.Table(
            ["Bore", "Distance (m)", .. titles, "Gates that see below the log", "Status"],
            [.. bores.Select(BoreCells), .. SummaryRows(bores)]
        );
        page.Charts(bores.Length < FewestBoresForCharts ? [] : ChartsOfBores(bores));
        page.Charts(layers.Length == 0 ? [] : ChartsOfLayers(layers));
    }

    private static string[] BoreCells(NamedRow bore) =>
        [
            bore.Text(BoreholeColumns.Id) ?? "",
            Figure(bore[ComparisonColumns.Distance], "F0"),
            .. Residuals.Select(residual => Figure(bore[residual.Column], "F1")),
            Figure(bore[ComparisonColumns.GatesBelowLog]),
            bore.Text(Status.Column) ?? "",
        ];

    private static string[][] SummaryRows(NamedRow[] bores)
    {
        ResidualSummary[] summaries = Array.ConvertAll(Residuals, residual =>
            LogComparison.Summary(bores.Select(bore => bore[residual.Column]))
        );
        return
        [
            Row("Mean", summary => summary.Mean),
            Row("Standard deviation", summary => summary.Deviation),
            Row("Median", summary => summary.Median),
        ];

        string[] Row(string name, Func<ResidualSummary, double> figure) =>
            [name, "", .. summaries.Select(summary => Figure(figure(summary), "F1"))];
    }

    private static IEnumerable<Chart> ChartsOfBores(NamedRow[] bores)
    {
        foreach (Residual residual in Residuals)
        {
            double[] values = Array.ConvertAll(bores, bore => bore[residual.Column]);
            if (values.Any(value => value > 0))
                yield return Histogram(residual.Title, values);
        }
        yield return Scatter(
            "Against distance",
            "Distance (m)",
            ModMod.Title,
            bores.Points(ComparisonColumns.Distance, ModMod.Column)
        );
        yield return Scatter(
            "Against the inversion's fit",
            OfInversion.Title,
            ModMod.Title,
            bores.Points(OfInversion.Column, ModMod.Column)
        );
    }

    private static IEnumerable<Chart> ChartsOfLayers(NamedRow[] layers)
    {
        IEnumerable<double> middles = layers.Select(layer =>
            (layer[BoreholeColumns.Top] + layer[BoreholeColumns.Bottom]) / 2
        );
        IEnumerable<double> differences = layers.Select(layer =>
            layer[ComparisonColumns.AemConductivity] - layer[ComparisonColumns.LogConductivity]
        );
        IEnumerable<double> residuals = layers.Select(layer => layer[ComparisonColumns.Residual]);
        yield return Scatter("Difference against depth", "Depth (m)", "Survey − log (S/m)", middles.Zip(differences));
        yield return Scatter("Residual against depth", "Depth (m)", "Normalised residual", middles.Zip(residuals));
    }

    private static Chart Histogram(string title, double[] residuals)
    {
        double end = Math.Ceiling(residuals.Max(residual => double.MaxNumber(LeastHistogramEnd, residual)));
        Chart chart = new(title, new ChartAxis("Residual"), new ChartAxis("Bores", Low: 0), ChartWidth, ChartHeight);
        return chart.Histogram(residuals, low: 0, end, Chart.Series(0), bins: 12);
    }

    private static Chart Scatter(string title, string xTitle, string yTitle, IEnumerable<(double X, double Y)> points)
    {
        Chart chart = new(title, new ChartAxis(xTitle, Low: 0), new ChartAxis(yTitle), ChartWidth, ChartHeight);
        return chart.Dots(points, Chart.Series(0));
    }

    /// <summary>One of the three measures of misfit that each bore has.</summary>
    private sealed record Residual(string Title, Column Column);
}
