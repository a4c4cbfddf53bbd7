using GisAem.Storage;

namespace GisAem.PostGisIO;

/// <summary>A layer, with the columns of its table that hold no attributes.</summary>
/// <param name="Key">The name of its primary key, if that is a single whole number.</param>
/// <param name="Spatial">Null for a plain table.</param>
internal sealed record StoredTable(LayerInfo Layer, string? Key, SpatialColumn? Spatial);
