using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage;
using Npgsql;

namespace GisAem.PostGisIO;

/// <summary>
/// A workspace in one schema of a PostgreSQL database. Only writing needs PostGIS, and only grids need postgis_raster.
/// </summary>
internal sealed class PostGisWorkspace : IWorkspace
{
    private readonly NpgsqlDataSource _source;

    // By name, as they were when the layers were last listed.
    private Dictionary<string, StoredTable> _tables = [];

    /// <summary>Nothing connects until it is needed.</summary>
    /// <param name="uri">Such as postgresql://user@host/database?schema=aem.</param>
    public PostGisWorkspace(string uri)
    {
        Address = new Address(uri);

        // Only built-in types are exchanged, so the server need not be asked for its others.
        NpgsqlDataSourceBuilder builder = new(Address.ConnectionString());
        _source = builder.ConfigureTypeLoading(types => types.EnableTypeLoading(false)).Build();
    }

    public string Location => Address.Location;

    public bool Exists
    {
        get
        {
            const string HasAnyTable =
                "EXISTS (SELECT FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE n.nspname = $1)";
            using Session session = Open(writes: false);
            return session.Holds(HasAnyTable, Address.Schema);
        }
    }

    internal Address Address { get; }

    /// <inheritdoc/>
    public IReadOnlyList<LayerInfo> Layers()
    {
        using Session session = Open(writes: false);
        return Layers(session);
    }

    /// <inheritdoc/>
    public IReadOnlyList<HistoryEntry> History()
    {
        string table = Qualified("gisaem_history");
        string sql = $"SELECT {string.Join(", ", HistoryRow.Columns)} FROM {table} ORDER BY id";
        using Session session = Open(writes: false);
        return [.. session.RowsIfReadable(table, sql).Select(HistoryRow.ToEntry)];
    }

    /// <inheritdoc/>
    public long Count(LayerInfo layer, string? filter = null) =>
        Select(layer, "count(*)", filter, ending: "", reader => reader.GetInt64(0)).Single();

    /// <inheritdoc/>
    public IEnumerable<Feature> Read(LayerInfo layer, Query query)
    {
        StoredTable table = TableOf(layer);
        Column[] columns = query.ColumnsOf(layer);
        string selected = FeatureSql.SelectList(table, columns);
        string ending = $"{FeatureSql.AreaClause(table, query.Area)} {FeatureSql.OrderClause(table, Address.Schema)}";
        return Select(layer, selected, query.Where, ending, reader => FeatureSql.ReadFeature(reader, columns));
    }

    /// <inheritdoc/>
    public Grid ReadGrid(LayerInfo layer)
    {
        using Session session = Open(writes: false);
        return RasterReader.Read(session, Address.Schema, TableOf(layer));
    }

    /// <inheritdoc/>
    public QgisLayerSource QgisSource(LayerInfo layer, bool fromEmbeddedProject)
    {
        string provider = layer.Shape == LayerShape.Grid ? "postgresraster" : "postgres";
        return new QgisLayerSource(provider, QgisSources.Of(Address, TableOf(layer)));
    }

    /// <inheritdoc/>
    public IWorkspaceTransaction BeginWrite(CancellationToken cancellation) =>
        new PostGisTransaction(this, cancellation);

    public void Dispose() => _source.Dispose();

    internal Session Open(bool writes, CancellationToken cancellation = default) =>
        new(_source, Location, writes, cancellation);

    /// <summary>The layers as a session sees them, with any that it has written and not yet committed.</summary>
    internal IReadOnlyList<LayerInfo> Layers(Session session)
    {
        Catalogue.RequireReadable(ReadFormatVersion(session), Location);
        List<StoredTable> tables = Contents.Tables(session, Address.Schema);
        _tables = tables.ToDictionary(table => table.Layer.Name);
        return [.. tables.Select(table => table.Layer)];
    }

    private string Qualified(string table) => SqlNames.Qualified(Address.Schema, table);

    private string? ReadFormatVersion(Session session)
    {
        string table = Qualified("gisaem_workspace");
        List<StoredRow> rows = session.RowsIfReadable(table, $"SELECT value FROM {table} WHERE key = 'format_version'");
        return rows.FirstOrDefault()?["value"].Text;
    }

    private StoredTable TableOf(LayerInfo layer)
    {
        // Listing the layers renews the tables.
        if (!_tables.ContainsKey(layer.Name))
            Layers();

        if (!_tables.TryGetValue(layer.Name, out StoredTable? table))
            throw new InputException($"'{Location}' no longer has '{layer.Name}'.");
        return table;
    }

    /// <summary>Streams a query on a layer, in a session that cannot write.</summary>
    /// <param name="ending">SQL that follows the filter.</param>
    private IEnumerable<T> Select<T>(
        LayerInfo layer,
        string columns,
        string? filter,
        string ending,
        Func<NpgsqlDataReader, T> read
    )
    {
        using Session session = Open(writes: false);

        // $1 is always true: having an argument keeps a second statement in the user's filter from being run. The
        // line break ends any comment in it.
        string from = $"FROM {Qualified(layer.Name)} WHERE $1 AND ({filter ?? "true"}\n)";
        if (filter is not null)
            PrepareFilter(session, layer, filter, from);

        foreach (T item in session.Stream($"SELECT {columns} {from} {ending}", read, arguments: true))
            yield return item;
    }

    /// <summary>Tries the filter by itself first, so that a fault in it is reported as such.</summary>
    private void PrepareFilter(Session session, LayerInfo layer, string filter, string from)
    {
        // A condition may name the schema's other tables plainly, as it may in a GeoPackage.
        const string SearchSchemaFirst =
            "SELECT set_config('search_path', $1 || ', ' || current_setting('search_path'), true)";
        try
        {
            session.Execute(SearchSchemaFirst, Catalogue.Quote(Address.Schema));
            session.Execute($"SELECT {from} LIMIT 0", arguments: true);
        }
        catch (InputException error)
        {
            throw new InputException(
                $"--where \"{filter}\" does not work on '{layer.Name}'. {error.Message} "
                    + "Write an SQL condition, such as \"line = '1001' AND phi_d < 5\"; "
                    + "a name with capitals needs double quotes.",
                error
            );
        }
    }
}
