using System.Globalization;
using System.Xml.Linq;
using GisAem.Processing.Styling;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using static GisAem.Processing.Plotting.OxyParts;

namespace GisAem.Processing.Plotting;

/// <summary>
/// One plot, drawn as SVG. Each method adds to it and returns it. Values that are missing, or that a logarithmic axis
/// cannot show, break a line. Sizes are in pixels.
/// </summary>
internal sealed class Chart
{
    public static readonly Colour Black = 0x222222;
    public static readonly Colour Grey = 0xaaaaaa;

    // Out of 255.
    private const byte BarOpacity = 90;

    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly Colour[] SeriesColours =
    [
        0x0072b2,
        0xd55e00,
        0x009e73,
        0xcc79a7,
        0xe69f00,
        0x56b4e9,
        0x000000,
        0xf0e442,
    ];

    private readonly PlotModel _model;
    private readonly ChartAxis _x;
    private readonly ChartAxis _y;

    public Chart(string title, ChartAxis x, ChartAxis y, int width = 480, int height = 360)
    {
        _x = x;
        _y = y;
        Title = QgisXml.Safe(title);
        Width = width;
        Height = height;
        _model = new PlotModel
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

    public string Title { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>A colour for each of several series, from zero. After eight they repeat.</summary>
    public static Colour Series(int index) => SeriesColours[index % SeriesColours.Length];

    /// <summary>A line through some points. If none can be shown, it is left out of the legend too.</summary>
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
            points.Select(point => CanShow(point) ? new DataPoint(point.X, point.Y) : DataPoint.Undefined)
        );
        if (line.Points.Exists(point => point.IsDefined()))
            _model.Series.Add(line);
        return this;
    }

    /// <summary>Separate strokes, with one entry in the legend.</summary>
    public Chart Strokes(IEnumerable<Stroke> strokes, Colour colour, double width = 0.8, string? label = null)
    {
        List<(double X, double Y)> points = [];
        foreach (Stroke stroke in strokes)
        {
            points.Add((stroke.X, stroke.Y));
            points.Add((stroke.ToX, stroke.ToY));
            points.Add((double.NaN, double.NaN));
        }
        return Line(points, colour, label, width);
    }

    /// <summary>A dot at each point.</summary>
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
        dots.Points.AddRange(points.Where(CanShow).Select(point => new ScatterPoint(point.X, point.Y)));
        if (dots.Points.Count > 0)
            _model.Series.Add(dots);
        return this;
    }

    /// <summary>The line y = x, over the span of the values.</summary>
    public Chart Diagonal(IEnumerable<double> values)
    {
        double[] shown = [.. values.Where(value => CanShow((value, value)))];
        if (shown.Length == 0)
            return this;
        double low = shown.Min();
        double high = shown.Max();
        return Line([(low, low), (high, high)], Grey, "1:1", width: 1, dashed: true);
    }

    /// <summary>Counts values in equal steps of the x axis. Those beyond the ends count in the end bins.</summary>
    public Chart Histogram(
        IEnumerable<double> values,
        double low,
        double high,
        Colour colour,
        string? label = null,
        int bins = 20
    )
    {
        // A colour scale serves to go between values and shares of a linear or a logarithmic axis.
        ColourScale axis = new(Ramp.Viridis, low, high > low ? high : low + 1, _x.Logarithmic);
        int[] counts = new int[bins];
        foreach (double value in values.Where(double.IsFinite))
            counts[Math.Min(bins - 1, (int)(axis.Share(value) * bins))]++;

        IEnumerable<Bar> bars = counts.Select(
            (count, bin) => new Bar(axis.ValueAt((double)bin / bins), axis.ValueAt((bin + 1.0) / bins), count)
        );
        return Bars(bars, colour, label);
    }

    /// <summary>The outline of some bars that stand side by side, lightly filled.</summary>
    public Chart Bars(IEnumerable<Bar> bars, Colour colour, string? label = null)
    {
        AreaSeries area = new()
        {
            Color = Ink(colour),
            Color2 = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(BarOpacity, Ink(colour)),
            Title = Literal(label),
            StrokeThickness = 1,
        };
        foreach (Bar bar in bars)
        {
            area.Points.Add(new DataPoint(bar.From, bar.Height));
            area.Points.Add(new DataPoint(bar.To, bar.Height));
        }
        _model.Series.Add(area);
        return this;
    }

    /// <summary>Small text just above a point.</summary>
    public Chart Label(double x, double y, string text)
    {
        _model.Annotations.Add(
            new TextAnnotation
            {
                TextPosition = new DataPoint(x, y),
                Text = Literal(text),
                StrokeThickness = 0,
                FontSize = 9,
                Padding = new OxyThickness(1),
                TextVerticalAlignment = VerticalAlignment.Bottom,
                ClipByYAxis = false,
            }
        );
        return this;
    }

    /// <summary>A picture that fills the axes, whose ends must be set.</summary>
    public Chart Picture(byte[] png)
    {
        _model.Annotations.Add(
            new ImageAnnotation
            {
                ImageSource = new OxyImage(png),
                X = new PlotLength((_x.Low + _x.High) / 2, PlotLengthUnit.Data),
                Y = new PlotLength((_y.Low + _y.High) / 2, PlotLengthUnit.Data),
                Width = new PlotLength(_x.High - _x.Low, PlotLengthUnit.Data),
                Height = new PlotLength(_y.High - _y.Low, PlotLengthUnit.Data),
                Layer = AnnotationLayer.BelowSeries,
            }
        );
        return this;
    }

    /// <summary>Fixes the room around the axes, so that their shape is known or matches another chart's.</summary>
    public Chart Margins(double left, double top, double right, double bottom)
    {
        _model.PlotMargins = new OxyThickness(left, top, right, bottom);
        return this;
    }

    /// <summary>A legend for a picture's colours.</summary>
    public Chart ColourBar(ColourScale scale, string? unit)
    {
        _model.Axes.Add(OxyParts.ColourBar(scale, unit));
        return this;
    }

    /// <summary>An svg element, on one line, that can stand alone or inside a page.</summary>
    public string ToSvg()
    {
        string svg = SvgExporter.ExportToString(_model, Width, Height, isDocument: false, TextMeasurer());
        return XElement.Parse(svg).ToString(SaveOptions.DisableFormatting);
    }

    private bool CanShow((double X, double Y) point) =>
        double.IsFinite(point.X + point.Y) && (point.X > 0 || !_x.Logarithmic) && (point.Y > 0 || !_y.Logarithmic);
}
