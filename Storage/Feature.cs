using NetTopologySuite.Geometries;

namespace GisAem.Storage;

/// <summary>A row of a layer. Its values follow the columns that were asked for, or declared.</summary>
internal sealed record Feature(Geometry? Geometry, Value[] Values)
{
    /// <summary>The row key; it is assigned on writing.</summary>
    public long Fid { get; init; }
}
