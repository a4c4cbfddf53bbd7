using System.Text;
using GisAem.Storage;

namespace GisAem.PostGisIO;

/// <summary>The names of tables and types as PostgreSQL takes them.</summary>
internal static class SqlNames
{
    /// <summary>The longest name, in bytes of UTF-8. PostgreSQL cuts a longer one short without a word.</summary>
    public const int MostBytes = 63;

    /// <summary>Whether PostgreSQL would cut a name short.</summary>
    public static bool IsTooLong(string name) => Encoding.UTF8.GetByteCount(name) > MostBytes;

    /// <summary>A table with its schema, both quoted.</summary>
    public static string Qualified(string schema, string table) =>
        $"{Catalogue.Quote(schema)}.{Catalogue.Quote(table)}";

    /// <summary>The type in which a column is written and read.</summary>
    public static string TypeOf(Column column) =>
        column.Type switch
        {
            ColumnType.Real => "float8",
            ColumnType.WholeNumber => "int8",
            _ => "text",
        };
}
