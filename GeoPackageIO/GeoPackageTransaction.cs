using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage;
using SQLitePCL;

namespace GisAem.GeoPackageIO;

/// <summary>
/// Outputs gather in a scratch database and enter the workspace in one short SQLite transaction. The file is thus
/// untouched, and free for QGIS, for all but the last moments of a long run; and a tool may replace its own input.
/// </summary>
internal sealed class GeoPackageTransaction : IWorkspaceTransaction
{
    // Rows of a few kilobytes waste half of SQLite's usual 4 kB page.
    private const int PageSize = 16384;
    private readonly GeoPackageWorkspace _workspace;
    private readonly CancellationToken _cancellation;
    private readonly Database _database;
    private readonly List<string> _removed = [];
    private readonly List<Staged> _staged = [];
    private string? _createdFile;

    public GeoPackageTransaction(GeoPackageWorkspace workspace, CancellationToken cancellation)
    {
        (_workspace, _cancellation) = (workspace, cancellation);
        _database = new("", workspace.Location);
        _database.ExecuteScript(
            $"PRAGMA foreign_keys = 0\n\nPRAGMA page_size = {PageSize}\n\nPRAGMA main.journal_mode = OFF\n\nBEGIN"
        );
    }

    private string NextStagingTable => $"main.gisaem_staging_{_staged.Count}";

    public void Remove(string layer) => _removed.Add(layer);

    public ILayerWriter Create(LayerInfo layer)
    {
        int srsId = Schema.SrsId(_workspace.Reader, layer.Crs);
        FeatureTable table = new(_database, NextStagingTable, layer, srsId);
        _staged.Add(new(layer, srsId, table, table.Publish));
        return table;
    }

    public void WriteGrid(LayerInfo layer, Grid grid)
    {
        var (staging, g, srsId) = (NextStagingTable, grid.Geometry, Schema.SrsId(_workspace.Reader, layer.Crs));
        Coverage.Stage(_database, staging, grid);
        _staged.Add(
            new(layer with { Bounds = new(g.West, g.East, g.South, g.North) }, srsId, null, final =>
                Coverage.Publish(_database, staging, final, g, srsId)
            )
        );
    }

    public void SetStyle(string layer, string qml)
    {
        int index = _staged.FindIndex(staged => staged.Layer.Name == layer);
        _staged[index] = _staged[index] with { Layer = _staged[index].Layer with { Style = qml } };
    }

    public void Commit(IReadOnlyList<HistoryEntry> history, Func<IReadOnlyList<LayerInfo>, string> buildProject)
    {
        _cancellation.ThrowIfCancellationRequested();
        _database.Execute("COMMIT");
        string file = Path.GetFullPath(_workspace.Location);
        _createdFile = File.Exists(file) ? null : file;
        _workspace.Dispose();
        _database.Execute("ATTACH ? AS ws", file);
        _database.ExecuteScript(
            $"PRAGMA ws.page_size = {PageSize}\n\nPRAGMA ws.cache_size = -32000\n\nBEGIN IMMEDIATE"
        );
        using (_cancellation.Register(() => raw.sqlite3_interrupt(_database.Handle)))
        {
            Schema.EnsureCore(_database);
            Schema.FollowRenames(_database);
            foreach (string layer in _removed)
                Schema.Drop(_database, layer);
            foreach (Staged staged in _staged)
                Publish(staged);
            foreach (HistoryEntry entry in history)
                Schema.Insert(_database, "gisaem_history", Catalogue.HistoryColumns, Catalogue.ToRow(entry));
            var (content, metadata) = Catalogue.PackProject(buildProject(Contents.Layers(_database)));
            _database.Execute(
                "INSERT OR REPLACE INTO qgis_projects VALUES (?, ?, ?)",
                Catalogue.ProjectName,
                metadata,
                Convert.ToHexStringLower(content)
            );
        }
        _cancellation.ThrowIfCancellationRequested();
        _database.Execute("COMMIT");
        _createdFile = null;
    }

    public void Dispose()
    {
        foreach (Staged staged in _staged)
            staged.Table?.Dispose();
        _database.Dispose();
        if (_createdFile is not null && new FileInfo(_createdFile) is { Exists: true, Length: 0 })
            File.Delete(_createdFile);
    }

    private void Publish(Staged staged)
    {
        _cancellation.ThrowIfCancellationRequested();
        LayerInfo layer = staged.Table is null ? staged.Layer : staged.Layer with { Bounds = staged.Table.Bounds };
        if (!_database.Scalar("SELECT 1 FROM ws.sqlite_master WHERE name = ? COLLATE NOCASE", layer.Name).IsNull)
        {
            throw new InputException(
                $"'{_workspace.Location}' already has a table called '{layer.Name}'. Choose another --output."
            );
        }
        // Clears what our tables still say of a layer of this name that was deleted in QGIS.
        Schema.Drop(_database, layer.Name);
        Schema.Register(_database, layer, staged.SrsId);
        staged.Publish(layer);
    }

    private sealed record Staged(LayerInfo Layer, int SrsId, FeatureTable? Table, Action<LayerInfo> Publish);
}
