using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Npgsql;
using static GisAem.Storage.Catalogue;

namespace GisAem.PostGisIO;

/// <summary>A workspace in one schema of a PostgreSQL database. Only writing needs PostGIS, and only grids need postgis_raster.</summary>
internal sealed class PostGisWorkspace : IWorkspace
{
    private readonly NpgsqlDataSource _source;
    private Dictionary<string, StoredTable> _tables = [];

    /// <param name="uri">Such as postgresql://user@host/database?schema=aem.</param>
    public PostGisWorkspace(string uri)
    {
        Address = new(uri);
        NpgsqlDataSourceBuilder builder = new(Address.ConnectionString());
        _source = builder.ConfigureTypeLoading(types => types.EnableTypeLoading(false)).Build();
    }

    public string Location => Address.Location;

    public bool Exists =>
        Reading(session =>
            session.Holds(
                "EXISTS (SELECT FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE n.nspname = $1)",
                Address.Schema
            )
        );

    internal Address Address { get; }

    public IReadOnlyList<LayerInfo> Layers() => Reading(Layers);

    public IReadOnlyList<HistoryEntry> History() =>
        [
            .. Reading(session =>
                    Tables.RowsIfPresent(
                        session,
                        Named("gisaem_history"),
                        string.Join(", ", HistoryColumns),
                        "ORDER BY id"
                    )
                )
                .Select(ToHistory),
        ];

    public long Count(LayerInfo layer, string? filter = null) =>
        Select(layer, "count(*)", filter, "", reader => reader.GetInt64(0)).Single();

    public IEnumerable<Feature> Read(LayerInfo layer, Query query)
    {
        StoredTable table = TableOf(layer);
        Column[] columns = [.. query.Columns?.Select(i => layer.Columns[i]) ?? layer.Columns];
        string? geometry = table.Geometry;
        string list =
            $"{(table.Key is null ? "row_number() OVER ()" : $"{Quote(table.Key)}::int8")}, {(geometry is null ? "NULL::bytea" : $"ST_AsBinary(ST_Force2D(ST_CurveToLine({geometry})), 'NDR')")}"
            + string.Concat(columns.Select(column => $", {Quote(column.Name)}::{StagedRows.TypeOf(column)}"));
        string area =
            query.Area is { } box && geometry is not null
                ? FormattableString.Invariant(
                    $"AND {geometry} && ST_MakeEnvelope({box.MinX:R}, {box.MinY:R}, {box.MaxX:R}, {box.MaxY:R}, {table.Srid})"
                )
                : "";
        return Select(
            layer,
            list,
            query.Where,
            table.Key is null ? area : $"{area} ORDER BY {Named(layer.Name)}.{Quote(table.Key)}",
            reader => ToFeature(reader, columns)
        );
    }

    public Grid ReadGrid(LayerInfo layer) =>
        Reading(session => Rasters.Read(session, Named(layer.Name), TableOf(layer)));

    public (string Provider, string Source) QgisSource(LayerInfo layer, bool fromEmbeddedProject)
    {
        StoredTable table = TableOf(layer);
        string?[] parts =
        [
            Address.ForQgis,
            table.Key is null ? null : $"key={Address.QgisQuoted(table.Key, '\'')}",
            table.Srid == 0 ? null : $"srid={table.Srid}",
            table.GeometryType is null or "Geometry" ? null : $"type={table.GeometryType}",
            $"table={Address.QgisQuoted(Address.Schema, '"')}.{Address.QgisQuoted(layer.Name, '"')}",
            table.Spatial is null
                ? null
                : $"({table.Spatial.Replace("\\", "\\\\", StringComparison.Ordinal).Replace(")", "\\)", StringComparison.Ordinal)})",
        ];
        return (
            layer.Shape == LayerShape.Grid ? "postgresraster" : "postgres",
            string.Join(' ', parts.OfType<string>())
        );
    }

    public IWorkspaceTransaction BeginWrite(CancellationToken cancellation) =>
        new PostGisTransaction(this, cancellation);

    public void Dispose() => _source.Dispose();

    internal string Named(string table) => Tables.Qualified(Address.Schema, table);

    internal Session Open(bool writes, CancellationToken cancellation = default) =>
        new(_source, Location, writes, cancellation);

    internal T Reading<T>(Func<Session, T> read)
    {
        using Session session = Open(writes: false);
        return read(session);
    }

    internal IReadOnlyList<LayerInfo> Layers(Session session)
    {
        RequireReadable(
            Tables
                .RowsIfPresent(session, Named("gisaem_workspace"), "value", "WHERE key = 'format_version'")
                .FirstOrDefault()
                ?[0].Text,
            Location
        );
        List<StoredTable> tables = Tables.Read(session, Address.Schema);
        _tables = tables.ToDictionary(table => table.Layer.Name);
        return [.. tables.Select(table => table.Layer)];
    }

    private static Feature ToFeature(NpgsqlDataReader reader, Column[] columns)
    {
        long key = reader.GetInt64(0);
        Geometry? geometry =
            reader.IsDBNull(1) ? null
            : reader.GetFieldValue<byte[]>(1) is var wkb
            && wkb is [1, 1, 0, 0, 0, ..]
            && double.IsFinite(BitConverter.ToDouble(wkb, 5))
                ? new Point(BitConverter.ToDouble(wkb, 5), BitConverter.ToDouble(wkb, 13))
            : new WKBReader { IsStrict = false }.Read(wkb);
        var values = new Value[columns.Length];
        for (int c = 0; c < values.Length; c++)
        {
            if (!reader.IsDBNull(c + 2))
            {
                values[c] = columns[c].Type switch
                {
                    ColumnType.Real => (Value)reader.GetDouble(c + 2),
                    ColumnType.WholeNumber => (Value)reader.GetInt64(c + 2),
                    _ => reader.GetString(c + 2),
                };
            }
        }
        return new(geometry, values) { Fid = key };
    }

    private StoredTable TableOf(LayerInfo layer)
    {
        if (!_tables.ContainsKey(layer.Name))
            Layers();
        return _tables.GetValueOrDefault(layer.Name)
            ?? throw new InputException($"'{Location}' no longer has '{layer.Name}'.");
    }

    private IEnumerable<T> Select<T>(
        LayerInfo layer,
        string columns,
        string? filter,
        string rest,
        Func<NpgsqlDataReader, T> read
    )
    {
        using Session session = Open(writes: false);
        string from = $"FROM {Named(layer.Name)} WHERE $1 AND ({filter ?? "true"}\n)";
        try
        {
            // A condition may name the schema's other tables plainly, as it may in a GeoPackage.
            if (
                filter is not null
                && session.Holds(
                    "set_config('search_path', $1 || ', ' || current_setting('search_path'), true) IS NOT NULL",
                    Quote(Address.Schema)
                )
            )
            {
                session.Rows($"SELECT {from} LIMIT 0", true);
            }
        }
        catch (InputException error)
        {
            throw new InputException(
                $"--where \"{filter}\" does not work on '{layer.Name}'. {error.Message} Write an SQL condition, such as \"line = '1001' AND phi_d < 5\"; a name with capitals needs double quotes.",
                error
            );
        }
        foreach (T item in session.Stream($"SELECT {columns} {from} {rest}", read, true))
            yield return item;
    }
}
