using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Inversion;
using GisAem.Storage;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

internal static class CalibrationChapters
{
    public static void Write(ReportPage page, ReportSources sources)
    {
        foreach (LayerInfo table in sources.Of(CalibrationPlan.Kind))
        {
            ILookup<string?, NamedRow> terms = NamedRow.All(sources.Open(table)).ToLookup(row => row.Text("term"));
            page.Chapter($"Calibration: {table.Output}");
            double height = terms["height"].Select(row => row["value"]).FirstOrDefault();
            page.Paragraph(
                $"{(height == 0 ? "The flying height is taken as measured" : $"The height error is {Figure(height, "F2")} m")}. A gain common to all frequencies trades against height, and against a resistive top layer."
            );
            if (!terms.Contains("gain"))
                continue;
            page.Table(
                ["Frequency (Hz)", "Gain", "Mean phase (°)"],
                terms["gain"]
                    .Select(gain =>
                        (string[])
                            [
                                Figure(gain["frequency"]),
                                Figure(gain["value"], "F3"),
                                Figure(
                                    terms["phase"]
                                        .Where(phase => phase["pair"] == gain["pair"])
                                        .Select(phase => phase["value"])
                                        .DefaultIfEmpty(double.NaN)
                                        .Average(),
                                    "F2"
                                ),
                            ]
                    )
            );
            page.Charts(
                ByPair(
                    new(
                        "Phase",
                        new(
                            "Day",
                            Low: 0.5,
                            High: Math.Max(1, terms["phase"].Count() / terms["gain"].Count()) + 0.5,
                            Counting: true
                        ),
                        new("Degrees"),
                        1100,
                        260
                    ),
                    terms["phase"],
                    (chart, rows, colour, label) =>
                        chart.Dots(rows.Select((row, day) => (day + 1.0, row["value"])), colour, label, 4)
                ),
                Biases("In-phase bias", terms["bias_ip"]),
                Biases("Quadrature bias", terms["bias_q"])
            );
        }
    }

    private static Chart Biases(string title, IEnumerable<NamedRow> knots) =>
        ByPair(
            new(title, new("Flights, in order", Counting: true), new("ppm"), 1100, 280),
            knots,
            (chart, rows, colour, label) =>
                chart.Line(
                    rows.GroupBy(row => row.Text(ColumnNames.Flight))
                        .SelectMany(
                            (flight, f) =>
                                flight
                                    .Select((row, k) => (f + 0.55 + 0.9 * k / (flight.Count() - 1), row["value"]))
                                    .Append((double.NaN, double.NaN))
                        ),
                    colour,
                    label
                )
        );

    private static Chart ByPair(
        Chart chart,
        IEnumerable<NamedRow> rows,
        Func<Chart, IEnumerable<NamedRow>, Colour, string, Chart> draw
    ) =>
        rows.GroupBy(row => (int)row["pair"])
            .Aggregate(chart, (sofar, pair) =>
                draw(sofar, pair, Chart.Series(pair.Key - 1), $"{Figure(pair.First()["frequency"])} Hz")
            );
}
