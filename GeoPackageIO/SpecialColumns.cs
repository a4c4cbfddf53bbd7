using GisAem.GeoPackageIO.Sqlite;
using GisAem.Storage;

namespace GisAem.GeoPackageIO;

/// <summary>
/// The columns of a layer that hold no attributes. Each member is null if the layer has no such column.
/// </summary>
/// <param name="Key">The name of its primary key, if that is a single whole number.</param>
/// <param name="Geometry">The name of its geometry column.</param>
/// <param name="GeometryType">The type that is declared for that column, in capitals.</param>
internal sealed record SpecialColumns(string? Key, string? Geometry, string? GeometryType)
{
    /// <summary>Looks them up in the file.</summary>
    public static SpecialColumns Of(Database database, string layer)
    {
        const string GeometrySql = """
            SELECT column_name, upper(geometry_type_name) AS declared_type
            FROM gpkg_geometry_columns WHERE table_name = ?
            """;
        StoredRow? geometry = database.RowsIfPresent("gpkg_geometry_columns", GeometrySql, layer).FirstOrDefault();

        const string KeySql = "SELECT name, upper(type) AS declared_type FROM pragma_table_info(?) WHERE pk > 0";
        List<StoredRow> keys = database.Rows(KeySql, layer);
        string? key = keys is [StoredRow only] && only["declared_type"].Text == "INTEGER" ? only["name"].Text : null;
        return new SpecialColumns(key, geometry?["column_name"].Text, geometry?["declared_type"].Text);
    }
}
