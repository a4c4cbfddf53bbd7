using System.Text;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage;
using static GisAem.Storage.Catalogue;

namespace GisAem.PostGisIO;

/// <summary>Outputs gather in temporary files and enter the database in one short transaction, so a long run holds no write lock and outlives a restart of the server.</summary>
internal sealed class PostGisTransaction : IWorkspaceTransaction
{
    private readonly PostGisWorkspace _workspace;
    private readonly CancellationToken _cancellation;
    private readonly bool _hasRasters;
    private readonly List<string> _removed = [];
    private readonly List<(LayerInfo Layer, StagedRows? Rows, Grid? Grid)> _staged = [];

    public PostGisTransaction(PostGisWorkspace workspace, CancellationToken cancellation)
    {
        (_workspace, _cancellation) = (workspace, cancellation);
        using Session session = workspace.Open(writes: false, cancellation);
        bool Has(string extension) => session.Holds("EXISTS (SELECT FROM pg_extension WHERE extname = $1)", extension);
        _hasRasters = Has("postgis") ? Has("postgis_raster") : throw MissingExtension("postgis");
        if (
            !session.Holds(
                "coalesce((SELECT has_schema_privilege(oid, 'CREATE') FROM pg_namespace WHERE nspname = $1), has_database_privilege(current_database(), 'CREATE'))",
                Schema
            )
        )
        {
            throw new InputException(
                $"This role may not create the schema of '{workspace.Location}', or tables in it. Choose a schema of your own with ?schema=NAME."
            );
        }
    }

    private string Schema => _workspace.Address.Schema;

    public void Remove(string layer) => _removed.Add(layer);

    public ILayerWriter Create(LayerInfo layer)
    {
        _staged.Add((layer, new(Checked(layer)), null));
        return _staged[^1].Rows!;
    }

    public void WriteGrid(LayerInfo layer, Grid grid) =>
        _staged.Add(
            (
                Checked(layer) with
                {
                    Bounds = new(grid.Geometry.West, grid.Geometry.East, grid.Geometry.South, grid.Geometry.North),
                },
                null,
                _hasRasters ? new Grid(grid.Geometry, [.. grid.Values]) : throw MissingExtension("postgis_raster")
            )
        );

    public void SetStyle(string layer, string qml)
    {
        int index = _staged.FindIndex(staged => staged.Layer.Name == layer);
        _staged[index] = _staged[index] with { Layer = _staged[index].Layer with { Style = qml } };
    }

    public void Commit(IReadOnlyList<HistoryEntry> history, Func<IReadOnlyList<LayerInfo>, string> buildProject)
    {
        using Session session = _workspace.Open(writes: true, _cancellation);

        // Writers take turns, for as long as it takes, so that each sees the other's layers.
        session.Rows("SET LOCAL lock_timeout = 0");
        session.Rows("SELECT pg_advisory_xact_lock(hashtext('gisaem'), hashtext($1))::text", Schema);
        session.Rows("SET LOCAL lock_timeout = '60s'");
        Bookkeeping books = new(session, _workspace);
        foreach (string layer in _removed)
            books.Drop(layer);
        foreach (var (layer, rows, grid) in _staged)
        {
            books.RequireFree(layer.Name);
            int srid =
                layer.Crs?.Epsg is { } code
                && session.Holds("EXISTS (SELECT FROM spatial_ref_sys WHERE srid = $1)", code)
                    ? code
                    : 0;
            if (rows is null)
                Rasters.Write(session, Schema, layer.Name, grid!, srid);
            rows?.Publish(session, _workspace.Named(layer.Name), srid);
            books.Register(rows is null ? layer : layer with { Bounds = rows.Bounds });
        }
        foreach (HistoryEntry entry in history)
            books.Insert("gisaem_history", HistoryColumns, ToRow(entry));
        var (content, metadata) = PackProject(buildProject(_workspace.Layers(session)));
        session.Rows(
            $"INSERT INTO {_workspace.Named("qgis_projects")} VALUES ($1, $2::jsonb, $3) ON CONFLICT (name) DO UPDATE SET metadata = excluded.metadata, content = excluded.content",
            ProjectName,
            metadata,
            content
        );
        _cancellation.ThrowIfCancellationRequested();
        session.Commit();
    }

    public void Dispose()
    {
        foreach (var (_, rows, _) in _staged)
            rows?.Dispose();
    }

    // PostgreSQL would cut a long name short without a word, and would refuse a wide row only at the end of the run.
    private static LayerInfo Checked(LayerInfo layer) =>
        layer
            .Columns.Select(column => column.Name)
            .Append(layer.Name)
            .FirstOrDefault(name => Encoding.UTF8.GetByteCount(name) > 63)
            is { } name
            ? throw new InputException($"The name '{name}' is over PostgreSQL's 63 bytes. Shorten it.")
        : layer.Columns.Count > Limits.DatabaseColumns
            ? throw new InputException(
                $"'{layer.Name}' would have {layer.Columns.Count} columns; a PostgreSQL row holds {Limits.DatabaseColumns}. Use fewer layers, or a GeoPackage."
            )
        : layer;

    private InputException MissingExtension(string extension) =>
        new(
            $"The database of '{_workspace.Location}' lacks the extension {extension}. Ask its administrator to run: CREATE EXTENSION {extension};"
        );
}
