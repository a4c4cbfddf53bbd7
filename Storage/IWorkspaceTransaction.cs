using GisAem.GeoEngine.Spatial;

namespace GisAem.Storage;

/// <summary>Everything written appears at <see cref="Commit"/>, or not at all.</summary>
internal interface IWorkspaceTransaction : IDisposable
{
    /// <summary>Drops an existing layer when the transaction commits.</summary>
    void Remove(string layer);

    /// <summary>Starts a layer or table. By the commit its name must be free, or else removed.</summary>
    ILayerWriter Create(LayerInfo layer);

    /// <summary>Adds a grid. Its values are copied, so the caller may reuse them.</summary>
    void WriteGrid(LayerInfo layer, Grid grid);

    /// <summary>Gives a layer of this transaction its style, for styles that depend on what was written.</summary>
    void SetStyle(string layer, string qml);

    /// <summary>Makes all the changes at once, and adds to the workspace's history.</summary>
    /// <param name="buildProject">Makes the embedded QGIS project from the layers that the workspace will hold.</param>
    void Commit(IReadOnlyList<HistoryEntry> history, Func<IReadOnlyList<LayerInfo>, string> buildProject);
}
