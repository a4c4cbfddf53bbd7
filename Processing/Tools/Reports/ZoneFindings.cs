using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>
/// Follows the maps of zones with sections, with histograms as in Figure 10 of Foged et al. (2014), and with how well
/// other numbers of zones would do.
/// </summary>
internal sealed class ZoneFindings(ReportPage page, ReportSources sources)
{
    // Pixels: two charts fit side by side.
    private const int ChartWidth = 540;

    /// <summary>Writes nothing for an output of another tool.</summary>
    public void Write(IGrouping<string?, LayerInfo> output)
    {
        new SectionPictures(page, sources).WriteStack(output, LayerKind.Zones, directions: 2);
        foreach (LayerInfo table in output.Where(layer => layer.Is(LayerKind.ZoneStatistics)))
        {
            page.Table(
                ["Cluster", "Voxels", "Clay fraction", "Resistivity (Ω·m)"],
                sources.Rows(table).Select(ZoneCells)
            );

            NamedRow[] bins = sources.RowsBeside(table, LayerKind.ZoneHistograms);
            page.Charts(bins.GroupBy(VariableOf).Select(HistogramChart));

            NamedRow[] ratings = sources.RowsBeside(table, LayerKind.ZoningValidity);
            page.Charts(ratings.Length == 0 ? [] : [ValidityChart(ratings)]);
        }
    }

    private static string[] ZoneCells(NamedRow zone) =>
        [
            Figure(zone[ZoneColumns.Zone]),
            Figure(zone[ZoneColumns.Voxels], "N0"),
            Figure(zone[ZoneColumns.ClayFraction], "F2"),
            Figure(Math.Pow(10, zone[ZoneColumns.LogResistivity])),
        ];

    private static string VariableOf(NamedRow bin) => bin.Text(ZoneColumns.Variable)?.Replace('_', ' ') ?? "";

    private static Chart HistogramChart(IGrouping<string, NamedRow> variable)
    {
        Chart chart = new(
            $"Clusters by {variable.Key}",
            new ChartAxis(variable.Key),
            new ChartAxis("Voxels", Low: 0),
            ChartWidth
        );
        foreach (IGrouping<int, NamedRow> zone in variable.GroupBy(bin => (int)bin[ZoneColumns.Zone]))
        {
            IEnumerable<Bar> bars = zone.Select(bin => new Bar(
                bin[ZoneColumns.Low],
                bin[ZoneColumns.High],
                bin[ZoneColumns.Voxels]
            ));
            chart.Bars(bars, Colour.OfClass(zone.Key), $"{zone.Key}");
        }
        return chart;
    }

    private static Chart ValidityChart(NamedRow[] ratings)
    {
        Chart chart = new(
            "How many clusters?",
            new ChartAxis("Clusters"),
            new ChartAxis("Measure", Low: 0),
            ChartWidth,
            height: 300
        );
        chart.Line(ratings.Points(ZoneColumns.ZoneCount, ZoneColumns.Explained), Chart.Series(0), "variance explained");
        chart.Line(
            ratings.Points(ZoneColumns.ZoneCount, ZoneColumns.DaviesBouldin),
            Chart.Series(1),
            "overlap (Davies-Bouldin)"
        );
        return chart;
    }
}
