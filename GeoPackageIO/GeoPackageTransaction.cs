using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.GeoPackageIO.Sqlite;
using GisAem.Storage;

namespace GisAem.GeoPackageIO;

/// <summary>
/// Outputs gather in a scratch database and enter the workspace in one short SQLite transaction. The file is thus
/// untouched, and free for QGIS, for all but the last moments of a long run; and a tool may replace its own input.
/// </summary>
internal sealed class GeoPackageTransaction : IWorkspaceTransaction
{
    // Bytes. Rows of a few kilobytes waste half of SQLite's usual 4 kB page.
    private const int PageSize = 16384;

    // What SQLite may keep of the workspace in memory while the outputs are copied in.
    private const int CacheKibibytes = 32000;

    private readonly GeoPackageWorkspace _workspace;
    private readonly CancellationToken _cancellation;
    private readonly Database _database;
    private readonly List<string> _removed = [];
    private readonly List<StagedLayer> _staged = [];

    // The workspace's file, from when this transaction makes it until it has committed.
    private string? _createdFile;

    public GeoPackageTransaction(GeoPackageWorkspace workspace, CancellationToken cancellation)
    {
        _workspace = workspace;
        _cancellation = cancellation;
        _database = Database.OpenScratch(workspace.Location);
        _database.Execute("PRAGMA foreign_keys = 0");
        _database.Execute($"PRAGMA page_size = {PageSize}");

        // The scratch database is thrown away on any failure, so it needs no journal.
        _database.Execute("PRAGMA main.journal_mode = OFF");
        _database.Execute("BEGIN");
    }

    private string NextStagingTable => $"main.gisaem_staging_{_staged.Count}";

    /// <inheritdoc/>
    public void Remove(string layer) => _removed.Add(layer);

    /// <inheritdoc/>
    public ILayerWriter Create(LayerInfo layer)
    {
        FeatureTable table = new(_database, NextStagingTable, layer, SrsIdOf(layer));
        _staged.Add(table);
        return table;
    }

    /// <inheritdoc/>
    public void WriteGrid(LayerInfo layer, Grid grid) =>
        _staged.Add(new StagedCoverage(_database, NextStagingTable, layer, SrsIdOf(layer), grid));

    /// <inheritdoc/>
    public void SetStyle(string layer, string qml)
    {
        StagedLayer styled = _staged.First(staged => staged.Layer.Name == layer);
        styled.Layer = styled.Layer with { Style = qml };
    }

    /// <inheritdoc/>
    public void Commit(IReadOnlyList<HistoryEntry> history, Func<IReadOnlyList<LayerInfo>, string> buildProject)
    {
        _cancellation.ThrowIfCancellationRequested();

        // This ends the staging, and touches only the scratch database.
        _database.Execute("COMMIT");
        AttachWorkspace();

        _database.Execute("BEGIN IMMEDIATE");
        using (_cancellation.Register(_database.Interrupt))
        {
            WriteLayers();
            foreach (HistoryEntry entry in history)
                _database.Insert("gisaem_history", HistoryRow.Of(entry));
            WriteProject(buildProject(Contents.Layers(_database)));
        }
        _cancellation.ThrowIfCancellationRequested();
        _database.Execute("COMMIT");
        _createdFile = null;
    }

    public void Dispose()
    {
        foreach (FeatureTable table in _staged.OfType<FeatureTable>())
            table.Dispose();
        _database.Dispose();

        // A first write that failed leaves an empty file.
        if (_createdFile is not null && new FileInfo(_createdFile) is { Exists: true, Length: 0 })
            File.Delete(_createdFile);
    }

    private int SrsIdOf(LayerInfo layer) => SpatialReferences.IdOf(_workspace.Reader, layer.Crs);

    private void AttachWorkspace()
    {
        string file = Path.GetFullPath(_workspace.Location);
        _createdFile = File.Exists(file) ? null : file;
        _workspace.CloseReader();
        _database.Execute("ATTACH ? AS ws", file);
        _database.Execute($"PRAGMA ws.page_size = {PageSize}");
        _database.Execute($"PRAGMA ws.cache_size = -{CacheKibibytes}");
    }

    private void WriteLayers()
    {
        Schema.EnsureCore(_database);
        LayerStamp.FollowRenames(_database);
        foreach (string layer in _removed)
            Schema.Drop(_database, layer);
        foreach (StagedLayer staged in _staged)
            Publish(staged);
    }

    private void Publish(StagedLayer staged)
    {
        _cancellation.ThrowIfCancellationRequested();
        string name = staged.Layer.Name;
        if (_database.Finds("SELECT 1 FROM ws.sqlite_master WHERE name = ? COLLATE NOCASE", name))
        {
            throw new InputException(
                $"'{_workspace.Location}' already has a table called '{name}'. Choose another --output."
            );
        }

        // Clears what our tables still say of a layer of this name that was deleted in QGIS.
        Schema.Drop(_database, name);
        Schema.Register(_database, staged.Layer with { Bounds = staged.Bounds }, staged.SrsId);
        staged.Publish();
    }

    /// <summary>In a GeoPackage, QGIS keeps a project's zip as hexadecimal text.</summary>
    private void WriteProject(string xml)
    {
        PackedProject project = PackedProject.Of(xml);
        _database.Execute(
            "INSERT OR REPLACE INTO qgis_projects VALUES (?, ?, ?)",
            Catalogue.ProjectName,
            project.Metadata,
            Convert.ToHexStringLower(project.Content)
        );
    }
}
