using GisAem.GeoEngine.Spatial;
using NetTopologySuite.Geometries;

namespace GisAem.Storage;

/// <summary>Where layers are kept. Names match in any letter case.</summary>
internal interface IWorkspace : IDisposable
{
    /// <summary>How messages refer to it. It never holds a password.</summary>
    string Location { get; }

    /// <summary>False until the first write.</summary>
    bool Exists { get; }

    /// <summary>Ours in the order they were written, after any that other programs made.</summary>
    IReadOnlyList<LayerInfo> Layers();

    IReadOnlyList<HistoryEntry> History();

    long Count(LayerInfo layer, string? filter = null);

    /// <summary>Streams rows in the order of their keys.</summary>
    IEnumerable<Feature> Read(LayerInfo layer, Query query);

    Grid ReadGrid(LayerInfo layer);

    /// <summary>The provider and data source by which QGIS opens a layer: from anywhere, or from the workspace's own project.</summary>
    (string Provider, string Source) QgisSource(LayerInfo layer, bool fromEmbeddedProject);

    /// <summary>Readers see nothing of a transaction, and are not held up by it, until it commits.</summary>
    IWorkspaceTransaction BeginWrite(CancellationToken cancellation);
}

/// <param name="Columns">Positions in the layer's columns; null reads them all.</param>
/// <param name="Where">An SQL condition on the columns.</param>
/// <param name="Area">Rows outside it may be left out; a store uses its spatial index where it has one.</param>
internal sealed record Query(IReadOnlyList<int>? Columns = null, string? Where = null, Envelope? Area = null);

/// <summary>Everything written appears at <see cref="Commit"/>, or not at all.</summary>
internal interface IWorkspaceTransaction : IDisposable
{
    /// <summary>Drops an existing layer when the transaction commits.</summary>
    void Remove(string layer);

    ILayerWriter Create(LayerInfo layer);

    void WriteGrid(LayerInfo layer, Grid grid);

    /// <summary>Gives a layer of this transaction its style, for styles that depend on what was written.</summary>
    void SetStyle(string layer, string qml);

    /// <param name="buildProject">Makes the embedded QGIS project from the layers that the workspace will hold.</param>
    void Commit(IReadOnlyList<HistoryEntry> history, Func<IReadOnlyList<LayerInfo>, string> buildProject);
}

internal interface ILayerWriter
{
    long Count { get; }

    void Add(Geometry? geometry, ReadOnlySpan<Value> values);
}
