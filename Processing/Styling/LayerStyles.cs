using GisAem.Processing.Layers;

namespace GisAem.Processing.Styling;

/// <summary>The default looks of the layers that several tools write.</summary>
internal static class LayerStyles
{
    public static ColourScale MisfitScale { get; } = new(Ramp.Magma, 0.5, 20, Logarithmic: true);

    public static string Soundings => Qml.Plain(Qml.Marker(0x404040, 0.7));

    public static string Points => Qml.Plain(Qml.Marker(0xffffff, 2.2, outlined: true));

    /// <summary>Models by their fit, which is the first thing to check.</summary>
    public static string Misfit => Qml.Ranges(ColumnNames.Misfit, [1.2, 2, 5, 10], "Φd", [.. ((Colour[])[0x2c7bb6, 0x8fc7dd, 0xfed976, 0xfd8d3c, 0xd7191c]).Select(colour => Qml.Marker(colour))]);

    public static string ByValue(Column column, IEnumerable<double> values, Ramp ramp = Ramp.Viridis, bool logarithmic = false) =>
        Qml.Graduated(column.Name, ColourScale.Fit(ramp, values, logarithmic), column.Unit, colour => Qml.Marker(colour));
}
