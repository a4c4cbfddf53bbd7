using GisAem.Processing.Schema;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Layers;

/// <summary>A row whose cells are found by column, for small layers. A column that is gone reads as null.</summary>
internal sealed class NamedRow(InputLayer layer, Feature feature)
{
    public Feature Feature => feature;

    public Point? Position => feature.Position();

    /// <summary>A cell as a number; NaN if it is null.</summary>
    public double this[Column column] => Cell(column).Number;

    /// <summary>Reads a whole layer into memory.</summary>
    public static NamedRow[] All(InputLayer layer) => [.. layer.Read().Select(feature => new NamedRow(layer, feature))];

    /// <summary>A cell as text; null if it is null.</summary>
    public string? Text(Column column) => Cell(column).Text;

    private Value Cell(Column column)
    {
        int index = layer.Info.IndexOf(column);
        return index >= 0 ? feature.Values[index] : Value.Null;
    }
}
