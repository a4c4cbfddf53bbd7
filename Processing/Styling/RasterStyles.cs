using System.Xml.Linq;
using GisAem.Processing.Schema;
using GisAem.Storage;
using static GisAem.Processing.Styling.QgisXml;

namespace GisAem.Processing.Styling;

/// <summary>QGIS styles, as QML, that colour the cells of a grid.</summary>
internal static class RasterStyles
{
    /// <summary>
    /// A grid with its colour scale, both as a style and as a property that sections and the report can read.
    /// </summary>
    public static LayerInfo Coloured(this LayerInfo grid, ColourScale scale) =>
        grid.With(LayerProperty.ColourScale, scale.ToString()) with
        {
            Style = Continuous(scale, grid.Unit),
        };

    /// <summary>Colours that blend from each of the scale's stops to the next.</summary>
    public static string Continuous(ColourScale scale, string? unit)
    {
        IEnumerable<LegendEntry> entries = scale
            .Stops()
            .Select(stop => new LegendEntry(stop, scale.At(stop), $"{RoundNumbers.Label(stop)} {unit}".TrimEnd()));
        return Pseudocolour(scale.Low, scale.High, "INTERPOLATED", entries);
    }

    /// <summary>A colour for each of some values, in rising order, and none for any other.</summary>
    public static string Classes(IReadOnlyList<LegendEntry> classes) =>
        Pseudocolour(classes[0].Value, classes[^1].Value, "EXACT", classes);

    private static string Pseudocolour(double low, double high, string rampType, IEnumerable<LegendEntry> entries)
    {
        IEnumerable<XElement> items = entries.Select(entry =>
            Element(
                "item",
                [("value", entry.Value), ("color", entry.Colour.Hex), ("alpha", 255), ("label", entry.Label)]
            )
        );

        // A continuous legend is linear, and would crowd a logarithmic scale into one end.
        XElement legend = Element("rampLegendSettings", [("useContinuousLegend", 0)]);
        XElement shader = Element(
            "colorrampshader",
            [
                ("colorRampType", rampType),
                ("classificationMode", 1),
                ("clip", 0),
                ("minimumValue", low),
                ("maximumValue", high),
            ],
            items,
            legend
        );
        XElement renderer = Element(
            "rasterrenderer",
            [
                ("type", "singlebandpseudocolor"),
                ("band", 1),
                ("opacity", 1),
                ("classificationMin", low),
                ("classificationMax", high),
            ],
            new XElement("rastershader", shader)
        );
        return Style(new XElement("pipe", renderer));
    }
}

/// <summary>One value in the legend of a grid.</summary>
internal readonly record struct LegendEntry(double Value, Colour Colour, string Label);
