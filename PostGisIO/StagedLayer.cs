using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.PostGisIO;

/// <summary>A layer that waits on this machine until its transaction commits.</summary>
internal abstract class StagedLayer(LayerInfo layer)
{
    /// <summary>The layer as it was declared, with any style that it was given since.</summary>
    public LayerInfo Layer { get; set; } = layer;

    /// <summary>The extent of what was written.</summary>
    public abstract Envelope Bounds { get; }

    /// <summary>Creates its table in a schema, and fills it.</summary>
    /// <param name="srid">PostGIS's number for the layer's coordinate system.</param>
    public abstract void Publish(Session session, string schema, int srid);
}
