using GisAem.Storage;
using NetTopologySuite.Geometries;
using Npgsql;

namespace GisAem.PostGisIO;

/// <summary>The SQL that selects a table's rows as features, and the reading of those rows.</summary>
internal static class FeatureSql
{
    // Where the parts of a feature come in a row.
    private const int KeyColumn = 0;
    private const int GeometryColumn = 1;
    private const int FirstValueColumn = 2;

    /// <summary>
    /// What to select: the key, the geometry in two dimensions and without curves, and the columns. A table without a
    /// key has its rows numbered as they come.
    /// </summary>
    public static string SelectList(StoredTable table, Column[] columns)
    {
        string key = table.Key is null ? "row_number() OVER ()" : $"{Catalogue.Quote(table.Key)}::int8";
        string geometry = table.Spatial is null
            ? "NULL::bytea"
            : $"ST_AsBinary(ST_Force2D(ST_CurveToLine({table.Spatial.GeometrySql()})), 'NDR')";
        IEnumerable<string> values = columns.Select(column =>
            $"{Catalogue.Quote(column.Name)}::{SqlNames.TypeOf(column)}"
        );
        return string.Join(", ", [key, geometry, .. values]);
    }

    /// <summary>A further condition, which keeps the rows whose bounds meet an area; or nothing.</summary>
    public static string AreaClause(StoredTable table, Envelope? area)
    {
        if (area is null || table.Spatial is not { } spatial)
            return "";

        string corners = FormattableString.Invariant($"{area.MinX:R}, {area.MinY:R}, {area.MaxX:R}, {area.MaxY:R}");
        return $"AND {spatial.GeometrySql()} && ST_MakeEnvelope({corners}, {spatial.Srid})";
    }

    /// <summary>The order of the keys, or nothing. The full name means the column and not its selected cast.</summary>
    public static string OrderClause(StoredTable table, string schema)
    {
        if (table.Key is null)
            return "";
        return $"ORDER BY {SqlNames.Qualified(schema, table.Layer.Name)}.{Catalogue.Quote(table.Key)}";
    }

    /// <summary>Reads a row that was selected by <see cref="SelectList"/>.</summary>
    public static Feature ReadFeature(NpgsqlDataReader reader, Column[] columns)
    {
        long key = reader.GetInt64(KeyColumn);
        Geometry? geometry = reader.IsDBNull(GeometryColumn)
            ? null
            : WellKnownBinary.Read(reader.GetFieldValue<byte[]>(GeometryColumn));

        var values = new Value[columns.Length];
        for (int i = 0; i < values.Length; i++)
        {
            int position = FirstValueColumn + i;
            if (reader.IsDBNull(position))
                continue;

            values[i] = columns[i].Type switch
            {
                ColumnType.Real => (Value)reader.GetDouble(position),
                ColumnType.WholeNumber => (Value)reader.GetInt64(position),
                _ => (Value)reader.GetString(position),
            };
        }
        return new Feature(geometry, values) { Fid = key };
    }
}
