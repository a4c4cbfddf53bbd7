using System.Xml.Linq;
using GisAem.Storage;
using static GisAem.Processing.Styling.QgisXml;

namespace GisAem.Processing.Styling;

/// <summary>QGIS styles, as QML, that choose a symbol for each feature.</summary>
internal static class VectorStyles
{
    // Stands for no limit at the ends of the first and the last class.
    private const double Unbounded = 1e30;

    // QGIS's numbers for where a label goes.
    private const int AroundPoint = 0;
    private const int AlongLine = 2;

    /// <summary>One symbol for all.</summary>
    public static string Plain(XElement symbol) =>
        Style(Element("renderer-v2", [("type", "singleSymbol")], Numbered([symbol])));

    /// <summary>Classes between the scale's stops, open at both ends. Rows with no value get no symbol.</summary>
    public static string Graduated(Column column, ColourScale scale, Func<Colour, XElement> symbol)
    {
        double[] stops = scale.Stops();
        var symbols = new XElement[stops.Length - 1];
        for (int i = 0; i < symbols.Length; i++)
        {
            double middle = (scale.Share(stops[i]) + scale.Share(stops[i + 1])) / 2;
            symbols[i] = symbol(scale.AtShare(middle));
        }
        return Ranges(column, stops[1..^1], column.Unit, symbols);
    }

    /// <summary>One symbol for each class between the breaks, and one beyond each end.</summary>
    /// <param name="unit">What follows the numbers in the legend.</param>
    public static string Ranges(Column column, double[] breaks, string? unit, XElement[] symbols)
    {
        if (breaks.Length == 0)
            return Plain(symbols[0]);
        XElement ranges = new("ranges", symbols.Select((_, index) => Range(breaks, index, unit)));
        return Style(
            Element(
                "renderer-v2",
                [
                    ("type", "graduatedSymbol"),
                    ("attr", Catalogue.Quote(column.Name)),
                    ("graduatedMethod", "GraduatedColor"),
                ],
                ranges,
                Numbered(symbols)
            )
        );
    }

    /// <summary>The classes of <see cref="Ranges"/>, as rules.</summary>
    public static IEnumerable<Rule> RangeRules(Column column, double[] breaks, string unit, XElement[] symbols)
    {
        string name = Catalogue.Quote(column.Name);
        for (int index = 0; index < symbols.Length; index++)
        {
            double lower = index == 0 ? -Unbounded : breaks[index - 1];
            double upper = index == breaks.Length ? Unbounded : breaks[index];
            string filter = FormattableString.Invariant($"{name} > {lower} AND {name} <= {upper}");
            yield return new Rule(filter, $"{RangeLabel(breaks, index)} {unit}", symbols[index]);
        }
    }

    /// <summary>A feature gets the symbol of every rule that it meets, the later ones on top.</summary>
    public static string Ruled(IReadOnlyList<Rule> rules)
    {
        IEnumerable<XElement> entries = rules.Select(
            (rule, index) =>
                Element(
                    "rule",
                    [("key", $"rule{index}"), ("filter", rule.Filter), ("label", rule.Label), ("symbol", index)]
                )
        );
        return Style(
            Element(
                "renderer-v2",
                [("type", "RuleRenderer")],
                Element("rules", [("key", "rules")], entries),
                Numbered(rules.Select(rule => rule.Symbol))
            )
        );
    }

    /// <summary>One symbol for each value of a column.</summary>
    public static string Categorised(Column column, IReadOnlyList<Category> categories)
    {
        IEnumerable<XElement> entries = categories.Select(
            (category, index) =>
                Element(
                    "category",
                    [("value", category.Value ?? ""), ("label", category.Label), ("symbol", index), ("render", "true")]
                )
        );
        return Style(
            Element(
                "renderer-v2",
                [("type", "categorizedSymbol"), ("attr", Catalogue.Quote(column.Name))],
                new XElement("categories", entries),
                Numbered(categories.Select(category => category.Symbol))
            )
        );
    }

    /// <summary>A style with a column's values added as labels, in dark grey on a white halo.</summary>
    public static string Labelled(string style, Column column, bool alongLines = false)
    {
        XElement halo = Element(
            "text-buffer",
            [("bufferDraw", 1), ("bufferSize", 0.7), ("bufferColor", "255,255,255,255"), ("bufferOpacity", 0.8)]
        );
        XElement text = Element(
            "text-style",
            [("fieldName", column.Name), ("fontSize", 8), ("textColor", "34,34,34,255"), ("textOpacity", 1)],
            halo
        );
        XElement placement = Element(
            "placement",
            [("placement", alongLines ? AlongLine : AroundPoint), ("placementFlags", 1), ("dist", alongLines ? 0 : 1.5)]
        );
        XElement settings = new("settings", text, placement, Element("rendering", [("drawLabels", 1)]));

        XElement document = XElement.Parse(style);
        document.SetAttributeValue("styleCategories", "Symbology|Labeling");
        document.SetAttributeValue("labelsEnabled", 1);
        document.Add(Element("labeling", [("type", "simple")], settings));
        return document.ToString();
    }

    private static XElement Range(double[] breaks, int index, string? unit)
    {
        double lower = index == 0 ? -Unbounded : breaks[index - 1];
        double upper = index == breaks.Length ? Unbounded : breaks[index];
        string label = RangeLabel(breaks, index) + $" {unit}".TrimEnd();
        return Element(
            "range",
            [("lower", lower), ("upper", upper), ("symbol", index), ("render", "true"), ("label", label)]
        );
    }

    private static string RangeLabel(double[] breaks, int index)
    {
        if (index == 0)
            return $"up to {RoundNumbers.Label(breaks[0])}";
        if (index == breaks.Length)
            return $"over {RoundNumbers.Label(breaks[^1])}";
        return $"{RoundNumbers.Label(breaks[index - 1])} to {RoundNumbers.Label(breaks[index])}";
    }

    // A class refers to its symbol by a name, for which its number serves.
    private static XElement Numbered(IEnumerable<XElement> symbols)
    {
        XElement list = new("symbols");
        foreach (var (index, symbol) in symbols.Index())
        {
            XElement copy = new(symbol);
            copy.SetAttributeValue("name", index);
            list.Add(copy);
        }
        return list;
    }
}

/// <summary>One entry in the legend of a layer that is styled by rules.</summary>
/// <param name="Filter">A QGIS expression.</param>
internal sealed record Rule(string Filter, string Label, XElement Symbol);

/// <summary>One entry in the legend of a categorised layer.</summary>
/// <param name="Value">Null stands for all the other values.</param>
internal sealed record Category(string? Value, string Label, XElement Symbol);
