using GisAem.GeoEngine;
using GisAem.Storage;

namespace GisAem.PostGisIO;

/// <summary>Keeps our own tables and QGIS's up to date, within a session that writes.</summary>
internal sealed class Bookkeeping
{
    // The table, view or index of the schema $1, as c.
    private const string FromRelations =
        "FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE n.nspname = $1";

    private readonly Session _session;
    private readonly Address _address;

    // Null if this role may not write QGIS's table of styles.
    private readonly SharedStyles? _styles;

    // By name, the rights that others had on the layers that were dropped, for the layers that replace them.
    private readonly Dictionary<string, List<StoredRow>> _grants = [];

    /// <summary>Creates the schema and the tables that it lacks.</summary>
    public Bookkeeping(Session session, Address address)
    {
        _session = session;
        _address = address;
        if (!session.Holds("EXISTS (SELECT FROM pg_namespace WHERE nspname = $1)", Schema))
            session.Execute($"CREATE SCHEMA {Catalogue.Quote(Schema)}");
        EnsureTables();
        _styles = SharedStyles.Open(session, Schema);
    }

    private string Schema => _address.Schema;

    /// <summary>Drops a layer, whether it is a table or a view, with what is known of it.</summary>
    public void Drop(string layer)
    {
        const string GrantsSql = $"""
            SELECT a.privilege_type AS privilege,
                CASE a.grantee WHEN 0 THEN 'PUBLIC' ELSE a.grantee::regrole::text END
                    || CASE WHEN a.is_grantable THEN ' WITH GRANT OPTION' ELSE '' END AS receiver
            FROM (SELECT relacl, relowner {FromRelations} AND c.relname = $2) t, aclexplode(t.relacl) a
            WHERE a.grantee != t.relowner
            """;
        const string KindSql = $"""
            SELECT CASE relkind
                WHEN 'v' THEN 'VIEW' WHEN 'm' THEN 'MATERIALIZED VIEW' WHEN 'f' THEN 'FOREIGN TABLE' ELSE 'TABLE' END
            {FromRelations} AND c.relname = $2
            """;
        _grants[layer] = _session.Rows(GrantsSql, Schema, layer);
        if (_session.Scalar(KindSql, Schema, layer).Text is { } kind)
            _session.Execute($"DROP {kind} {Qualified(layer)}");
        Forget(layer);
    }

    /// <summary>Refuses a name that the schema already has, in any letter case.</summary>
    public void RequireFree(string layer)
    {
        if (_session.Holds($"EXISTS (SELECT {FromRelations} AND lower(c.relname) = lower($2))", Schema, layer))
        {
            throw new InputException(
                $"'{_address.Location}' already has a table called '{layer}'. Choose another --output."
            );
        }
    }

    /// <summary>Enters a layer whose table has just been made. It gets the grants of any that it replaces.</summary>
    public void Register(LayerInfo layer)
    {
        // There may still be a row for a layer of this name that was dropped by another program.
        Forget(layer.Name);
        foreach (StoredRow grant in _grants.GetValueOrDefault(layer.Name, []))
            _session.Execute($"GRANT {grant["privilege"]} ON {Qualified(layer.Name)} TO {grant["receiver"]}");

        Insert("gisaem_layers", LayerRow.Of(layer).FollowedBy(LayerExtrasRow.Of(layer)));
        if (layer.Style is not null && layer.Shape != LayerShape.Grid)
            _styles?.AddDefault(layer);
    }

    /// <summary>Records a run of a tool.</summary>
    public void AddHistory(HistoryEntry entry) => Insert("gisaem_history", HistoryRow.Of(entry));

    /// <summary>Replaces the embedded QGIS project.</summary>
    public void SaveProject(PackedProject project)
    {
        string sql = $"""
            INSERT INTO {Qualified("qgis_projects")} VALUES ($1, $2::jsonb, $3)
            ON CONFLICT (name) DO UPDATE SET metadata = excluded.metadata, content = excluded.content
            """;
        _session.Execute(sql, Catalogue.ProjectName, project.Metadata, project.Content);
    }

    private static string TypeOf(string column) =>
        column is "top" or "bottom" or "min_x" or "max_x" or "min_y" or "max_y" ? "float8" : "text";

    private static string WithKey(IEnumerable<string> columns)
    {
        IEnumerable<string> definitions = columns.Select(column => $"{column} {TypeOf(column)}");
        return $"id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY, {string.Join(", ", definitions)}";
    }

    private string Qualified(string table) => SqlNames.Qualified(Schema, table);

    private void EnsureTables()
    {
        EnsureTable("gisaem_workspace", "key text PRIMARY KEY, value text");
        EnsureTable("gisaem_layers", WithKey([.. LayerRow.Columns, .. LayerExtrasRow.Columns]));
        EnsureTable("gisaem_history", WithKey(HistoryRow.Columns));
        EnsureTable("qgis_projects", "name text PRIMARY KEY, metadata jsonb, content bytea");
        _session.Execute(
            $"INSERT INTO {Qualified("gisaem_workspace")} VALUES ('format_version', $1) ON CONFLICT DO NOTHING",
            $"{Catalogue.FormatVersion}"
        );
    }

    private void EnsureTable(string table, string columns) =>
        _session.Execute($"CREATE TABLE IF NOT EXISTS {Qualified(table)} ({columns})");

    private void Insert(string table, StoredRow row)
    {
        // The casts give a null its type.
        string placeholders = string.Join(", ", row.Columns.Select((column, i) => $"${i + 1}::{TypeOf(column)}"));
        string sql = $"INSERT INTO {Qualified(table)} ({string.Join(", ", row.Columns)}) VALUES ({placeholders})";
        _session.Execute(sql, [.. row.Values.Cast<object>()]);
    }

    private void Forget(string layer)
    {
        _session.Execute($"DELETE FROM {Qualified("gisaem_layers")} WHERE name = $1", layer);
        _styles?.RemoveOurs(layer);
    }
}
