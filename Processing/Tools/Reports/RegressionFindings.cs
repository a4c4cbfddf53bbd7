using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>
/// Cross-plots of some bores' logs against the survey, with their regression lines: Figures 6 and 7 of Christensen and
/// Lawrie (2018).
/// </summary>
/// <param name="regressions">The rows of those lines.</param>
internal sealed class RegressionFindings(ReportPage page, NamedRow[] regressions)
{
    private const int MostDots = 1500;
    private const double ErrorBarWidth = 0.6;

    // In natural logarithms: the room beyond the outermost pair.
    private const double Margin = 0.3;

    private static readonly Colour ErrorBarColour = 0xd5d5d5;
    private static readonly double Ln10 = Math.Log(10);

    /// <summary>Writes a plot for each way of comparing that has any pairs, and then a table of the lines.</summary>
    public void Write(IEnumerable<NamedRow> layers, IEnumerable<NamedRow> data, IEnumerable<NamedRow> averages)
    {
        // A datum that is smaller than its noise has no logarithm worth showing.
        IEnumerable<Paired> aboveNoise = data.Select(DatumLogarithm).Where(pair => pair.AemDeviation < 1);
        Plot[] plots =
        [
            new Plot(ComparisonColumns.ModModComparison, "ModMod", " (S/m)", [.. layers.Select(LayerLogarithm)]),
            new Plot(ComparisonColumns.DatDatComparison, "DatDat", UnitSuffix: "", [.. aboveNoise]),
            new Plot(
                ComparisonColumns.AveragesComparison,
                "Plain averages",
                " (S/m)",
                [.. averages.Select(AverageLogarithm)]
            ),
        ];
        page.Charts(plots.Where(plot => plot.Logarithms.Length > 0).Select(Draw));
        page.Table(
            ["Regression of ln log on ln survey", "Pairs", "Slope", "Intercept", "Misfit", "R² (normalised for York)"],
            regressions.Select(LineCells)
        );
    }

    private static Paired LayerLogarithm(NamedRow layer) =>
        new(
            Math.Log(layer[ComparisonColumns.AemConductivity]),
            layer[ComparisonColumns.AemDeviation] * Ln10,
            Math.Log(layer[ComparisonColumns.LogConductivity]),
            layer[ComparisonColumns.LogDeviation] * Ln10
        );

    private static Paired DatumLogarithm(NamedRow datum) =>
        new Paired(
            datum[ComparisonColumns.Measured],
            datum[ComparisonColumns.MeasuredDeviation],
            datum[ComparisonColumns.Predicted],
            datum[ComparisonColumns.PredictedDeviation]
        ).Logarithm;

    private static Paired AverageLogarithm(NamedRow means) =>
        Paired
            .WithoutDeviations(means[ComparisonColumns.AemConductivity], means[ComparisonColumns.LogConductivity])
            .Logarithm;

    private static string[] LineCells(NamedRow line) =>
        [
            $"{line.Text(ComparisonColumns.Comparison)}, {line.Text(ComparisonColumns.Method)}",
            Figure(line[ComparisonColumns.Pairs]),
            $"{line[ComparisonColumns.Slope]:F3} ± {line[ComparisonColumns.SlopeDeviation]:F3}",
            $"{line[ComparisonColumns.Intercept]:F2} ± {line[ComparisonColumns.InterceptDeviation]:F2}",
            Figure(line[ComparisonColumns.Misfit]),
            Figure(line[ComparisonColumns.RSquared]),
        ];

    private static Stroke SurveyErrorBar(Paired logarithms)
    {
        var (aem, deviation, log, _) = logarithms;
        return new Stroke(Math.Exp(aem - deviation), Math.Exp(log), Math.Exp(aem + deviation), Math.Exp(log));
    }

    private static Stroke LogErrorBar(Paired logarithms)
    {
        var (aem, _, log, deviation) = logarithms;
        return new Stroke(Math.Exp(aem), Math.Exp(log - deviation), Math.Exp(aem), Math.Exp(log + deviation));
    }

    // A straight line between logarithms is a power law between the values.
    private static void DrawLine(Chart chart, NamedRow line, double[] ends)
    {
        double factor = Math.Exp(line[ComparisonColumns.Intercept]);
        IEnumerable<(double, double)> points = ends.Select(end =>
            (end, factor * Math.Pow(end, line[ComparisonColumns.Slope]))
        );
        if (line.Text(ComparisonColumns.Method) == ComparisonColumns.YorkMethod)
            chart.Line(points, Chart.Series(1), "York");
        else
            chart.Line(points, Chart.Series(2), "unweighted");
    }

    private Chart Draw(Plot plot)
    {
        double low = Math.Exp(plot.Logarithms.Min(pair => Math.Min(pair.Aem, pair.Log)) - Margin);
        double high = Math.Exp(plot.Logarithms.Max(pair => Math.Max(pair.Aem, pair.Log)) + Margin);
        ChartAxis surveyAxis = new("Survey" + plot.UnitSuffix, Logarithmic: true, low, high);
        ChartAxis logAxis = surveyAxis with { Title = "Log" + plot.UnitSuffix };
        Chart chart = new(plot.Title, surveyAxis, logAxis, width: 365, height: 380);

        Paired[] shown = EvenSample.Of(plot.Logarithms, MostDots);
        chart.Strokes(shown.Select(SurveyErrorBar), ErrorBarColour, ErrorBarWidth);
        chart.Strokes(shown.Select(LogErrorBar), ErrorBarColour, ErrorBarWidth);
        chart.Dots(shown.Select(pair => (Math.Exp(pair.Aem), Math.Exp(pair.Log))), Chart.Series(0), size: 1.8);
        chart.Diagonal([low, high]);
        foreach (NamedRow line in regressions.Where(line => line.Text(ComparisonColumns.Comparison) == plot.Comparison))
            DrawLine(chart, line, ends: [low, high]);
        return chart;
    }

    /// <summary>One way of comparing, by its stored name, with the natural logarithms of its pairs.</summary>
    private sealed record Plot(string Comparison, string Title, string UnitSuffix, Paired[] Logarithms);
}
