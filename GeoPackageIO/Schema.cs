using GisAem.GeoPackageIO.Sqlite;
using GisAem.Storage;

namespace GisAem.GeoPackageIO;

/// <summary>
/// Keeps the tables that describe a workspace: the GeoPackage's own, QGIS's and ours. The workspace must be attached
/// to the connection as <c>ws</c>.
/// </summary>
internal static class Schema
{
    // "GPKG" in ASCII.
    private const int ApplicationId = 0x47504B47;

    // GeoPackage 1.2.1.
    private const int SpecificationVersion = 10201;

    // Where a layer's name is mentioned; GDAL and QGIS add some of these tables.
    private static readonly (string Table, string Column)[] Mentions =
    [
        ("gpkg_2d_gridded_tile_ancillary", "tpudt_name"),
        ("gpkg_2d_gridded_coverage_ancillary", "tile_matrix_set_name"),
        ("gpkg_tile_matrix", "table_name"),
        ("gpkg_tile_matrix_set", "table_name"),
        ("gpkg_geometry_columns", "table_name"),
        ("gpkg_extensions", "table_name"),
        ("gpkg_ogr_contents", "table_name"),
        ("gpkg_data_columns", "table_name"),
        ("gpkg_metadata_reference", "table_name"),
        ("gpkg_contents", "table_name"),
        ("gisaem_layers", "name"),
    ];

    /// <summary>Makes an empty file a GeoPackage, and gives any GeoPackage the tables that it lacks.</summary>
    public static void EnsureCore(Database database)
    {
        if (!database.HasTable("gpkg_contents"))
        {
            database.Execute($"PRAGMA ws.application_id = {ApplicationId}");
            database.Execute($"PRAGMA ws.user_version = {SpecificationVersion}");
        }
        database.ExecuteScript(ReadScript("core.sql"));
        database.Execute(
            "INSERT OR IGNORE INTO gisaem_workspace VALUES ('format_version', ?)",
            Catalogue.FormatVersion
        );
        SpatialReferences.AddRequired(database);
    }

    /// <summary>Adds the tables that grids need, if the file lacks them.</summary>
    public static void EnsureCoverageTables(Database database)
    {
        database.ExecuteScript(ReadScript("coverage.sql"));
        SpatialReferences.AddRequiredByCoverages(database);
    }

    /// <summary>
    /// Enters a new layer, with its coordinate system and its style. Its own table is made afterwards.
    /// </summary>
    public static void Register(Database database, LayerInfo layer, int srsId)
    {
        if (layer.Crs is { } crs)
            SpatialReferences.Add(database, crs, srsId);
        AddToContents(database, layer, srsId);
        database.Insert("gisaem_layers", LayerRow.Of(layer));
        if (layer.Style is not null)
            AddDefaultStyle(database, layer);
    }

    /// <summary>Drops a layer with its index and our style. Styles that users saved under other names stay.</summary>
    public static void Drop(Database database, string layer)
    {
        const string IndexSql = """
            SELECT 'rtree_' || table_name || '_' || column_name AS index_name
            FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE
            """;
        foreach (StoredRow row in database.Rows(IndexSql, layer))
            database.Execute($"DROP TABLE IF EXISTS ws.{Catalogue.Quote(row["index_name"].ToString())}");

        const string KindSql =
            "SELECT type FROM ws.sqlite_master WHERE name = ? COLLATE NOCASE AND type IN ('table', 'view')";
        if (database.Scalar(KindSql, layer).Text is { } tableOrView)
            database.Execute($"DROP {tableOrView} ws.{Catalogue.Quote(layer)}");

        foreach (var (table, column) in Mentions)
        {
            if (database.HasTable(table))
                database.Execute($"DELETE FROM {table} WHERE {column} = ? COLLATE NOCASE", layer);
        }
        database.Execute(
            "DELETE FROM layer_styles WHERE f_table_name = ? COLLATE NOCASE AND styleName = 'GisAem'",
            layer
        );
    }

    private static void AddToContents(Database database, LayerInfo layer, int srsId)
    {
        // An identifier must be unique, so it is left null if another layer has this name for one.
        const string Sql = """
            INSERT INTO gpkg_contents
                (table_name, identifier, data_type, description, srs_id, min_x, min_y, max_x, max_y)
            VALUES (?1, (SELECT ?1 WHERE NOT EXISTS (SELECT 1 FROM gpkg_contents WHERE identifier = ?1)),
                ?, ?, ?, ?, ?, ?, ?)
            """;
        string dataType = layer.Shape switch
        {
            LayerShape.Grid => "2d-gridded-coverage",
            LayerShape.Table => "attributes",
            _ => "features",
        };
        Value system = layer.Shape == LayerShape.Table ? Value.Null : srsId;
        Value[] bounds = layer.Bounds is { IsNull: false } box
            ? [box.MinX, box.MinY, box.MaxX, box.MaxY]
            : [Value.Null, Value.Null, Value.Null, Value.Null];
        database.Execute(Sql, [layer.Name, dataType, layer.Title ?? "", system, .. bounds]);
    }

    private static void AddDefaultStyle(Database database, LayerInfo layer)
    {
        const string Sql = """
            INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column,
                styleName, styleQML, styleSLD, useAsDefault, description, owner)
            VALUES ('', '', ?, ?, 'GisAem', ?, '', 1, '', '')
            """;
        string geometryColumn = layer.Shape is LayerShape.Grid or LayerShape.Table ? "" : FeatureTable.GeometryColumn;
        database.Execute("UPDATE layer_styles SET useAsDefault = 0 WHERE f_table_name = ? COLLATE NOCASE", layer.Name);
        database.Execute(Sql, layer.Name, geometryColumn, layer.Style);
    }

    private static string ReadScript(string name)
    {
        using StreamReader reader = new(typeof(Schema).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
