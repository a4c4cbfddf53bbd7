using GisAem.Storage;

namespace GisAem.PostGisIO;

/// <summary>
/// QGIS's table layer_styles, which it looks for on the search path, and which all the schemas share. A role that
/// cannot write there gets its styles from the embedded project and the plugin.
/// </summary>
internal sealed class SharedStyles
{
    private const string Columns = """
        id serial PRIMARY KEY, f_table_catalog varchar, f_table_schema varchar, f_table_name varchar,
        f_geometry_column varchar, stylename text, styleqml xml, stylesld xml, useasdefault boolean, description text,
        owner varchar(63) DEFAULT current_user, ui xml, update_time timestamp DEFAULT current_timestamp, type varchar
        """;

    // The table exists, and this role may use both it and any sequence that numbers its rows.
    private const string IsWritable = """
        CASE WHEN to_regclass('layer_styles') IS NOT NULL THEN
            coalesce(
                has_sequence_privilege(pg_get_serial_sequence(to_regclass('layer_styles')::text, 'id'), 'USAGE'),
                true)
            AND (
                SELECT bool_and(has_table_privilege(to_regclass('layer_styles'), p))
                FROM unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) p)
        END
        """;

    private readonly Session _session;
    private readonly string _schema;

    private SharedStyles(Session session, string schema)
    {
        _session = session;
        _schema = schema;
    }

    /// <summary>
    /// Null if this role may not write the table. A missing one is created only if the workspace's schema is the first
    /// on the search path.
    /// </summary>
    public static SharedStyles? Open(Session session, string schema)
    {
        if (session.Holds("to_regclass('layer_styles') IS NULL AND current_schema() = $1", schema))
            session.Execute($"CREATE TABLE IF NOT EXISTS {SqlNames.Qualified(schema, "layer_styles")} ({Columns})");
        return session.Holds(IsWritable) ? new SharedStyles(session, schema) : null;
    }

    /// <summary>Makes a layer's style its default. A style that is not well-formed XML is left out.</summary>
    public void AddDefault(LayerInfo layer)
    {
        const string Unset =
            "UPDATE layer_styles SET useasdefault = false WHERE f_table_schema = $1 AND f_table_name = $2";
        const string Insert = """
            INSERT INTO layer_styles
                (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, stylename, styleqml, useasdefault)
            SELECT current_database(), $1, $2, $3, 'GisAem', XMLPARSE(DOCUMENT $4), true
            WHERE xml_is_well_formed_document($4)
            """;
        string? geometryColumn = layer.Shape == LayerShape.Table ? null : StagedRows.GeometryColumn;
        _session.Execute(Unset, _schema, layer.Name);
        _session.Execute(Insert, _schema, layer.Name, geometryColumn, layer.Style);
    }

    /// <summary>Removes our style of a layer. Styles that users saved under other names stay.</summary>
    public void RemoveOurs(string layer)
    {
        const string Sql =
            "DELETE FROM layer_styles WHERE f_table_schema = $1 AND f_table_name = $2 AND stylename = 'GisAem'";
        _session.Execute(Sql, _schema, layer);
    }
}
