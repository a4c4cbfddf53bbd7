using System.Globalization;
using System.Xml.Linq;
using GisAem.Processing.Styling;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace GisAem.Processing.Plotting;

/// <param name="Downward">It grows down the page, as depth does.</param>
internal sealed record ChartAxis(
    string Title,
    bool Logarithmic = false,
    double Low = double.NaN,
    double High = double.NaN,
    bool Downward = false,
    bool Counting = false
);

/// <summary>One plot, drawn as SVG. Values that are missing, or that a logarithmic axis cannot show, break a line.</summary>
internal sealed class Chart
{
    private readonly PlotModel _model;
    private readonly ChartAxis _x,
        _y;

    public Chart(string title, ChartAxis x, ChartAxis y, int width = 480, int height = 360)
    {
        (_x, _y, Title, Width, Height) = (x, y, Qml.Safe(title), width, height);
        _model = new()
        {
            Title = Literal(title),
            TitleFontSize = 13,
            DefaultFont = "Helvetica, Arial, sans-serif",
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
        };
        _model.Axes.Add(ToAxis(x, AxisPosition.Bottom));
        _model.Axes.Add(ToAxis(y, AxisPosition.Left));
        _model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendMargin = 0,
                LegendFontSize = 11,
            }
        );
    }

    public static Colour Black => 0x222222;

    public static Colour Grey => 0xaaaaaa;

    public string Title { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart.</summary>
    public static Colour Series(int index) =>
        ((Colour[])[0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0xf0e442])[index % 8];

    public Chart Line(
        IEnumerable<(double X, double Y)> points,
        Colour colour,
        string? label = null,
        double width = 1.5,
        bool dashed = false
    )
    {
        LineSeries line = new()
        {
            Color = Ink(colour),
            Title = Literal(label),
            StrokeThickness = width,
            LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid,
            MinimumSegmentLength = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(
            points.Select(point => Shows(point) ? new DataPoint(point.X, point.Y) : DataPoint.Undefined)
        );
        if (line.Points.Exists(point => point.IsDefined()))
            _model.Series.Add(line);
        return this;
    }

    /// <summary>Separate strokes, such as error bars.</summary>
    public Chart Strokes(
        IEnumerable<(double X, double Y, double ToX, double ToY)> strokes,
        Colour colour,
        double width = 0.8,
        string? label = null
    ) =>
        Line(
            strokes.SelectMany(stroke =>
                ((double, double)[])[(stroke.X, stroke.Y), (stroke.ToX, stroke.ToY), (double.NaN, double.NaN)]
            ),
            colour,
            label,
            width
        );

    public Chart Dots(IEnumerable<(double X, double Y)> points, Colour colour, string? label = null, double size = 2.5)
    {
        ScatterSeries dots = new()
        {
            MarkerType = MarkerType.Circle,
            MarkerFill = Ink(colour),
            MarkerSize = size,
            Title = Literal(label),
            ColorAxisKey = null,
        };
        dots.Points.AddRange(points.Where(Shows).Select(point => new ScatterPoint(point.X, point.Y)));
        if (dots.Points.Count > 0)
            _model.Series.Add(dots);
        return this;
    }

    /// <summary>The line y = x, over the span of the values.</summary>
    public Chart Diagonal(IEnumerable<double> values) =>
        values.Where(value => Shows((value, value))).ToArray() is { Length: > 0 } shown
            ? Line([(shown.Min(), shown.Min()), (shown.Max(), shown.Max())], Grey, "1:1", 1, dashed: true)
            : this;

    /// <summary>A histogram's outline, in equal steps of the x axis.</summary>
    public Chart Histogram(
        IEnumerable<double> values,
        double low,
        double high,
        Colour colour,
        string? label = null,
        int bins = 20
    )
    {
        ColourScale axis = new(Ramp.Viridis, low, high > low ? high : low + 1, _x.Logarithmic);
        var counts = values
            .Where(double.IsFinite)
            .CountBy(value => Math.Min(bins - 1, (int)(axis.Share(value) * bins)))
            .ToDictionary();
        return Bars(
            Enumerable
                .Range(0, bins)
                .Select(b =>
                    (
                        axis.ValueAt((double)b / bins),
                        axis.ValueAt((b + 1.0) / bins),
                        (double)counts.GetValueOrDefault(b)
                    )
                ),
            colour,
            label
        );
    }

    public Chart Bars(IEnumerable<(double From, double To, double Height)> bars, Colour colour, string? label = null)
    {
        AreaSeries area = new()
        {
            Color = Ink(colour),
            Color2 = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(90, Ink(colour)),
            Title = Literal(label),
            StrokeThickness = 1,
        };
        area.Points.AddRange(bars.SelectMany(bar => (DataPoint[])[new(bar.From, bar.Height), new(bar.To, bar.Height)]));
        _model.Series.Add(area);
        return this;
    }

    public Chart Label(double x, double y, string text)
    {
        _model.Annotations.Add(
            new TextAnnotation
            {
                TextPosition = new(x, y),
                Text = Literal(text),
                StrokeThickness = 0,
                FontSize = 9,
                Padding = new(1),
                TextVerticalAlignment = VerticalAlignment.Bottom,
                ClipByYAxis = false,
            }
        );
        return this;
    }

    /// <summary>Fills the axes, whose ends must be set.</summary>
    public Chart Picture(byte[] png)
    {
        _model.Annotations.Add(
            new ImageAnnotation
            {
                ImageSource = new(png),
                X = new((_x.Low + _x.High) / 2, PlotLengthUnit.Data),
                Y = new((_y.Low + _y.High) / 2, PlotLengthUnit.Data),
                Width = new(_x.High - _x.Low, PlotLengthUnit.Data),
                Height = new(_y.High - _y.Low, PlotLengthUnit.Data),
                Layer = AnnotationLayer.BelowSeries,
            }
        );
        return this;
    }

    /// <summary>Fixes the room around the axes, so that their shape is known or matches another chart's.</summary>
    public Chart Margins(double left, double top, double right, double bottom)
    {
        _model.PlotMargins = new(left, top, right, bottom);
        return this;
    }

    public Chart ColourBar(ColourScale scale, string? unit)
    {
        _model.Axes.Add(
            new ScaleBar(scale)
            {
                Position = AxisPosition.Right,
                Minimum = 0,
                Maximum = 1,
                Title = Literal(unit),
                FontSize = 10,
                Palette = new(Enumerable.Range(0, 48).Select(i => Ink(scale.AtShare((i + 0.5) / 48)))),
            }
        );
        return this;
    }

    public string ToSvg() =>
        XElement
            .Parse(SvgExporter.ExportToString(_model, Width, Height, isDocument: false, new WideText()))
            .ToString(SaveOptions.DisableFormatting);

    private static OxyColor Ink(Colour colour) => OxyColor.FromRgb(colour.Red, colour.Green, colour.Blue);

    // The library reads ^{ and _{ as typesetting.
    private static string? Literal(string? text) =>
        text is null ? null : Qml.Safe(text).Replace('{', '(').Replace('}', ')');

    private static Axis ToAxis(ChartAxis from, AxisPosition position)
    {
        Axis axis = from.Logarithmic
            ? new LogarithmicAxis()
            : new LinearAxis { IntervalLength = position == AxisPosition.Bottom ? 70 : 40 };
        (axis.Position, axis.Title, axis.Minimum, axis.Maximum, axis.FontSize, axis.LabelFormatter) = (
            position,
            Literal(from.Title),
            from.Low,
            from.High,
            11,
            ColourScale.Label
        );
        (axis.StartPosition, axis.EndPosition, axis.MinimumPadding, axis.MaximumPadding) = (
            from.Downward ? 1 : 0,
            from.Downward ? 0 : 1,
            0.04,
            0.04
        );
        if (from.Counting)
            (axis.MinimumMajorStep, axis.MinorTickSize) = (1, 0);
        return axis;
    }

    private bool Shows((double X, double Y) point) =>
        double.IsFinite(point.X + point.Y) && (point.X > 0 || !_x.Logarithmic) && (point.Y > 0 || !_y.Logarithmic);

    /// <summary>The reader's fonts are not known, so room is left for a wide one.</summary>
    private sealed class WideText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.61 * fontSize * text.Length, 1.15 * fontSize);
    }

    private sealed class ScaleBar(ColourScale scale) : LinearColorAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        ) => (majorLabelValues, majorTickValues, minorTickValues) = (Ticks(), Ticks(), []);

        protected override string FormatValueOverride(double x) =>
            ColourScale.Label(scale.Stops().MinBy(stop => Math.Abs(scale.Share(stop) - x)));

        private double[] Ticks() =>
            [.. scale.Stops().Select(scale.Share).Where(share => share is 0 or 1 or (> 0.05 and < 0.95))];
    }
}
