using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using static GisAem.Storage.Catalogue;

namespace GisAem.PostGisIO;

/// <summary>A layer, with the names of its row key and its geometry or raster; each is null if it has none.</summary>
internal sealed record StoredTable(LayerInfo Layer, string? Key, string? Spatial, string? GeometryType, int Srid)
{
    /// <summary>SQL for a row's geometry in the table's system. A column that declares none may hold rows in several.</summary>
    public string? Geometry { get; init; }
}

/// <summary>Reads what a schema holds, whoever wrote it.</summary>
internal static partial class Tables
{
    /// <summary>What gisaem_layers holds here besides the catalogue's columns, for lack of gpkg_contents.</summary>
    public static readonly string[] MoreColumns = ["crs", "min_x", "max_x", "min_y", "max_y", "style"];

    public static string Qualified(string schema, string table) => $"{Quote(schema)}.{Quote(table)}";

    public static List<Value[]> RowsIfPresent(
        Session session,
        string table,
        string columns,
        string rest,
        params object?[] arguments
    ) =>
        session.Holds("has_table_privilege(to_regclass($1), 'SELECT')", table)
            ? session.Rows($"SELECT {columns} FROM {table} {rest}", arguments)
            : [];

    public static List<StoredTable> Read(Session session, string schema)
    {
        List<Value[]> columns = session.Rows(
            """
            SELECT c.relname::text, a.attname::text, t.typname::text, format_type(a.atttypid, a.atttypmod),
              EXISTS (SELECT FROM pg_index i WHERE i.indrelid = c.oid AND i.indisprimary AND i.indnatts = 1 AND i.indkey[0] = a.attnum)
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace JOIN pg_attribute a ON a.attrelid = c.oid JOIN pg_type t ON t.oid = a.atttypid
            WHERE n.nspname = $1 AND c.relkind IN ('r', 'v', 'm', 'p', 'f') AND a.attnum > 0 AND NOT a.attisdropped AND has_table_privilege(c.oid, 'SELECT')
              AND c.relname NOT IN ('gisaem_workspace', 'gisaem_layers', 'gisaem_history', 'layer_styles', 'qgis_projects')
              AND NOT EXISTS (SELECT FROM pg_depend d WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e')
            ORDER BY c.relname, a.attnum
            """,
            schema
        );
        List<Value[]> ours = RowsIfPresent(
            session,
            Qualified(schema, "gisaem_layers"),
            string.Join(", ", LayerColumns.Concat(MoreColumns)),
            "ORDER BY id"
        );
        List<Value[]> styles = RowsIfPresent(
            session,
            "layer_styles",
            "f_table_name::text, styleqml::text",
            "WHERE f_table_schema = $1 AND useasdefault AND stylename != 'GisAem' ORDER BY id DESC",
            schema
        );
        return
        [
            .. columns
                .GroupBy(column => column[0])
                .Select(table => (Columns: table.ToArray(), Ours: ours.FindIndex(row => row[0] == table.Key)))
                .OrderBy(entry => entry.Ours)
                .Select(entry =>
                {
                    StoredTable table = Describe(session, schema, entry.Columns);
                    LayerInfo layer = entry.Ours < 0 ? table.Layer : WithOurs(table.Layer, ours[entry.Ours]);
                    return table with
                    {
                        Layer = layer with
                        {
                            Style = styles.Find(style => style[0].Text == layer.Name)?[1].Text ?? layer.Style,
                        },
                    };
                }),
        ];
    }

    private static LayerInfo WithOurs(LayerInfo layer, Value[] row) =>
        row[LayerColumns.Count..] is var more
            ? Catalogue.Describe(layer, row) with
            {
                Crs = layer.Crs ?? CoordinateSystem.FromStored(null, more[0].Text),
                Bounds = more[1].IsNull ? null : new(more[1].Number, more[2].Number, more[3].Number, more[4].Number),
                Style = more[5].Text,
            }
            : layer;

    private static StoredTable Describe(Session session, string schema, Value[][] columns)
    {
        string name = columns[0][0].ToString();
        Value[]? spatial = Array.Find(columns, column => column[2].Text is "geometry" or "geography")
            ?? Array.Find(columns, column => column[2].Text == "raster");
        Value[]? key = Array.Find(columns, column =>
            column[4].Number == 1 && column[2].Text is "int2" or "int4" or "int8"
        );
        Match declared = Declared().Match(spatial?[3].Text ?? "");
        int srid =
            spatial is null ? 0
            : declared.Groups[2].Success ? int.Parse(declared.Groups[2].ValueSpan, CultureInfo.InvariantCulture)
            : (int)
                double.MaxNumber(
                    0,
                    session
                        .Scalar(
                            $"SELECT ST_SRID({Quote(spatial[1].ToString())}) FROM {Qualified(schema, name)} WHERE {Quote(spatial[1].ToString())} IS NOT NULL LIMIT 1"
                        )
                        .Number
                );
        LayerShape shape =
            spatial is null ? LayerShape.Table
            : spatial[2].Text == "raster" ? LayerShape.Grid
            : ShapeOf(declared.Groups[1].Value);
        LayerInfo layer = new(name, shape)
        {
            Crs =
                srid == 0
                    ? null
                    : CoordinateSystem.FromEpsg(srid)
                        ?? CoordinateSystem.FromStored(
                            null,
                            session.Scalar("SELECT srtext::text FROM spatial_ref_sys WHERE srid = $1", srid).Text
                        ),
            Columns =
            [
                .. columns
                    .Where(column =>
                        shape != LayerShape.Grid && column != spatial && !(column == key && IsPlainKey(column[1].Text))
                    )
                    .Select(column => new Column(
                        column[1].ToString(),
                        column[2].Text switch
                        {
                            "int2" or "int4" or "int8" => ColumnType.WholeNumber,
                            "float4" or "float8" or "numeric" => ColumnType.Real,
                            _ => ColumnType.Text,
                        }
                    )),
            ],
        };
        return new(layer, key?[1].Text, spatial?[1].Text, declared.Success ? declared.Groups[1].Value : null, srid)
        {
            Geometry =
                spatial is null ? null
                : $"{Quote(spatial[1].ToString())}::geometry" is var own && (srid == 0 || declared.Groups[2].Success)
                    ? own
                : $"(CASE ST_SRID({own}) WHEN 0 THEN ST_SetSRID({own}, {srid}) ELSE ST_Transform({own}, {srid}) END)",
        };
    }

    [GeneratedRegex(@"\((\w+?)Z?M?(?:,([0-9]+))?\)$")]
    private static partial Regex Declared();
}
