using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.GeoPackageIO;

/// <summary>A layer that waits in the scratch database until its transaction commits.</summary>
internal abstract class StagedLayer(LayerInfo layer, int srsId)
{
    /// <summary>The layer as it was declared, with any style that it was given since.</summary>
    public LayerInfo Layer { get; set; } = layer;

    /// <summary>The file's identifier for the layer's coordinate system.</summary>
    public int SrsId => srsId;

    /// <summary>The extent of what was written.</summary>
    public abstract Envelope Bounds { get; }

    /// <summary>Copies it into the workspace, where it must be registered already.</summary>
    public abstract void Publish();
}
