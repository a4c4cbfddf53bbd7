using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.PostGisIO;

/// <summary>Reads what a schema holds, whoever wrote it.</summary>
internal static partial class Contents
{
    // Every column of every table and view that the role may read, except our own, QGIS's and those of extensions.
    private const string ColumnsSql = """
        SELECT c.relname::text AS table_name, a.attname::text AS column_name, t.typname::text AS type_name,
            format_type(a.atttypid, a.atttypmod) AS declaration,
            EXISTS (
                SELECT FROM pg_index i
                WHERE i.indrelid = c.oid AND i.indisprimary AND i.indnatts = 1 AND i.indkey[0] = a.attnum
            ) AS is_key
        FROM pg_class c
            JOIN pg_namespace n ON n.oid = c.relnamespace
            JOIN pg_attribute a ON a.attrelid = c.oid
            JOIN pg_type t ON t.oid = a.atttypid
        WHERE n.nspname = $1 AND c.relkind IN ('r', 'v', 'm', 'p', 'f') AND a.attnum > 0 AND NOT a.attisdropped
            AND has_table_privilege(c.oid, 'SELECT')
            AND c.relname NOT IN
                ('gisaem_workspace', 'gisaem_layers', 'gisaem_history', 'layer_styles', 'qgis_projects')
            AND NOT EXISTS (
                SELECT FROM pg_depend d WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e'
            )
        ORDER BY c.relname, a.attnum
        """;

    // The default styles that users saved in QGIS, the latest first.
    private const string UserStylesSql = """
        SELECT f_table_name::text AS table_name, styleqml::text AS qml FROM layer_styles
        WHERE f_table_schema = $1 AND useasdefault AND stylename != 'GisAem' ORDER BY id DESC
        """;

    /// <summary>Ours in the order they were written, after any that other programs made.</summary>
    public static List<StoredTable> Tables(Session session, string schema)
    {
        TableColumn[] columns = [.. session.Rows(ColumnsSql, schema).Select(TableColumn.From)];
        List<StoredRow> ours = ReadOurRows(session, schema);
        List<StoredRow> userStyles = session.RowsIfReadable("layer_styles", UserStylesSql, schema);

        List<StoredTable> tables = [];
        foreach (var ofTable in columns.GroupBy(column => column.Table).OrderBy(group => PlaceAmongOurs(group.Key)))
        {
            StoredTable table = Describe(session, schema, ofTable.Key, [.. ofTable]);
            LayerInfo layer = table.Layer;
            int place = PlaceAmongOurs(layer.Name);
            if (place >= 0)
                layer = LayerExtrasRow.AddTo(LayerRow.AddTo(layer, ours[place]), ours[place]);

            string? userStyle = userStyles.Find(row => row["table_name"].Text == layer.Name)?["qml"].Text;
            tables.Add(table with { Layer = layer with { Style = userStyle ?? layer.Style } });
        }
        return tables;

        int PlaceAmongOurs(string table) => ours.FindIndex(row => row["name"].Text == table);
    }

    private static List<StoredRow> ReadOurRows(Session session, string schema)
    {
        string table = SqlNames.Qualified(schema, "gisaem_layers");
        string columns = string.Join(", ", LayerRow.Columns.Concat(LayerExtrasRow.Columns));
        return session.RowsIfReadable(table, $"SELECT {columns} FROM {table} ORDER BY id");
    }

    /// <summary>What the database itself knows of a table. Of several geometry columns the first counts.</summary>
    private static StoredTable Describe(Session session, string schema, string name, TableColumn[] columns)
    {
        TableColumn? key = Array.Find(columns, column => column.IsPrimaryKey && column.Type == ColumnType.WholeNumber);
        TableColumn? geometry = Array.Find(columns, column => column.TypeName is "geometry" or "geography");
        TableColumn? raster = Array.Find(columns, column => column.TypeName == "raster");
        if (geometry is null && raster is not null)
        {
            SpatialColumn cells = DescribeSpatial(session, schema, raster);
            LayerInfo grid = new(name, LayerShape.Grid) { Crs = CrsOf(session, cells.Srid) };
            return new StoredTable(grid, key?.Name, cells);
        }

        TableColumn? plainKey = Catalogue.IsPlainKey(key?.Name) ? key : null;
        IEnumerable<TableColumn> attributes = columns.Where(column => column != geometry && column != plainKey);
        LayerInfo table = new(name, LayerShape.Table)
        {
            Columns = [.. attributes.Select(column => new Column(column.Name, column.Type))],
        };
        if (geometry is null)
            return new StoredTable(table, key?.Name, Spatial: null);

        SpatialColumn spatial = DescribeSpatial(session, schema, geometry);
        LayerInfo layer = table with
        {
            Shape = GeometryTypes.ShapeOf(spatial.GeometryType ?? ""),
            Crs = CrsOf(session, spatial.Srid),
        };
        return new StoredTable(layer, key?.Name, spatial);
    }

    private static SpatialColumn DescribeSpatial(Session session, string schema, TableColumn column)
    {
        Match modifier = TypeModifier().Match(column.Declaration);
        string? geometryType = modifier.Success ? modifier.Groups["type"].Value : null;
        Group declared = modifier.Groups["srid"];
        int srid = declared.Success
            ? int.Parse(declared.ValueSpan, CultureInfo.InvariantCulture)
            : SridOfAnyRow(session, schema, column);
        return new SpatialColumn(column.Name, geometryType, srid, declared.Success);
    }

    private static int SridOfAnyRow(Session session, string schema, TableColumn column)
    {
        string table = SqlNames.Qualified(schema, column.Table);
        string name = Catalogue.Quote(column.Name);
        double srid = session.Scalar($"SELECT ST_SRID({name}) FROM {table} WHERE {name} IS NOT NULL LIMIT 1").Number;
        return srid > 0 ? (int)srid : SpatialColumn.NoSrid;
    }

    /// <summary>An SRID is usually an EPSG code, but a database may define others.</summary>
    private static CoordinateSystem? CrsOf(Session session, int srid)
    {
        if (srid == SpatialColumn.NoSrid)
            return null;
        if (CoordinateSystem.FromEpsg(srid) is { } known)
            return known;

        Value wkt = session.Scalar("SELECT srtext::text FROM spatial_ref_sys WHERE srid = $1", srid);
        return CoordinateSystem.FromStored(epsg: null, wkt.Text);
    }

    // The end of geometry(PointZ,25832)
    [GeneratedRegex(@"\((?<type>\w+?)Z?M?(?:,(?<srid>[0-9]+))?\)$")]
    private static partial Regex TypeModifier();

    /// <summary>A row of <see cref="ColumnsSql"/>.</summary>
    private sealed record TableColumn(string Table, string Name, string TypeName, string Declaration, bool IsPrimaryKey)
    {
        public ColumnType Type =>
            TypeName switch
            {
                "int2" or "int4" or "int8" => ColumnType.WholeNumber,
                "float4" or "float8" or "numeric" => ColumnType.Real,
                _ => ColumnType.Text,
            };

        internal static TableColumn From(StoredRow row) =>
            new(
                Table: row["table_name"].Text!,
                Name: row["column_name"].Text!,
                TypeName: row["type_name"].Text!,
                Declaration: row["declaration"].Text!,
                IsPrimaryKey: row["is_key"].Number == 1
            );
    }
}
