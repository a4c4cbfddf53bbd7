using GisAem.GeoEngine;
using GisAem.Storage;
using static GisAem.Storage.Catalogue;

namespace GisAem.PostGisIO;

/// <summary>Our own tables and QGIS's, within a writing transaction.</summary>
internal sealed class Bookkeeping
{
    private const string Relation =
        "FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE n.nspname = $1";
    private readonly Session _session;
    private readonly PostGisWorkspace _workspace;
    private readonly bool _sharesStyles;

    // Of dropped layers, for those that replace them.
    private readonly Dictionary<string, List<Value[]>> _grants = [];

    public Bookkeeping(Session session, PostGisWorkspace workspace)
    {
        (_session, _workspace) = (session, workspace);
        if (!session.Holds("EXISTS (SELECT FROM pg_namespace WHERE nspname = $1)", Schema))
            session.Rows($"CREATE SCHEMA {Quote(Schema)}");
        const string Id = "id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY";
        Ensure("gisaem_workspace", "key text PRIMARY KEY, value text");
        Ensure(
            "gisaem_layers",
            $"{Id}, {string.Join(", ", LayerColumns.Concat(Tables.MoreColumns).Select(column => $"{column} {TypeOf(column)}"))}"
        );
        Ensure("gisaem_history", $"{Id}, {string.Join(", ", HistoryColumns.Select(column => $"{column} text"))}");
        Ensure("qgis_projects", "name text PRIMARY KEY, metadata jsonb, content bytea");
        session.Rows(
            $"INSERT INTO {workspace.Named("gisaem_workspace")} VALUES ('format_version', $1) ON CONFLICT DO NOTHING",
            $"{FormatVersion}"
        );

        // QGIS looks for layer_styles on the search path. A role that cannot write there gets its styles from the project and the plugin.
        if (session.Holds("to_regclass('layer_styles') IS NULL AND current_schema() = $1", Schema))
        {
            Ensure(
                "layer_styles",
                """
                id serial PRIMARY KEY, f_table_catalog varchar, f_table_schema varchar, f_table_name varchar, f_geometry_column varchar, stylename text, styleqml xml, stylesld xml,
                useasdefault boolean, description text, owner varchar(63) DEFAULT current_user, ui xml, update_time timestamp DEFAULT current_timestamp, type varchar
                """
            );
        }
        _sharesStyles = session.Holds(
            """
            CASE WHEN to_regclass('layer_styles') IS NOT NULL THEN coalesce(has_sequence_privilege(pg_get_serial_sequence(to_regclass('layer_styles')::text, 'id'), 'USAGE'), true)
              AND (SELECT bool_and(has_table_privilege(to_regclass('layer_styles'), p)) FROM unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) p) END
            """
        );
    }

    private string Schema => _workspace.Address.Schema;

    public void Drop(string layer)
    {
        _grants[layer] = _session.Rows(
            $"""
            SELECT a.privilege_type, CASE a.grantee WHEN 0 THEN 'PUBLIC' ELSE a.grantee::regrole::text END || CASE WHEN a.is_grantable THEN ' WITH GRANT OPTION' ELSE '' END
            FROM (SELECT relacl, relowner {Relation} AND c.relname = $2) t, aclexplode(t.relacl) a WHERE a.grantee != t.relowner
            """,
            Schema,
            layer
        );
        if (
            _session
                .Scalar(
                    $"SELECT CASE relkind WHEN 'v' THEN 'VIEW' WHEN 'm' THEN 'MATERIALIZED VIEW' WHEN 'f' THEN 'FOREIGN TABLE' ELSE 'TABLE' END {Relation} AND c.relname = $2",
                    Schema,
                    layer
                )
                .Text is
            { } kind
        )
        {
            _session.Rows($"DROP {kind} {_workspace.Named(layer)}");
        }
        Forget(layer);
    }

    public void RequireFree(string layer)
    {
        if (_session.Holds($"EXISTS (SELECT {Relation} AND lower(c.relname) = lower($2))", Schema, layer))
        {
            throw new InputException(
                $"'{_workspace.Location}' already has a table called '{layer}'. Choose another --output."
            );
        }
    }

    public void Register(LayerInfo layer)
    {
        Forget(layer.Name);
        foreach (Value[] grant in _grants.GetValueOrDefault(layer.Name, []))
            _session.Rows($"GRANT {grant[0]} ON {_workspace.Named(layer.Name)} TO {grant[1]}");
        Value[] bounds = layer.Bounds is { IsNull: false } b ? [b.MinX, b.MaxX, b.MinY, b.MaxY] : new Value[4];
        Insert(
            "gisaem_layers",
            [.. LayerColumns, .. Tables.MoreColumns],
            [.. ToRow(layer), layer.Crs?.Wkt, .. bounds, layer.Style]
        );
        if (!_sharesStyles || layer.Style is null || layer.Shape == LayerShape.Grid)
            return;
        _session.Rows(
            "UPDATE layer_styles SET useasdefault = false WHERE f_table_schema = $1 AND f_table_name = $2",
            Schema,
            layer.Name
        );
        _session.Rows(
            "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, stylename, styleqml, useasdefault) SELECT current_database(), $1, $2, $3, 'GisAem', XMLPARSE(DOCUMENT $4), true WHERE xml_is_well_formed_document($4)",
            Schema,
            layer.Name,
            layer.Shape == LayerShape.Table ? null : "geom",
            layer.Style
        );
    }

    public void Insert(string table, IReadOnlyList<string> columns, Value[] row) =>
        _session.Rows(
            $"INSERT INTO {_workspace.Named(table)} ({string.Join(", ", columns)}) VALUES ({string.Join(", ", columns.Select((column, c) => $"${c + 1}::{TypeOf(column)}"))})",
            [.. row.Cast<object>()]
        );

    private static string TypeOf(string column) =>
        column is "top" or "bottom" or "min_x" or "max_x" or "min_y" or "max_y" ? "float8" : "text";

    private void Ensure(string table, string columns) =>
        _session.Rows($"CREATE TABLE IF NOT EXISTS {_workspace.Named(table)} ({columns})");

    private void Forget(string layer)
    {
        _session.Rows($"DELETE FROM {_workspace.Named("gisaem_layers")} WHERE name = $1", layer);
        if (_sharesStyles)
        {
            _session.Rows(
                "DELETE FROM layer_styles WHERE f_table_schema = $1 AND f_table_name = $2 AND stylename = 'GisAem'",
                Schema,
                layer
            );
        }
    }
}
