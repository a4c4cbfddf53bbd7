using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.GeoPackageIO;

/// <summary>The GeoPackage's own tables, and ours. The workspace is attached to the connection as <c>ws</c>.</summary>
internal static class Schema
{
    private const int ApplicationId = 0x47504B47,
        SpecificationVersion = 10201,
        FirstCustomSrs = 100_000;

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

    public static void EnsureCore(Database database)
    {
        if (!database.HasTable("gpkg_contents"))
        {
            database.Execute($"PRAGMA ws.application_id = {ApplicationId}");
            database.Execute($"PRAGMA ws.user_version = {SpecificationVersion}");
        }
        database.ExecuteScript(Script("core.sql"));
        database.Execute(
            "INSERT OR IGNORE INTO gisaem_workspace VALUES ('format_version', ?)",
            Catalogue.FormatVersion
        );
        AddSrs(database, "Undefined Cartesian SRS", -1, "NONE", -1, "undefined");
        AddSrs(database, "Undefined geographic SRS", 0, "NONE", 0, "undefined");
        AddSrs(database, "WGS 84", 4326, "EPSG", 4326, CoordinateSystem.FromEpsg(4326)!.Wkt);
    }

    /// <summary>Frees the old name of each layer that was renamed in QGIS, without losing what we know of it.</summary>
    public static void FollowRenames(Database database)
    {
        foreach (
            Value[] row in database.Rows(
                "SELECT id FROM gisaem_layers WHERE name NOT IN (SELECT name FROM ws.sqlite_master)"
            )
        )
        {
            database.Execute(
                "UPDATE OR REPLACE gisaem_layers SET name = m.name, output = m.name, title = NULL FROM ws.sqlite_master m WHERE id = ? AND instr(m.sql, ?)",
                row[0],
                Contents.Stamp(row[0])
            );
        }
    }

    public static void EnsureCoverageTables(Database database)
    {
        database.ExecuteScript(Script("coverage.sql"));
        // The extension demands this row, though no grid of ours uses it.
        AddSrs(
            database,
            "WGS 84 3D",
            4979,
            "EPSG",
            4979,
            "undefined",
            """
            GEODCRS["WGS 84",DATUM["World Geodetic System 1984",ELLIPSOID["WGS 84",6378137,298.257223563]],CS[ellipsoidal,3],
            AXIS["latitude",north,ANGLEUNIT["degree",0.0174532925199433]],AXIS["longitude",east,ANGLEUNIT["degree",0.0174532925199433]],AXIS["ellipsoidal height",up,LENGTHUNIT["metre",1]],ID["EPSG",4979]]
            """
        );
    }

    /// <summary>The identifier that the file has for a system, or would give it. Geometry blobs hold it, so it is needed before the commit.</summary>
    public static int SrsId(Database? existing, CoordinateSystem? crs)
    {
        if (crs is null)
            return -1;
        Value known = existing?.Scalar(
            "SELECT srs_id FROM gpkg_spatial_ref_sys WHERE CASE WHEN ?1 IS NULL THEN definition = ?2 ELSE organization = 'EPSG' COLLATE NOCASE AND organization_coordsys_id = ?1 END",
            crs.Epsg ?? Value.Null,
            crs.Wkt
        ) ?? Value.Null;
        if (!known.IsNull)
            return (int)known.WholeNumber;
        int id = crs.Epsg ?? FirstCustomSrs + crs.Wkt.Aggregate(0, (hash, letter) => (31 * hash + letter) % 899_981);
        while (existing?.Scalar("SELECT 1 FROM gpkg_spatial_ref_sys WHERE srs_id = ?", id).IsNull == false)
            id += FirstCustomSrs;
        return id;
    }

    public static void Register(Database database, LayerInfo layer, int srsId)
    {
        if (layer.Crs is { } crs)
            AddSrs(database, crs.Name, srsId, crs.Epsg is null ? "NONE" : "EPSG", crs.Epsg ?? srsId, crs.Wkt);
        Value[] bounds = layer.Bounds is { IsNull: false } b ? [b.MinX, b.MinY, b.MaxX, b.MaxY] : new Value[4];
        string type = layer.Shape switch
        {
            LayerShape.Grid => "2d-gridded-coverage",
            LayerShape.Table => "attributes",
            _ => "features",
        };
        database.Execute(
            "INSERT INTO gpkg_contents (table_name, identifier, data_type, description, srs_id, min_x, min_y, max_x, max_y) VALUES (?1, (SELECT ?1 WHERE NOT EXISTS (SELECT 1 FROM gpkg_contents WHERE identifier = ?1)), ?, ?, ?, ?, ?, ?, ?)",
            [layer.Name, type, layer.Title ?? "", layer.Shape == LayerShape.Table ? Value.Null : srsId, .. bounds]
        );
        Insert(database, "gisaem_layers", Catalogue.LayerColumns, Catalogue.ToRow(layer));
        if (layer.Style is null)
            return;
        database.Execute("UPDATE layer_styles SET useAsDefault = 0 WHERE f_table_name = ? COLLATE NOCASE", layer.Name);
        database.Execute(
            "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, styleSLD, useAsDefault, description, owner) VALUES ('', '', ?, ?, 'GisAem', ?, '', 1, '', '')",
            layer.Name,
            layer.Shape is LayerShape.Grid or LayerShape.Table ? "" : FeatureTable.GeometryColumn,
            layer.Style
        );
    }

    /// <summary>Drops a layer with its index and our style. Styles that users saved under other names stay.</summary>
    public static void Drop(Database database, string layer)
    {
        foreach (
            Value[] index in database.Rows(
                "SELECT 'rtree_' || table_name || '_' || column_name FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE",
                layer
            )
        )
        {
            database.Execute($"DROP TABLE IF EXISTS ws.{Catalogue.Quote(index[0].ToString())}");
        }
        foreach (
            Value[] entry in database.Rows(
                "SELECT type FROM ws.sqlite_master WHERE name = ? COLLATE NOCASE AND type IN ('table', 'view')",
                layer
            )
        )
        {
            database.Execute($"DROP {entry[0]} ws.{Catalogue.Quote(layer)}");
        }
        foreach (var (table, column) in Mentions.Where(mention => database.HasTable(mention.Table)))
            database.Execute($"DELETE FROM {table} WHERE {column} = ? COLLATE NOCASE", layer);
        database.Execute(
            "DELETE FROM layer_styles WHERE f_table_name = ? COLLATE NOCASE AND styleName = 'GisAem'",
            layer
        );
    }

    /// <summary>Whether the file has the extension that adds a second definition of each coordinate system.</summary>
    public static bool HasWkt2(Database database) =>
        !database
            .Scalar("SELECT 1 FROM pragma_table_info('gpkg_spatial_ref_sys') WHERE name = 'definition_12_063'")
            .IsNull;

    public static void Insert(Database database, string table, IReadOnlyList<string> columns, Value[] row) =>
        database.Execute(
            $"INSERT INTO {table} ({string.Join(", ", columns)}) VALUES ({string.Join(", ", columns.Select(_ => "?"))})",
            row
        );

    private static void AddSrs(
        Database database,
        string name,
        int id,
        string organisation,
        int code,
        string wkt,
        string wkt2 = "undefined"
    )
    {
        bool withWkt2 = HasWkt2(database);
        database.Execute(
            $"INSERT OR IGNORE INTO gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition{(withWkt2 ? ", definition_12_063" : "")}) VALUES (?, ?, ?, ?, ?{(withWkt2 ? ", ?" : "")})",
            [name, id, organisation, code, wkt, .. withWkt2 ? [wkt2] : (Value[])[]]
        );
    }

    private static string Script(string name)
    {
        using StreamReader reader = new(typeof(Schema).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
