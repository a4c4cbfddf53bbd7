using System.Xml.Linq;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Styling;

/// <summary>The default looks of the layers that several tools write.</summary>
internal static class LayerStyles
{
    private static readonly Colour[] Verdicts = [0x2c7bb6, 0xabd9e9, 0xfdae61, 0xd7191c];

    public static ColourScale MisfitScale { get; } = new(Ramp.Magma, 0.5, 20, Logarithmic: true);

    public static string Soundings => Qml.Plain(Qml.Marker(0x404040, 0.7));

    public static string Points => Qml.Plain(Qml.Marker(0xffffff, 2.2, outlined: true));

    /// <summary>Models by their fit, which is the first thing to check.</summary>
    public static string Misfit =>
        Qml.Ranges(
            ColumnNames.Misfit,
            [1.2, 2, 5, 10],
            "Φd",
            [.. ((Colour[])[0x2c7bb6, 0x8fc7dd, 0xfed976, 0xfd8d3c, 0xd7191c]).Select(colour => Qml.Marker(colour))]
        );

    public static string Comparison => Qml.Labelled(Residuals("modmod"), BoreholeLayer.Id);

    public static string Quality =>
        Qml.Categorised(
            "quality",
            [
                .. Verdicts.Select(
                    (colour, i) => ((string?)$"{i + 1}", $"quality {i + 1}", Qml.Marker(colour, 2.4, outlined: true))
                ),
            ]
        );

    public static string FlightLines => Qml.Plain(Qml.Line(0x555555, 0.12));

    public static string SectionLines =>
        Qml.Categorised(
            "shows",
            [
                ("path", "path", Qml.Line(0x999999, 0.15)),
                ("ground", "ground", Qml.Line(0x222222)),
                ("doi", "depth of investigation", Qml.Line(0x555555, dashed: true)),
                ("basement", "basement", Qml.Line(0xe31a1c, 0.35)),
            ]
        );

    public static string Residuals(string column) =>
        Qml.Ranges(column, [1, 2, 3], null, [.. Verdicts.Select(colour => Qml.Marker(colour, 2.8, outlined: true))]);

    public static string Classes(string column, int count, Func<Colour, XElement> symbol) =>
        Qml.Categorised(
            column,
            [
                .. Enumerable
                    .Range(1, count)
                    .Select(number => ((string?)$"{number}", $"{number}", symbol(Colour.OfClass(number)))),
            ]
        );

    public static string ByValue(
        Column column,
        IEnumerable<double> values,
        Ramp ramp = Ramp.Viridis,
        bool logarithmic = false
    ) =>
        Qml.Graduated(column.Name, ColourScale.Fit(ramp, values, logarithmic), column.Unit, colour =>
            Qml.Marker(colour)
        );
}
