using GisAem.Processing.Styling;
using OxyPlot;
using OxyPlot.Axes;

namespace GisAem.Processing.Plotting;

/// <summary>Makes the plotting library's axes, colours and texts from ours.</summary>
internal static class OxyParts
{
    private const int ColourBarSteps = 48;

    // The room around the data, as a share of their range.
    private const double Padding = 0.04;

    /// <summary>
    /// Measures text for the layout. The reader's fonts are not known, so it leaves room for a wide one.
    /// </summary>
    public static IRenderContext TextMeasurer() => new WideText();

    /// <summary>The library's form of a colour.</summary>
    public static OxyColor Ink(Colour colour) => OxyColor.FromRgb(colour.Red, colour.Green, colour.Blue);

    /// <summary>Text that stays text: the library would read ^{ and _{ as typesetting.</summary>
    public static string? Literal(string? text) =>
        text is null ? null : QgisXml.Safe(text).Replace('{', '(').Replace('}', ')');

    /// <summary>The library's form of an axis.</summary>
    public static Axis ToAxis(ChartAxis from, AxisPosition position)
    {
        int pixelsBetweenLabels = position == AxisPosition.Bottom ? 70 : 40;
        Axis axis = from.Logarithmic ? new LogarithmicAxis() : new LinearAxis { IntervalLength = pixelsBetweenLabels };
        axis.Position = position;
        axis.Title = Literal(from.Title);
        axis.Minimum = from.Low;
        axis.Maximum = from.High;
        axis.FontSize = 11;
        axis.LabelFormatter = RoundNumbers.Label;
        axis.StartPosition = from.Downward ? 1 : 0;
        axis.EndPosition = from.Downward ? 0 : 1;
        axis.MinimumPadding = Padding;
        axis.MaximumPadding = Padding;
        if (from.Counting)
        {
            axis.MinimumMajorStep = 1;
            axis.MinorTickSize = 0;
        }
        return axis;
    }

    /// <summary>A bar of a scale's colours, to stand on the right of a chart.</summary>
    public static Axis ColourBar(ColourScale scale, string? unit)
    {
        IEnumerable<OxyColor> colours = Enumerable
            .Range(0, ColourBarSteps)
            .Select(step => Ink(scale.AtShare((step + 0.5) / ColourBarSteps)));
        return new ScaleBar(scale)
        {
            Position = AxisPosition.Right,
            Minimum = 0,
            Maximum = 1,
            Title = Literal(unit),
            FontSize = 10,
            Palette = new OxyPalette(colours),
        };
    }

    private sealed class WideText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        // As shares of the font's size.
        private const double LetterWidth = 0.61;
        private const double LineHeight = 1.15;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(LetterWidth * fontSize * text.Length, LineHeight * fontSize);
    }

    /// <summary>An axis from 0 to 1 that is labelled with a scale's stops.</summary>
    private sealed class ScaleBar(ColourScale scale) : LinearColorAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            majorLabelValues = Ticks();
            majorTickValues = Ticks();
            minorTickValues = [];
        }

        protected override string FormatValueOverride(double x) =>
            RoundNumbers.Label(scale.Stops().MinBy(stop => Math.Abs(scale.Share(stop) - x)));

        // A label too near an end would run into that of the end.
        private double[] Ticks() =>
            [.. scale.Stops().Select(scale.Share).Where(share => share is 0 or 1 or (> 0.05 and < 0.95))];
    }
}
