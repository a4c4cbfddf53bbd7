using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.PostGisIO;

/// <summary>
/// Outputs gather on this machine and enter the database in one short transaction, so a long run holds no write lock
/// and outlives a restart of the server.
/// </summary>
internal sealed class PostGisTransaction : IWorkspaceTransaction
{
    private readonly PostGisWorkspace _workspace;
    private readonly CancellationToken _cancellation;
    private readonly bool _hasRasters;
    private readonly List<string> _removed = [];
    private readonly List<StagedLayer> _staged = [];

    /// <summary>Looks now for what would stop the commit at the end of the run.</summary>
    public PostGisTransaction(PostGisWorkspace workspace, CancellationToken cancellation)
    {
        _workspace = workspace;
        _cancellation = cancellation;

        using Session session = workspace.Open(writes: false, cancellation);
        if (!HasExtension(session, "postgis"))
            throw MissingExtension("postgis");
        _hasRasters = HasExtension(session, "postgis_raster");
        RequireRightToCreate(session);
    }

    private string Schema => _workspace.Address.Schema;

    /// <inheritdoc/>
    public void Remove(string layer) => _removed.Add(layer);

    /// <inheritdoc/>
    public ILayerWriter Create(LayerInfo layer)
    {
        RequireStorable(layer);
        StagedRows rows = new(layer);
        _staged.Add(rows);
        return rows;
    }

    /// <inheritdoc/>
    public void WriteGrid(LayerInfo layer, Grid grid)
    {
        RequireStorable(layer);
        if (!_hasRasters)
            throw MissingExtension("postgis_raster");
        _staged.Add(new StagedRaster(layer, grid));
    }

    /// <inheritdoc/>
    public void SetStyle(string layer, string qml)
    {
        StagedLayer styled = _staged.First(staged => staged.Layer.Name == layer);
        styled.Layer = styled.Layer with { Style = qml };
    }

    /// <inheritdoc/>
    public void Commit(IReadOnlyList<HistoryEntry> history, Func<IReadOnlyList<LayerInfo>, string> buildProject)
    {
        using Session session = _workspace.Open(writes: true, _cancellation);
        WaitForOtherWriters(session);

        Bookkeeping books = new(session, _workspace.Address);
        foreach (string layer in _removed)
            books.Drop(layer);
        foreach (StagedLayer staged in _staged)
        {
            books.RequireFree(staged.Layer.Name);
            staged.Publish(session, Schema, SridOf(session, staged.Layer.Crs));
            books.Register(staged.Layer with { Bounds = staged.Bounds });
        }
        foreach (HistoryEntry entry in history)
            books.AddHistory(entry);
        books.SaveProject(PackedProject.Of(buildProject(_workspace.Layers(session))));

        _cancellation.ThrowIfCancellationRequested();
        session.Commit();
    }

    public void Dispose()
    {
        foreach (StagedRows rows in _staged.OfType<StagedRows>())
            rows.Dispose();
    }

    private static bool HasExtension(Session session, string extension) =>
        session.Holds("EXISTS (SELECT FROM pg_extension WHERE extname = $1)", extension);

    /// <summary>
    /// A system's EPSG code if the database knows it. Any other system is kept only in gisaem_layers.
    /// </summary>
    private static int SridOf(Session session, CoordinateSystem? crs)
    {
        if (crs?.Epsg is { } code && session.Holds("EXISTS (SELECT FROM spatial_ref_sys WHERE srid = $1)", code))
            return code;
        return SpatialColumn.NoSrid;
    }

    /// <summary>PostgreSQL would cut a long name short, and refuse a wide row only at the end of the run.</summary>
    private static void RequireStorable(LayerInfo layer)
    {
        string[] names = [.. layer.Columns.Select(column => column.Name), layer.Name];
        if (names.FirstOrDefault(SqlNames.IsTooLong) is { } name)
            throw new InputException($"The name '{name}' is over PostgreSQL's {SqlNames.MostBytes} bytes. Shorten it.");

        if (layer.Columns.Count > Limits.DatabaseColumns)
        {
            throw new InputException(
                $"'{layer.Name}' would have {layer.Columns.Count} columns; "
                    + $"a PostgreSQL row holds {Limits.DatabaseColumns}. Use fewer layers, or a GeoPackage."
            );
        }
    }

    private void RequireRightToCreate(Session session)
    {
        // In the schema if it exists, and otherwise in the database.
        const string MayCreate = """
            coalesce(
                (SELECT has_schema_privilege(oid, 'CREATE') FROM pg_namespace WHERE nspname = $1),
                has_database_privilege(current_database(), 'CREATE'))
            """;
        if (!session.Holds(MayCreate, Schema))
        {
            throw new InputException(
                $"This role may not create the schema of '{_workspace.Location}', or tables in it. "
                    + "Choose a schema of your own with ?schema=NAME."
            );
        }
    }

    /// <summary>
    /// Writers to a schema take turns, for as long as it takes, so that each sees the other's layers.
    /// </summary>
    private void WaitForOtherWriters(Session session)
    {
        session.Execute("SET LOCAL lock_timeout = 0");
        // The function returns void. It is cast to text because Execute reads every result as a value.
        session.Execute("SELECT pg_advisory_xact_lock(hashtext('gisaem'), hashtext($1))::text", Schema);
        session.Execute($"SET LOCAL lock_timeout = '{Session.LockPatience}'");
    }

    private InputException MissingExtension(string extension) =>
        new(
            $"The database of '{_workspace.Location}' lacks the extension {extension}. "
                + $"Ask its administrator to run: CREATE EXTENSION {extension};"
        );
}
