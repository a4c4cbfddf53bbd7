using GisAem.FileFormats.Tables;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.FileFormats.Sqlite;

/// <summary>A table of any SQLite file. A GeoPackage's points come as two more columns, easting and northing.</summary>
internal sealed class SqliteTable : SourceTable
{
    // A guess at what a value takes in the file, for reporting progress.
    private const double BytesPerValue = 10;

    private readonly string _select;

    // If so, the geometry is the last value that is selected.
    private readonly bool _hasPoints;

    private SqliteTable(string path, string table)
        : base(path)
    {
        List<DeclaredColumn> declared = ReadColumns(path, table);
        DeclaredColumn? geometry = declared.Find(column => column.Type == "POINT");
        if (geometry is not null)
            declared.Remove(geometry);

        List<string> selected = [.. declared.Select(column => column.Name)];
        List<Column> columns = [.. declared.Select(column => new Column(column.Name, TypeOf(column.Type)))];
        if (geometry is not null && SqliteFile.HasGeometryColumns(path))
        {
            _hasPoints = true;
            selected.Add(geometry.Name);
            columns.Add(new Column("easting", ColumnType.Real));
            columns.Add(new Column("northing", ColumnType.Real));
            Preamble = ReadCoordinateSystem(path, table);
        }

        _select = $"SELECT {string.Join(", ", selected.Select(Catalogue.Quote))} FROM {Catalogue.Quote(table)}";
        Columns = columns;
        Fields = ArrayFields.Gather([.. columns.Select(column => column.Name)]);
    }

    public override string Format => "SQLite";

    /// <summary>Opens a table or a view by its name.</summary>
    public static SourceTable Open(string path, string table, ReadOptions options)
    {
        options.FileRead(path);
        return new SqliteTable(path, table);
    }

    public override double ShareAt(long line) => Math.Min(1, BytesPerValue * line * Columns.Count / Size);

    public override IEnumerable<SourceRow> Rows(
        IReadOnlyCollection<int>? asText = null,
        IReadOnlyCollection<int>? neverNull = null
    ) => SqliteFile.Query(Path, _select).Select((row, index) => new SourceRow(index + 1, ToValues(row)));

    private static List<DeclaredColumn> ReadColumns(string path, string table)
    {
        IEnumerable<object[]> rows = SqliteFile.Query(
            path,
            "SELECT name, upper(type) FROM pragma_table_info($table)",
            table
        );
        return [.. rows.Select(row => new DeclaredColumn(Name: (string)row[0], Type: (string)row[1]))];
    }

    /// <summary>The layer's system as a line such as "EPSG:25832", or no line.</summary>
    private static string[] ReadCoordinateSystem(string path, string table)
    {
        const string Sql = """
            SELECT organization || ':' || organization_coordsys_id
            FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id)
            WHERE table_name = $table
            """;
        return [.. SqliteFile.Query(path, Sql, table).Select(row => $"{row.Single()}")];
    }

    private static ColumnType TypeOf(string declared)
    {
        if (declared is "REAL" or "DOUBLE" or "FLOAT" or "NUMERIC")
            return ColumnType.Real;
        return declared.Contains("INT", StringComparison.Ordinal) ? ColumnType.WholeNumber : ColumnType.Text;
    }

    private static Value ToValue(object cell) =>
        cell switch
        {
            long whole => (Value)whole,
            double real => (Value)real,
            string text when !string.IsNullOrWhiteSpace(text) => (Value)text.Trim(),
            _ => Value.Null,
        };

    private Value[] ToValues(object[] row)
    {
        if (!_hasPoints)
            return Array.ConvertAll(row, ToValue);

        // A coordinate that is not a number becomes null.
        MapPosition position = PointBlob.Read(row[^1] as byte[]);
        return [.. row[..^1].Select(ToValue), position.X, position.Y];
    }

    /// <summary>A column as its table declares it, with the type in capitals.</summary>
    private sealed record DeclaredColumn(string Name, string Type);
}
