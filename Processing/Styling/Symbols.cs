using System.Xml.Linq;
using static GisAem.Processing.Styling.QgisXml;

namespace GisAem.Processing.Styling;

/// <summary>QGIS symbols for points, lines and polygons. Sizes and widths are in millimetres.</summary>
internal static class Symbols
{
    /// <summary>A filled circle.</summary>
    public static XElement Marker(Colour colour, double size = 1.4, bool outlined = false) =>
        Symbol(
            "marker",
            "SimpleMarker",
            ("name", "circle"),
            ("color", Rgba(colour)),
            ("size", size),
            ("outline_color", "0,0,0,255"),
            ("outline_width", 0.2),
            ("outline_style", outlined ? "solid" : "no")
        );

    /// <summary>A thin black shape with no fill, to draw over another marker.</summary>
    /// <param name="shape">QGIS's name for it.</param>
    public static XElement Outline(string shape, double size) =>
        Symbol(
            "marker",
            "SimpleMarker",
            ("name", shape),
            ("color", "0,0,0,0"),
            ("size", size),
            ("outline_color", "0,0,0,255"),
            ("outline_width", 0.15)
        );

    /// <summary>A plain or dashed line.</summary>
    public static XElement Line(Colour colour, double width = 0.25, bool dashed = false) =>
        Symbol(
            "line",
            "SimpleLine",
            ("line_color", Rgba(colour)),
            ("line_width", width),
            ("line_style", dashed ? "dash" : "solid")
        );

    /// <summary>A filled polygon, outlined in its own colour so that no seams show between neighbours.</summary>
    public static XElement Fill(Colour colour) =>
        Symbol("fill", "SimpleFill", ("color", Rgba(colour)), ("outline_color", Rgba(colour)), ("outline_width", 0));

    private static XElement Symbol(string type, string layerClass, params (string Name, object Value)[] options)
    {
        IEnumerable<XElement> entries = options.Select(option =>
            Element("Option", [("name", option.Name), ("value", option.Value), ("type", "QString")])
        );
        XElement map = Element("Option", [("type", "Map")], entries);
        XElement layer = Element("layer", [("class", layerClass), ("enabled", 1)], map);
        return Element("symbol", [("type", type), ("alpha", 1)], layer);
    }

    private static string Rgba(Colour colour) => $"{colour.Red},{colour.Green},{colour.Blue},255";
}
