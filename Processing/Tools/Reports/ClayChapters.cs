using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Clay;
using GisAem.Processing.Tools.Sections;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>What a clay model is worth, its sections with the bores on them, and its clusters (Foged et al. 2014, Figures 7 to 10).</summary>
internal static class ClayChapters
{
    public static void Write(ReportPage page, ReportSources sources, IGrouping<string?, LayerInfo> output)
    {
        foreach (LayerInfo table in output.Where(layer => layer.Kind == ClayLayers.FitKind))
            Fit(page, table, NamedRow.All(sources.Open(table)));
        foreach (
            string kind in (
                (string[])["m-low", "m-up", ClayLayers.ResistivityKind, ClayLayers.FractionKind, ClusterTool.Kind]
            )
                .Intersect(GridStack.KindsIn(output))
                .Where(_ => output.Any(layer => layer.Kind is ClayLayers.FractionKind or ClusterTool.Kind))
        )
        {
            StackSections source = StackSections.Of(GridStack.Read(sources.Context, output.Key!, kind));
            ModelChapters.Sections(
                page,
                sources,
                source,
                source.OwnPaths.TakeLast(kind is ClayLayers.FractionKind or ClusterTool.Kind ? 2 : 1)
            );
        }
        foreach (LayerInfo table in output.Where(layer => layer.Kind == ClusterTool.StatisticsKind))
        {
            Clusters(
                page,
                NamedRow.All(sources.Open(table)),
                sources.Rows(table, ClusterTool.HistogramsKind),
                sources.Rows(table, ClusterTool.ValidityKind)
            );
        }
    }

    private static void Fit(ReportPage page, LayerInfo table, NamedRow[] data)
    {
        page.Heading("Fit to the bores");
        page.Paragraph(
            $"R_dat {Figure(table.Number("r_dat"))}, R_con {Figure(table.Number("r_con"))}, Q {Figure(table.Number("q"))}, over {data.Length:N0} intervals. An R_dat of 1 is a fit to within the uncertainty."
        );
        (string Name, string Column)[] methods =
        [
            ("This model, fitted", "predicted"),
            ("This model, bore left out", "left_out"),
            ("One translator, bore left out", "left_out_uniform"),
            ("The other bores alone", "left_out_bores_alone"),
        ];
        page.Table(
            ["Clay fraction from", "Rms error", "Correlation"],
            methods
                .Select(method =>
                    (
                        method.Name,
                        Fit: Agreement.Of(data.Select(row => row["log"]), data.Select(row => row[method.Column]))
                    )
                )
                .Where(row => row.Fit.Count > 0)
                .Select(row => (string[])[row.Name, Figure(row.Fit.Rms), Figure(row.Fit.Correlation)])
        );
    }

    private static void Clusters(ReportPage page, NamedRow[] clusters, NamedRow[] bins, NamedRow[] trials)
    {
        page.Table(
            ["Cluster", "Voxels", "Clay fraction", "Resistivity (Ω·m)"],
            clusters.Select(row =>
                (string[])
                    [
                        Figure(row[ClusterTool.Kind]),
                        Figure(row["voxels"], "N0"),
                        Figure(row["clay_fraction"], "F2"),
                        Figure(Math.Pow(10, row["log10_resistivity"])),
                    ]
            )
        );
        page.Charts(
            bins.GroupBy(bin => bin.Text("variable")?.Replace('_', ' ') ?? "")
                .Select(variable =>
                    variable
                        .GroupBy(bin => (int)bin[ClusterTool.Kind])
                        .Aggregate(
                            new Chart($"Clusters by {variable.Key}", new(variable.Key), new("Voxels", Low: 0), 540),
                            (chart, cluster) =>
                                chart.Bars(
                                    cluster.Select(bin => (bin["low"], bin["high"], bin["voxels"])),
                                    Colour.OfClass(cluster.Key),
                                    $"{cluster.Key}"
                                )
                        )
                )
        );
        page.Charts(
            trials.Length == 0
                ? []
                :
                [
                    new Chart("How many clusters?", new("Clusters"), new("Measure", Low: 0), 540, 300)
                        .Line(
                            trials.Select(trial => (trial["clusters"], trial["explained"])),
                            Chart.Series(0),
                            "variance explained"
                        )
                        .Line(
                            trials.Select(trial => (trial["clusters"], trial["davies_bouldin"])),
                            Chart.Series(1),
                            "overlap (Davies-Bouldin)"
                        ),
                ]
        );
    }
}
