using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Styling;

namespace GisAem.Processing.Tools.Reports;

/// <summary>A bore's model and data panels, and cross-plots.</summary>
internal static class LogCharts
{
    private static Colour Survey => Chart.Series(0);

    private static Colour Log => Chart.Series(1);

    public static Chart Models(NamedRow bore, NamedRow[] layers, InductionLog? log)
    {
        double bottom = Math.Max(20, 1.3 * (log?.Depths[^1] ?? layers[^1][BoreholeLayer.Top]));
        layers = [.. layers.Where(layer => layer[BoreholeLayer.Top] < bottom)];
        double[] values = [.. layers.SelectMany(layer => (double[])[layer["aem_cond"], layer["log_cond"]])];
        Chart chart = new(
            $"{bore.Text(BoreholeLayer.Id)}, {bore["distance"]:F0} m away: ModMod {bore["modmod"]:F1}",
            new("Conductivity (S/m)", true, values.Min() / 3, values.Max() * 3),
            new("Depth (m)", false, 0, bottom, Downward: true),
            500,
            420
        );
        chart.Line(
            log?.Conductivities.Zip(log.Depths).Where((_, i) => i % (log.Depths.Length / 800 + 1) == 0) ?? [],
            Chart.Grey,
            "readings",
            0.7
        );
        foreach (
            var (stem, colour, label) in ((string, Colour, string)[])
                [("aem", Survey, "survey model"), ("log", Log, "log model")]
        )
        {
            double end = stem == "log" && log is not null ? log.Depths[^1] : bottom;
            var steps = layers
                .Where(layer => layer[BoreholeLayer.Top] < end)
                .Select(layer =>
                    (
                        Top: layer[BoreholeLayer.Top],
                        Bottom: double.MinNumber(end, layer[BoreholeLayer.Bottom]),
                        Value: layer[$"{stem}_cond"],
                        Factor: Math.Pow(10, layer[$"{stem}_sd"])
                    )
                )
                .ToArray();
            chart.Strokes(
                steps.Select(step =>
                    (
                        step.Value / step.Factor,
                        (step.Top + step.Bottom) / 2,
                        step.Value * step.Factor,
                        (step.Top + step.Bottom) / 2
                    )
                ),
                colour.Faded,
                1.5
            );
            chart.Line(
                steps.SelectMany(step => ((double, double)[])[(step.Value, step.Top), (step.Value, step.Bottom)]),
                colour,
                label
            );
        }
        return chart;
    }

    public static Chart Data(NamedRow bore, NamedRow[] data)
    {
        string abscissa = data[0].Text("channel") is "ip" or "q" ? "Frequency (Hz)" : "Time (s)";
        Chart chart = new(
            $"DatDat {bore["datdat"]:F1}; the inversion's residual {ReportPage.Figure(bore["aem_residual"], "F1")}",
            new(abscissa, true),
            new("Size of response", true),
            560,
            420
        );
        foreach (
            var (index, channel) in data.OrderBy(datum => datum["abscissa"])
                .GroupBy(datum => datum.Text("channel"))
                .Index()
        )
        {
            foreach (string column in (string[])["measured", "predicted"])
            {
                chart.Strokes(
                    channel.Select(datum =>
                        (
                            datum["abscissa"],
                            Math.Max(Math.Abs(datum[column]) / 3, Math.Abs(datum[column]) - datum[$"{column}_sd"]),
                            datum["abscissa"],
                            Math.Abs(datum[column]) + datum[$"{column}_sd"]
                        )
                    ),
                    Chart.Series(index)
                );
            }
            chart.Dots(
                channel.Select(datum => (datum["abscissa"], Math.Abs(datum["measured"]))),
                Chart.Series(index),
                $"{channel.Key} measured"
            );
            chart.Line(
                channel.Select(datum => (datum["abscissa"], Math.Abs(datum["predicted"]))),
                Chart.Series(index),
                "from the log",
                1
            );
        }
        return chart;
    }

    /// <param name="pairs">Natural logarithms.</param>
    public static Chart Cross(string title, string unit, Paired[] pairs, IEnumerable<NamedRow> regressions)
    {
        double low = Math.Exp(pairs.Min(pair => Math.Min(pair.Aem, pair.Log)) - 0.3),
            high = Math.Exp(pairs.Max(pair => Math.Max(pair.Aem, pair.Log)) + 0.3);
        pairs = [.. ReportSources.Some(pairs, 1500)];
        Chart chart = new Chart(
            title,
            new("Survey" + unit, true, low, high),
            new("Log" + unit, true, low, high),
            365,
            380
        )
            .Strokes(
                pairs.Select(p =>
                    (
                        Math.Exp(p.Aem - p.AemDeviation),
                        Math.Exp(p.Log),
                        Math.Exp(p.Aem + p.AemDeviation),
                        Math.Exp(p.Log)
                    )
                ),
                0xd5d5d5,
                0.6
            )
            .Strokes(
                pairs.Select(p =>
                    (
                        Math.Exp(p.Aem),
                        Math.Exp(p.Log - p.LogDeviation),
                        Math.Exp(p.Aem),
                        Math.Exp(p.Log + p.LogDeviation)
                    )
                ),
                0xd5d5d5,
                0.6
            )
            .Dots(pairs.Select(pair => (Math.Exp(pair.Aem), Math.Exp(pair.Log))), Survey, size: 1.8)
            .Diagonal([low, high]);
        foreach (NamedRow line in regressions)
        {
            chart.Line(
                ((double[])[low, high]).Select(x => (x, Math.Exp(line["intercept"]) * Math.Pow(x, line["slope"]))),
                line.Text("method") == "york" ? Log : Chart.Series(2),
                line.Text("method") == "york" ? "York" : "unweighted"
            );
        }
        return chart;
    }
}
