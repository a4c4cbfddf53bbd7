using GisAem.GeoEngine.Spatial;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>Where new layers go.</summary>
internal interface ILayerSink
{
    /// <summary>Writers check this between rows.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>Starts a layer of features, or a table.</summary>
    ILayerWriter Create(LayerInfo layer);

    /// <summary>Writes a whole grid.</summary>
    void WriteGrid(LayerInfo layer, Grid grid);
}
