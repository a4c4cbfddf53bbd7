using NetTopologySuite.Geometries;

namespace GisAem.Storage;

/// <summary>Which part of a layer to read.</summary>
/// <param name="Columns">Positions in the layer's columns; null reads them all.</param>
/// <param name="Where">An SQL condition on the columns.</param>
/// <param name="Area">Rows outside it may be left out; a store uses its spatial index where it has one.</param>
internal sealed record Query(IReadOnlyList<int>? Columns = null, string? Where = null, Envelope? Area = null)
{
    /// <summary>The columns of a layer that are asked for, in the order that the values will have.</summary>
    public Column[] ColumnsOf(LayerInfo layer) =>
        Columns is null ? [.. layer.Columns] : [.. Columns.Select(position => layer.Columns[position])];
}
