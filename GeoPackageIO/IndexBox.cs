using NetTopologySuite.Geometries;

namespace GisAem.GeoPackageIO;

/// <summary>An entry of an R-tree: the key of a row or the number of a node, and a box around it.</summary>
internal readonly record struct IndexBox(long Id, float West, float East, float South, float North)
{
    /// <summary>The tree holds floats, so the edges are rounded outwards.</summary>
    public static IndexBox Around(long id, Envelope bounds) =>
        new(id, RoundDown(bounds.MinX), RoundUp(bounds.MaxX), RoundDown(bounds.MinY), RoundUp(bounds.MaxY));

    /// <summary>The box of a node that holds these entries.</summary>
    public static IndexBox Around(long node, IndexBox[] entries)
    {
        float west = entries.Min(entry => entry.West);
        float east = entries.Max(entry => entry.East);
        float south = entries.Min(entry => entry.South);
        float north = entries.Max(entry => entry.North);
        return new IndexBox(node, west, east, south, north);
    }

    private static float RoundDown(double value)
    {
        float nearest = (float)value;
        return nearest > value ? float.BitDecrement(nearest) : nearest;
    }

    private static float RoundUp(double value) => -RoundDown(-value);
}
