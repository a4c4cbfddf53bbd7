using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Boreholes;
using GisAem.Storage;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>The table and figures of Christensen and Lawrie (2018), and resistivity by lithology.</summary>
internal static class ComparisonChapters
{
    private const int MostPanels = 40;

    private static readonly (string Column, string Title)[] Residuals =
    [
        ("modmod", "ModMod"),
        ("datdat", "DatDat"),
        ("aem_residual", "AEM data residual"),
    ];

    public static void Write(ReportPage page, ReportSources sources)
    {
        foreach (LayerInfo layer in sources.Of(ComparisonLayers.Kind))
        {
            page.Chapter($"Logs: {layer.Name}");
            page.Paragraph(
                "Residuals are in units of the combined uncertainty of log and survey, so about 1 is agreement. A log sees a few cubic metres and a sounding millions, so neither is the other's truth."
            );
            ILookup<string?, NamedRow> Table(string kind) =>
                sources.Rows(layer, kind).ToLookup(row => row.Text(BoreholeLayer.Id));
            var (layers, data, averages) = (
                Table(ComparisonLayers.LayersKind),
                Table(ComparisonLayers.DataKind),
                Table(ComparisonLayers.AveragesKind)
            );
            NamedRow[] all = NamedRow.All(sources.Open(layer));
            foreach (var bores in all.GroupBy(bore => bore.Text("role")))
            {
                page.Heading(
                    bores.Key == ComparisonLayers.GroupName(constraint: true)
                        ? "Bores that constrained the inversion"
                        : "Independent bores"
                );
                NamedRow[] Of(ILookup<string?, NamedRow> table) =>
                    [.. bores.SelectMany(bore => table[bore.Text(BoreholeLayer.Id)])];
                NamedRow[] covered =
                [
                    .. Of(layers).Where(row => row["log_sd"] * Math.Log(10) <= LogModel.LargestUsefulDeviation),
                ];
                Summary(page, [.. bores], covered);
                CrossPlots(
                    page,
                    covered,
                    Of(data),
                    Of(averages),
                    [
                        .. sources
                            .Rows(layer, ComparisonLayers.RegressionsKind)
                            .Where(row => row.Text("role") == bores.Key),
                    ]
                );
            }
            page.Heading("Bore by bore");
            var logs = sources
                .Of(BoreholeLayer.LogsKind)
                .Where(found => found.Name == layer.Properties.GetValueOrDefault("logs"))
                .SelectMany(found => BoreholeLayer.ReadLogs(sources.Open(found)))
                .ToLookup(log => (string?)log.Id, log => log.Log);
            foreach (
                NamedRow bore in ReportSources.Some(
                    [.. all.Where(bore => layers.Contains(bore.Text(BoreholeLayer.Id)))],
                    MostPanels
                )
            )
            {
                string? id = bore.Text(BoreholeLayer.Id);
                page.Charts([
                    LogCharts.Models(bore, [.. layers[id]], logs[id].FirstOrDefault()),
                    .. data.Contains(id) ? [LogCharts.Data(bore, [.. data[id]])] : (Chart[])[],
                ]);
            }
        }
        foreach (LayerInfo table in sources.Of(LithologyResistivity.Kind))
        {
            page.Chapter($"Resistivity by lithology: {table.Output}");
            page.Table(
                [
                    "Lithology",
                    "Intervals",
                    "Thickness (m)",
                    .. LithologyResistivity.Percentiles.Select(percent => $"{percent}% (Ω·m)"),
                ],
                NamedRow
                    .All(sources.Open(table))
                    .Take(30)
                    .Select(row =>
                        (string[])
                            [
                                row.Text(BoreholeLayer.Code) ?? "",
                                Figure(row["intervals"], "N0"),
                                Figure(row["thickness"], "N0"),
                                .. LithologyResistivity.Percentiles.Select(percent => Figure(row[$"p{percent}"])),
                            ]
                    )
            );
        }
    }

    private static void Summary(ReportPage page, NamedRow[] bores, NamedRow[] covered)
    {
        var figures = Residuals
            .Select(residual => LogComparison.Summary(bores.Select(bore => bore[residual.Column])))
            .ToArray();
        page.Table(
            [
                "Bore",
                "Distance (m)",
                .. Residuals.Select(residual => residual.Title),
                "Gates that see below the log",
                "Status",
            ],
            [
                .. bores.Select(bore =>
                    (string[])
                        [
                            bore.Text(BoreholeLayer.Id) ?? "",
                            Figure(bore["distance"], "F0"),
                            .. Residuals.Select(residual => Figure(bore[residual.Column], "F1")),
                            Figure(bore["gates_below_log"]),
                            bore.Text(ColumnNames.Status) ?? "",
                        ]
                ),
                ["Mean", "", .. figures.Select(figure => Figure(figure.Mean, "F1"))],
                ["Standard deviation", "", .. figures.Select(figure => Figure(figure.Deviation, "F1"))],
                ["Median", "", .. figures.Select(figure => Figure(figure.Median, "F1"))],
            ]
        );
        static Chart Scatter(string title, string x, string y, IEnumerable<(double, double)> points) =>
            new Chart(title, new(x, Low: 0), new(y), 360, 280).Dots(points, Chart.Series(0));
        static double Middle(NamedRow layer) => (layer[BoreholeLayer.Top] + layer[BoreholeLayer.Bottom]) / 2;
        page.Charts(
            bores.Length < 3
                ? []
                :
                [
                    .. Residuals
                        .Where(residual => bores.Any(bore => bore[residual.Column] > 0))
                        .Select(residual =>
                            new Chart(residual.Title, new("Residual"), new("Bores", Low: 0), 360, 280).Histogram(
                                bores.Select(bore => bore[residual.Column]),
                                0,
                                Math.Ceiling(bores.Max(bore => double.MaxNumber(2, bore[residual.Column]))),
                                Chart.Series(0),
                                bins: 12
                            )
                        ),
                    Scatter(
                        "Against distance",
                        "Distance (m)",
                        "ModMod",
                        bores.Select(bore => (bore["distance"], bore["modmod"]))
                    ),
                    Scatter(
                        "Against the inversion's fit",
                        "AEM data residual",
                        "ModMod",
                        bores.Select(bore => (bore["aem_residual"], bore["modmod"]))
                    ),
                ]
        );
        page.Charts(
            covered.Length == 0
                ? []
                :
                [
                    Scatter(
                        "Difference against depth",
                        "Depth (m)",
                        "Survey − log (S/m)",
                        covered.Select(layer => (Middle(layer), layer["aem_cond"] - layer["log_cond"]))
                    ),
                    Scatter(
                        "Residual against depth",
                        "Depth (m)",
                        "Normalised residual",
                        covered.Select(layer => (Middle(layer), layer["residual"]))
                    ),
                ]
        );
    }

    private static void CrossPlots(
        ReportPage page,
        NamedRow[] layers,
        NamedRow[] data,
        NamedRow[] averages,
        NamedRow[] lines
    )
    {
        (string Space, string Title, string Unit, Paired[] Pairs)[] plots =
        [
            (
                "modmod",
                "ModMod",
                " (S/m)",
                [
                    .. layers.Select(row => new Paired(
                        Math.Log(row["aem_cond"]),
                        row["aem_sd"] * Math.Log(10),
                        Math.Log(row["log_cond"]),
                        row["log_sd"] * Math.Log(10)
                    )),
                ]
            ),
            (
                "datdat",
                "DatDat",
                "",
                [
                    .. data.Select(row =>
                            new Paired(
                                row["measured"],
                                row["measured_sd"],
                                row["predicted"],
                                row["predicted_sd"]
                            ).Logarithm
                        )
                        .Where(pair => pair.AemDeviation < 1),
                ]
            ),
            (
                "averages",
                "Plain averages",
                " (S/m)",
                [.. averages.Select(row => new Paired(row["aem_cond"], 0, row["log_cond"], 0).Logarithm)]
            ),
        ];
        page.Charts(
            plots
                .Where(plot => plot.Pairs.Length > 0)
                .Select(plot =>
                    LogCharts.Cross(
                        plot.Title,
                        plot.Unit,
                        plot.Pairs,
                        lines.Where(line => line.Text("comparison") == plot.Space)
                    )
                )
        );
        page.Table(
            ["Regression of ln log on ln survey", "Pairs", "Slope", "Intercept", "Misfit", "R² (normalised for York)"],
            lines.Select(line =>
                (string[])
                    [
                        $"{line.Text("comparison")}, {line.Text("method")}",
                        Figure(line["pairs"]),
                        $"{line["slope"]:F3} ± {line["slope_sd"]:F3}",
                        $"{line["intercept"]:F2} ± {line["intercept_sd"]:F2}",
                        Figure(line["misfit"]),
                        Figure(line["r_squared"]),
                    ]
            )
        );
    }
}
