using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Tools.Clay;
using GisAem.Processing.Tools.Maps;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>Every output's grids, variograms, and the calibration of a basement.</summary>
internal static class MapChapters
{
    private const int MostMaps = 12;

    public static void Write(ReportPage page, ReportSources sources)
    {
        foreach (
            var output in sources
                .Layers.Where(layer => layer.Kind is not null)
                .GroupBy(layer => layer.Output)
                .Where(output => output.Any(layer => layer.Shape == LayerShape.Grid))
        )
        {
            page.Chapter($"Maps: {output.Key}");
            string[] stacks = GridStack.KindsIn(output);
            foreach (
                var alike in output
                    .Where(layer => layer is { Shape: LayerShape.Grid, Kind: not GridStack.TerrainKind })
                    .GroupBy(layer => stacks.Length > 1 ? layer.Kind : null)
            )
            {
                LayerInfo[] shown =
                [
                    .. ReportSources.Some(
                        [.. alike],
                        stacks.Length <= 1 && alike.Count() <= MostMaps ? MostMaps
                            : alike.Key is null or ClayLayers.FractionKind ? 6
                            : 2
                    ),
                ];
                if (alike.Key is not null)
                    page.Heading(alike.Key.Replace('-', ' '));
                if (shown.Length < alike.Count())
                    page.Paragraph($"{shown.Length} of the {alike.Count()} grids.");
                page.Charts(shown.Select(layer => sources.Map(layer)));
            }
            ClayChapters.Write(page, sources, output);
            foreach (LayerInfo picks in sources.Of(BasementLayers.Kind).Where(layer => layer.Output == output.Key))
            {
                Calibration(
                    page,
                    picks,
                    sources.Rows(picks, BasementLayers.BoresKind),
                    sources.Rows(picks, BasementLayers.ThresholdsKind)
                );
            }
        }
        foreach (LayerInfo table in sources.Of(VariogramOptions.Kind))
        {
            VariogramBin[] bins =
            [
                .. NamedRow
                    .All(sources.Open(table))
                    .Select(row => new VariogramBin(
                        row["azimuth"],
                        (long)row["pairs"],
                        row["distance"],
                        row["semivariance"]
                    )),
            ];
            page.Chapter($"Variogram: {table.Name}");
            page.Paragraph($"The model is {VariogramOptions.Describe(VariogramOptions.Kept(table))}.");
            page.Charts(
                bins.Length == 0
                    ? []
                    :
                    [
                        VariogramChart.Of(
                            table.Properties.GetValueOrDefault("field", ""),
                            bins,
                            VariogramOptions.Kept(table)
                        ),
                    ]
            );
        }
    }

    private static void Calibration(ReportPage page, LayerInfo picks, NamedRow[] bores, NamedRow[] trials)
    {
        page.Paragraph($"The basement is picked at {Figure(picks.Number("threshold"))} S/m.");
        if (bores.Length == 0)
            return;
        string[] Row(string name, string column) =>
            Agreement.Of(bores.Select(bore => bore["known_depth"]), bores.Select(bore => bore[column])) is var fit
                ? [name, $"{fit.Count}", Figure(fit.Rms), Figure(fit.Bias, "F1"), Figure(fit.Correlation)]
                : [];
        page.Table(
            ["", "Bores", "Rms error (m)", "Bias (m)", "Correlation"],
            [Row("Fit", BasementLayers.Depth), Row("Each bore left out", "cross_validated")]
        );
        page.Charts(
            new Chart("Depth to basement at the bores", new("Known (m)"), new("From the survey (m)"))
                .Diagonal(bores.Select(bore => bore["known_depth"]))
                .Dots(
                    bores.Select(bore => (bore["known_depth"], bore[BasementLayers.Depth])),
                    Chart.Series(0),
                    size: 3.5
                ),
            new Chart("Thresholds tried", new("Threshold (S/m)", Logarithmic: true), new("Rms error (m)", Low: 0)).Line(
                trials.Select(trial => (trial["threshold"], trial["rms"])),
                Chart.Series(0)
            )
        );
    }
}
