using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Layers;

/// <summary>A row whose cells are found by name, for small layers.</summary>
internal sealed class NamedRow(InputLayer layer, Feature feature)
{
    public Feature Feature => feature;

    public Point? Position => InputLayer.Position(feature);

    /// <summary>NaN if the cell is null or the column is gone.</summary>
    public double this[string column] => Cell(column).Number;

    public static NamedRow[] All(InputLayer layer) => [.. layer.Read().Select(feature => new NamedRow(layer, feature))];

    public string? Text(string column) => Cell(column).Text;

    private Value Cell(string column) =>
        layer.Info.IndexOf(column) is >= 0 and var index ? feature.Values[index] : Value.Null;
}
