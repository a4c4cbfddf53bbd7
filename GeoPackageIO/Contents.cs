using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.GeoPackageIO;

/// <summary>Reads what a GeoPackage holds, whoever wrote it.</summary>
internal static class Contents
{
    public static List<LayerInfo> Layers(Database database)
    {
        List<Value[]> ours = RowsIfPresent(
            database,
            "gisaem_layers",
            $"SELECT {string.Join(", ", Catalogue.LayerColumns)}, id FROM gisaem_layers ORDER BY id"
        );
        List<Value[]> styles = RowsIfPresent(
            database,
            "layer_styles",
            "SELECT f_table_name, styleQML FROM layer_styles WHERE useAsDefault ORDER BY rowid DESC"
        );
        List<Value[]> rows = database.Rows(
            $"""
            SELECT table_name, data_type, min_x, min_y, max_x, max_y, CASE WHEN organization = 'EPSG' COLLATE NOCASE THEN organization_coordsys_id END,
              {(
                Schema.HasWkt2(database) ? "coalesce(nullif(definition, 'undefined'), definition_12_063)" : "definition"
            )}
            FROM gpkg_contents LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name != 'layer_styles' ORDER BY gpkg_contents.rowid
            """
        );
        return
        [
            .. rows.Where(row => database.HasTable(row[0].ToString()))
                .Select(row => (Row: row, Ours: ours.FindIndex(entry => entry[0] == row[0])))
                .OrderBy(entry => entry.Ours)
                .Select(entry =>
                {
                    LayerInfo layer = Describe(database, entry.Row) with
                    {
                        Style = styles.Find(style => style[0] == entry.Row[0])?[1].Text,
                    };
                    return entry.Ours >= 0 ? Catalogue.Describe(layer, ours[entry.Ours])
                        : database.Scalar("SELECT sql FROM sqlite_master WHERE name = ?", layer.Name).Text is { } sql
                        && ours.Find(row => sql.Contains(Stamp(row[^1]), StringComparison.Ordinal)) is { } renamed
                            ? Catalogue.Describe(layer, renamed) with
                            {
                                Output = layer.Name,
                                Title = null,
                            }
                        : layer;
                }),
        ];
    }

    /// <summary>Names a table's key after its row in gisaem_layers, by which it is still known when QGIS renames it.</summary>
    public static string Stamp(Value id) => $"CONSTRAINT gisaem_layer_{id} ";

    public static List<Value[]> RowsIfPresent(
        Database database,
        string table,
        string sql,
        params ReadOnlySpan<Value> arguments
    ) => database.HasTable(table) ? database.Rows(sql, arguments) : [];

    /// <summary>The names of a layer's row key and geometry, and the geometry's declared type; each is null if it has none.</summary>
    public static (string? Key, string? Geometry, string? Type) SpecialColumns(Database database, string layer)
    {
        Value[]? geometry = RowsIfPresent(
                database,
                "gpkg_geometry_columns",
                "SELECT column_name, upper(geometry_type_name) FROM gpkg_geometry_columns WHERE table_name = ?",
                layer
            )
            .FirstOrDefault();
        List<Value[]> keys = database.Rows("SELECT name, upper(type) FROM pragma_table_info(?) WHERE pk > 0", layer);
        return (
            keys is [var key] && key[1].Text == "INTEGER" ? key[0].Text : null,
            geometry?[0].Text,
            geometry?[1].Text
        );
    }

    public static LayerInfo WithColumns(Database database, LayerInfo layer, params string?[] leaveOut) =>
        layer with
        {
            Columns =
            [
                .. database
                    .Rows("SELECT name, upper(type) FROM pragma_table_info(?)", layer.Name)
                    .Where(column => !leaveOut.Contains(column[0].Text, StringComparer.OrdinalIgnoreCase))
                    .Select(column => new Column(column[0].ToString(), TypeOf(column[1].ToString()))),
            ],
        };

    private static LayerInfo Describe(Database database, Value[] row)
    {
        string name = row[0].ToString();
        var (key, geometry, type) = SpecialColumns(database, name);
        LayerShape shape =
            type is not null ? Catalogue.ShapeOf(type)
            : row[1].Text is "2d-gridded-coverage" or "tiles" ? LayerShape.Grid
            : LayerShape.Table;
        LayerInfo layer = new(name, shape)
        {
            Crs =
                shape == LayerShape.Table
                    ? null
                    : CoordinateSystem.FromStored(row[6].IsNull ? null : (int)row[6].WholeNumber, row[7].Text),
            Bounds = row[2..6].Any(edge => edge.IsNull)
                ? null
                : new(row[2].Number, row[4].Number, row[3].Number, row[5].Number),
        };
        return shape == LayerShape.Grid
            ? layer
            : WithColumns(database, layer, Catalogue.IsPlainKey(key) ? key : null, geometry);
    }

    private static ColumnType TypeOf(string declared) =>
        declared.Contains("INT", StringComparison.Ordinal) || declared == "BOOLEAN" ? ColumnType.WholeNumber
        : ((string[])["REAL", "DOUB", "FLOA", "NUME", "DECI"]).Any(start =>
            declared.StartsWith(start, StringComparison.Ordinal)
        )
            ? ColumnType.Real
        : ColumnType.Text;
}
