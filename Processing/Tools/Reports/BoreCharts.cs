using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>The two panels of one logged bore, as in Figure 2 of Christensen and Lawrie (2018).</summary>
internal static class BoreCharts
{
    private const int Height = 420;

    // The depth axis is this many times as long as the log, and at least this many metres.
    private const double DepthRoom = 1.3;
    private const double LeastDepth = 20;

    // The conductivity axis reaches this factor beyond the models.
    private const double ConductivityRoom = 3;

    private const int MostReadings = 800;

    // A datum's error bar falls by no more than this factor, since a logarithmic axis has no zero.
    private const double LongestFall = 3;

    private static readonly Profile SurveyModel = new(
        "survey model",
        Chart.Series(0),
        ComparisonColumns.AemConductivity,
        ComparisonColumns.AemDeviation
    );
    private static readonly Profile LogModel = new(
        "log model",
        Chart.Series(1),
        ComparisonColumns.LogConductivity,
        ComparisonColumns.LogDeviation
    );

    /// <summary>The log's readings and the two models, against depth.</summary>
    /// <param name="log">Null if the readings are not at hand.</param>
    public static Chart Models(NamedRow bore, NamedRow[] layers, InductionLog? log)
    {
        double bottom = Math.Max(LeastDepth, DepthRoom * (log?.Bottom ?? layers[^1][BoreholeColumns.Top]));
        NamedRow[] shown = Above(layers, bottom);
        double[] values =
        [
            .. shown.Select(layer => layer[SurveyModel.Conductivity]),
            .. shown.Select(layer => layer[LogModel.Conductivity]),
        ];
        string title =
            $"{bore.Text(BoreholeColumns.Id)}, {bore[ComparisonColumns.Distance]:F0} m away: "
            + $"ModMod {bore[ComparisonColumns.ModMod]:F1}";
        ChartAxis conductivity = new(
            "Conductivity (S/m)",
            Logarithmic: true,
            Low: values.Min() / ConductivityRoom,
            High: values.Max() * ConductivityRoom
        );
        ChartAxis depth = new("Depth (m)", Low: 0, High: bottom, Downward: true);
        Chart chart = new(title, conductivity, depth, width: 500, Height);

        if (log is not null)
            DrawReadings(chart, log);
        DrawProfile(chart, SurveyModel, shown, end: bottom);
        DrawProfile(chart, LogModel, shown, end: log?.Bottom ?? bottom);
        return chart;
    }

    /// <summary>
    /// The size of each measured datum, and of the response of the log's model, in a colour for each channel.
    /// </summary>
    public static Chart Data(NamedRow bore, NamedRow[] data)
    {
        string? firstChannel = data[0].Text(ComparisonColumns.Channel);
        bool ofCoils = firstChannel == SoundingColumns.InPhase.Stem || firstChannel == SoundingColumns.Quadrature.Stem;
        string title =
            $"DatDat {bore[ComparisonColumns.DatDat]:F1}; "
            + $"the inversion's residual {ReportPage.Figure(bore[ComparisonColumns.AemResidual], "F1")}";
        ChartAxis abscissa = new(ofCoils ? "Frequency (Hz)" : "Time (s)", Logarithmic: true);
        Chart chart = new(title, abscissa, new ChartAxis("Size of response", Logarithmic: true), width: 560, Height);

        IEnumerable<NamedRow> inOrder = data.OrderBy(datum => datum[ComparisonColumns.Abscissa]);
        foreach (var (index, channel) in inOrder.GroupBy(datum => datum.Text(ComparisonColumns.Channel)).Index())
            DrawChannel(chart, channel, Chart.Series(index));
        return chart;
    }

    private static NamedRow[] Above(NamedRow[] layers, double depth) =>
        Array.FindAll(layers, layer => layer[BoreholeColumns.Top] < depth);

    private static void DrawReadings(Chart chart, InductionLog log)
    {
        int stride = log.Depths.Length / MostReadings + 1;
        IEnumerable<(double, double)> readings = log
            .Conductivities.Zip(log.Depths)
            .Where((_, index) => index % stride == 0);
        chart.Line(readings, Chart.Grey, "readings", width: 0.7);
    }

    /// <summary>A model as steps down to a depth, with an error bar across the middle of each layer.</summary>
    private static void DrawProfile(Chart chart, Profile profile, NamedRow[] layers, double end)
    {
        List<Stroke> errorBars = [];
        List<(double X, double Y)> steps = [];
        foreach (NamedRow layer in Above(layers, end))
        {
            double top = layer[BoreholeColumns.Top];
            double bottom = double.MinNumber(end, layer[BoreholeColumns.Bottom]);
            double middle = (top + bottom) / 2;
            double conductivity = layer[profile.Conductivity];
            double factor = Math.Pow(10, layer[profile.DeviationInDecades]);
            errorBars.Add(new Stroke(conductivity / factor, middle, conductivity * factor, middle));
            steps.Add((conductivity, top));
            steps.Add((conductivity, bottom));
        }
        chart.Strokes(errorBars, profile.Colour.Faded, width: 1.5);
        chart.Line(steps, profile.Colour, profile.Label);
    }

    private static void DrawChannel(Chart chart, IGrouping<string?, NamedRow> channel, Colour colour)
    {
        chart.Strokes(ErrorBars(ComparisonColumns.Measured, ComparisonColumns.MeasuredDeviation), colour);
        chart.Strokes(ErrorBars(ComparisonColumns.Predicted, ComparisonColumns.PredictedDeviation), colour);
        chart.Dots(Sizes(ComparisonColumns.Measured), colour, $"{channel.Key} measured");
        chart.Line(Sizes(ComparisonColumns.Predicted), colour, "from the log", width: 1);

        IEnumerable<Stroke> ErrorBars(Column value, Column deviation) =>
            channel.Select(datum =>
                ErrorBar(datum[ComparisonColumns.Abscissa], Math.Abs(datum[value]), datum[deviation])
            );

        IEnumerable<(double, double)> Sizes(Column value) =>
            channel.Select(datum => (datum[ComparisonColumns.Abscissa], Math.Abs(datum[value])));
    }

    private static Stroke ErrorBar(double abscissa, double size, double deviation) =>
        new(abscissa, Math.Max(size / LongestFall, size - deviation), abscissa, size + deviation);

    /// <summary>One of a bore's two models: how it is drawn, and the columns that hold it.</summary>
    private sealed record Profile(string Label, Colour Colour, Column Conductivity, Column DeviationInDecades);
}
