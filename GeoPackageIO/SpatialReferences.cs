using GisAem.GeoPackageIO.Sqlite;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.GeoPackageIO;

/// <summary>The table gpkg_spatial_ref_sys, which gives each coordinate system of a file an identifier.</summary>
internal static class SpatialReferences
{
    // The identifiers that the standard reserves for coordinates in no known system.
    private const int UndefinedCartesian = -1;
    private const int UndefinedGeographic = 0;

    private const int Wgs84WithHeights = 4979;

    // Systems without an EPSG code get identifiers from here on, above those of EPSG.
    private const int FirstCustomId = 100_000;

    // It keeps a custom identifier to six digits.
    private const int CustomIdRange = 899_981;

    private const string NoDefinition = "undefined";

    // Only WKT2 can describe it.
    private const string Wgs84WithHeightsWkt2 =
        """GEODCRS["WGS 84",DATUM["World Geodetic System 1984",ELLIPSOID["WGS 84",6378137,298.257223563]],"""
        + "CS[ellipsoidal,3],\n"
        + """AXIS["latitude",north,ANGLEUNIT["degree",0.0174532925199433]],"""
        + """AXIS["longitude",east,ANGLEUNIT["degree",0.0174532925199433]],"""
        + """AXIS["ellipsoidal height",up,LENGTHUNIT["metre",1]],ID["EPSG",4979]]""";

    /// <summary>Whether the file has the extension that adds a second definition of each system, in WKT2.</summary>
    public static bool HasWkt2(Database database) =>
        database.Finds("SELECT 1 FROM pragma_table_info('gpkg_spatial_ref_sys') WHERE name = 'definition_12_063'");

    /// <summary>
    /// The identifier that the file has for a system, or would give it. Geometry blobs hold it, so it is needed before
    /// the commit.
    /// </summary>
    /// <param name="existing">Null if there is no file yet.</param>
    public static int IdOf(Database? existing, CoordinateSystem? crs)
    {
        if (crs is null)
            return UndefinedCartesian;

        int id = crs.Epsg ?? CustomId(crs.Wkt);
        if (existing is null)
            return id;
        if (FindId(existing, crs) is { } known)
            return known;

        // Another program may have given the number to a different system.
        while (existing.Finds("SELECT 1 FROM gpkg_spatial_ref_sys WHERE srs_id = ?", id))
            id += FirstCustomId;
        return id;
    }

    /// <summary>Adds a system under the identifier from <see cref="IdOf"/>, unless the file has it.</summary>
    public static void Add(Database database, CoordinateSystem crs, int id) =>
        Add(database, crs.Name, id, crs.Epsg, crs.Wkt);

    /// <summary>Adds the three rows that every GeoPackage must have.</summary>
    public static void AddRequired(Database database)
    {
        Add(database, "Undefined Cartesian SRS", UndefinedCartesian, epsg: null, NoDefinition);
        Add(database, "Undefined geographic SRS", UndefinedGeographic, epsg: null, NoDefinition);
        Add(database, CoordinateSystem.FromEpsg(CoordinateSystem.Wgs84)!, CoordinateSystem.Wgs84);
    }

    /// <summary>Adds the row that the extension for coverages demands, though no grid of ours uses it.</summary>
    public static void AddRequiredByCoverages(Database database) =>
        Add(database, "WGS 84 3D", Wgs84WithHeights, epsg: Wgs84WithHeights, NoDefinition, Wgs84WithHeightsWkt2);

    /// <summary>An identifier from a hash of the text, which unlike .NET's own hash is the same in every run.</summary>
    private static int CustomId(string wkt) =>
        FirstCustomId + wkt.Aggregate(0, (hash, letter) => (31 * hash + letter) % CustomIdRange);

    private static int? FindId(Database database, CoordinateSystem crs)
    {
        const string Sql = """
            SELECT srs_id FROM gpkg_spatial_ref_sys
            WHERE CASE WHEN ?1 IS NULL THEN definition = ?2
                ELSE organization = 'EPSG' COLLATE NOCASE AND organization_coordsys_id = ?1 END
            """;
        Value id = database.Scalar(Sql, crs.Epsg ?? Value.Null, crs.Wkt);
        return id.IsNull ? null : (int)id.WholeNumber;
    }

    private static void Add(Database database, string name, int id, int? epsg, string wkt, string wkt2 = NoDefinition)
    {
        string columns = "srs_name, srs_id, organization, organization_coordsys_id, definition";
        List<Value> values = [name, id, epsg is null ? "NONE" : "EPSG", epsg ?? id, wkt];
        if (HasWkt2(database))
        {
            columns += ", definition_12_063";
            values.Add(wkt2);
        }

        string placeholders = string.Join(", ", values.Select(_ => "?"));
        database.Execute(
            $"INSERT OR IGNORE INTO gpkg_spatial_ref_sys ({columns}) VALUES ({placeholders})",
            [.. values]
        );
    }
}
