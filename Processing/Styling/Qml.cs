using System.Xml;
using System.Xml.Linq;
using GisAem.Storage;

namespace GisAem.Processing.Styling;

/// <summary>QGIS styles, in the XML that versions from 3.22 on all read.</summary>
internal static class Qml
{
    public const string QgisVersion = "3.22.16";

    /// <summary>A grid with its colour scale, both as a style and as a fact that the report can read.</summary>
    public static LayerInfo Coloured(this LayerInfo grid, ColourScale scale) =>
        grid with
        {
            Style = Raster(scale, grid.Unit),
            Properties = new Dictionary<string, string>(grid.Properties) { [ColourScale.Property] = scale.ToString() },
        };

    public static string Raster(ColourScale scale, string? unit) =>
        Pseudocolour(
            scale.Low,
            scale.High,
            "INTERPOLATED",
            scale.Stops().Select(stop => (stop, scale.At(stop), $"{ColourScale.Label(stop)} {unit}".TrimEnd()))
        );

    public static string ClassRaster(IReadOnlyList<(double Value, Colour Colour, string Label)> classes) =>
        Pseudocolour(classes[0].Value, classes[^1].Value, "EXACT", classes);

    public static string Plain(XElement symbol) =>
        Document(Element("renderer-v2", [("type", "singleSymbol")], new XElement("symbols", Named(symbol, 0))));

    /// <summary>Classes between the scale's stops, open at both ends. Rows with no value get no symbol.</summary>
    public static string Graduated(string column, ColourScale scale, string? unit, Func<Colour, XElement> symbol)
    {
        double[] stops = scale.Stops();
        return Ranges(
            column,
            stops[1..^1],
            unit,
            [
                .. stops.Zip(stops.Skip(1), (low, high) =>
                    symbol(scale.AtShare((scale.Share(low) + scale.Share(high)) / 2))
                ),
            ]
        );
    }

    /// <summary>One symbol for each class between the breaks, and one beyond each end.</summary>
    public static string Ranges(string column, double[] breaks, string? unit, XElement[] symbols) =>
        breaks.Length == 0
            ? Plain(symbols[0])
            : Document(
                Element(
                    "renderer-v2",
                    [
                        ("type", "graduatedSymbol"),
                        ("attr", Catalogue.Quote(column)),
                        ("graduatedMethod", "GraduatedColor"),
                    ],
                    new XElement(
                        "ranges",
                        symbols.Select(
                            (_, i) =>
                                Element(
                                    "range",
                                    [
                                        ("lower", i == 0 ? -1e30 : breaks[i - 1]),
                                        ("upper", i == breaks.Length ? 1e30 : breaks[i]),
                                        ("symbol", i),
                                        ("render", "true"),
                                        (
                                            "label",
                                            (
                                                i == 0 ? $"up to {ColourScale.Label(breaks[0])}"
                                                : i == breaks.Length ? $"over {ColourScale.Label(breaks[^1])}"
                                                : $"{ColourScale.Label(breaks[i - 1])} to {ColourScale.Label(breaks[i])}"
                                            ) + $" {unit}".TrimEnd()
                                        ),
                                    ]
                                )
                        )
                    ),
                    new XElement("symbols", symbols.Select(Named))
                )
            );

    /// <summary>A null value stands for all the others.</summary>
    public static string Categorised(
        string column,
        IReadOnlyList<(string? Value, string Label, XElement Symbol)> categories
    ) =>
        Document(
            Element(
                "renderer-v2",
                [("type", "categorizedSymbol"), ("attr", Catalogue.Quote(column))],
                new XElement(
                    "categories",
                    categories.Select(
                        (category, i) =>
                            Element(
                                "category",
                                [
                                    ("value", category.Value ?? ""),
                                    ("label", category.Label),
                                    ("symbol", i),
                                    ("render", "true"),
                                ]
                            )
                    )
                ),
                new XElement("symbols", categories.Select((category, i) => Named(category.Symbol, i)))
            )
        );

    /// <summary>A style with labels added.</summary>
    public static string Labelled(string style, string column, bool alongLines = false)
    {
        XElement document = XElement.Parse(style);
        document.SetAttributeValue("styleCategories", "Symbology|Labeling");
        document.SetAttributeValue("labelsEnabled", 1);
        document.Add(
            Element(
                "labeling",
                [("type", "simple")],
                new XElement(
                    "settings",
                    Element(
                        "text-style",
                        [("fieldName", column), ("fontSize", 8), ("textColor", "34,34,34,255"), ("textOpacity", 1)],
                        Element(
                            "text-buffer",
                            [
                                ("bufferDraw", 1),
                                ("bufferSize", 0.7),
                                ("bufferColor", "255,255,255,255"),
                                ("bufferOpacity", 0.8),
                            ]
                        )
                    ),
                    Element(
                        "placement",
                        [("placement", alongLines ? 2 : 0), ("placementFlags", 1), ("dist", alongLines ? 0 : 1.5)]
                    ),
                    Element("rendering", [("drawLabels", 1)])
                )
            )
        );
        return document.ToString();
    }

    /// <summary>Sizes are in millimetres.</summary>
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

    public static XElement Line(Colour colour, double width = 0.25, bool dashed = false) =>
        Symbol(
            "line",
            "SimpleLine",
            ("line_color", Rgba(colour)),
            ("line_width", width),
            ("line_style", dashed ? "dash" : "solid")
        );

    public static XElement Fill(Colour colour) =>
        Symbol("fill", "SimpleFill", ("color", Rgba(colour)), ("outline_color", Rgba(colour)), ("outline_width", 0));

    public static XElement Element(
        string name,
        ReadOnlySpan<(string Name, object Value)> attributes,
        params object?[] content
    )
    {
        XElement element = new(name, content);
        foreach (var (key, value) in attributes)
            element.SetAttributeValue(key, value is string text ? Safe(text) : value);
        return element;
    }

    /// <summary>Without the control characters that XML cannot hold.</summary>
    public static string Safe(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)));

    // A continuous legend is linear, and would crowd a logarithmic scale into one end.
    private static string Pseudocolour(
        double low,
        double high,
        string type,
        IEnumerable<(double Value, Colour Colour, string Label)> items
    ) =>
        Document(
            new XElement(
                "pipe",
                Element(
                    "rasterrenderer",
                    [
                        ("type", "singlebandpseudocolor"),
                        ("band", 1),
                        ("opacity", 1),
                        ("classificationMin", low),
                        ("classificationMax", high),
                    ],
                    new XElement(
                        "rastershader",
                        Element(
                            "colorrampshader",
                            [
                                ("colorRampType", type),
                                ("classificationMode", 1),
                                ("clip", 0),
                                ("minimumValue", low),
                                ("maximumValue", high),
                            ],
                            items.Select(item =>
                                Element(
                                    "item",
                                    [
                                        ("value", item.Value),
                                        ("color", item.Colour.Hex),
                                        ("alpha", 255),
                                        ("label", item.Label),
                                    ]
                                )
                            ),
                            Element("rampLegendSettings", [("useContinuousLegend", 0)])
                        )
                    )
                )
            )
        );

    private static string Document(XElement content) =>
        Element("qgis", [("version", QgisVersion), ("styleCategories", "Symbology")], content).ToString();

    private static XElement Named(XElement symbol, int index)
    {
        XElement copy = new(symbol);
        copy.SetAttributeValue("name", index);
        return copy;
    }

    private static XElement Symbol(string type, string layerClass, params (string Name, object Value)[] options) =>
        Element(
            "symbol",
            [("type", type), ("alpha", 1)],
            Element(
                "layer",
                [("class", layerClass), ("enabled", 1)],
                Element(
                    "Option",
                    [("type", "Map")],
                    options.Select(option =>
                        Element("Option", [("name", option.Name), ("value", option.Value), ("type", "QString")])
                    )
                )
            )
        );

    private static string Rgba(Colour colour) => $"{colour.Red},{colour.Green},{colour.Blue},255";
}
