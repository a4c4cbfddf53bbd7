using GisAem.GeoEngine.Spatial;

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

    /// <summary>The runs of tools that wrote here, the earliest first.</summary>
    IReadOnlyList<HistoryEntry> History();

    /// <summary>The number of a layer's rows.</summary>
    /// <param name="filter">An SQL condition on the columns, which the counted rows meet.</param>
    long Count(LayerInfo layer, string? filter = null);

    /// <summary>Streams rows in the order of their keys.</summary>
    IEnumerable<Feature> Read(LayerInfo layer, Query query);

    /// <summary>A whole grid, with NaN where it has no value.</summary>
    Grid ReadGrid(LayerInfo layer);

    /// <summary>How QGIS opens a layer: from anywhere, or from the workspace's own project.</summary>
    QgisLayerSource QgisSource(LayerInfo layer, bool fromEmbeddedProject);

    /// <summary>Readers see nothing of a transaction, and are not held up by it, until it commits.</summary>
    IWorkspaceTransaction BeginWrite(CancellationToken cancellation);
}
