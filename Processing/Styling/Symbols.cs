using System.Xml.Linq;
using GisAem.Storage;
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

    /// <summary>A <see cref="Fill"/> whose colour is faded where a column is 0, and full where it is 1.</summary>
    public static XElement FadingFill(Colour colour, Column certainty)
    {
        string mixed =
            $"color_mix_rgb('{colour.Faded.Hex}', '{colour.Hex}', coalesce({Catalogue.Quote(certainty.Name)}, 1))";
        XElement properties = Element(
            "Option",
            [("type", "Map"), ("name", "properties")],
            ByExpression("fillColor", mixed),
            ByExpression("outlineColor", mixed)
        );
        XElement collection = Element(
            "Option",
            [("type", "Map")],
            properties,
            Setting("type", "collection", "QString")
        );
        XElement symbol = Fill(colour);
        symbol.Element("layer")!.Add(new XElement("data_defined_properties", collection));
        return symbol;
    }

    private static XElement ByExpression(string property, string expression)
    {
        // QGIS's number for a property that is an expression.
        const int OfExpression = 3;
        return Element(
            "Option",
            [("type", "Map"), ("name", property)],
            Setting("active", "true", "bool"),
            Setting("expression", expression, "QString"),
            Setting("type", OfExpression, "int")
        );
    }

    private static XElement Setting(string name, object value, string type) =>
        Element("Option", [("name", name), ("value", value), ("type", type)]);

    private static XElement Symbol(string type, string layerClass, params (string Name, object Value)[] options)
    {
        IEnumerable<XElement> entries = options.Select(option => Setting(option.Name, option.Value, "QString"));
        XElement map = Element("Option", [("type", "Map")], entries);
        XElement layer = Element("layer", [("class", layerClass), ("enabled", 1)], map);
        return Element("symbol", [("type", type), ("alpha", 1)], layer);
    }

    private static string Rgba(Colour colour) => $"{colour.Red},{colour.Green},{colour.Blue},255";
}
