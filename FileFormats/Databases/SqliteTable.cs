using System.Buffers.Binary;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Storage;
using Microsoft.Data.Sqlite;

namespace GisAem.FileFormats.Databases;

/// <summary>A table of any SQLite file. A GeoPackage's points come as two more columns, easting and northing.</summary>
internal sealed class SqliteTable : SourceTable
{
    private readonly string _select;
    private readonly bool _located;

    public SqliteTable(string path, string table, ReadOptions options)
        : base(path)
    {
        options.FileRead(path);
        object[][] columns = [.. Query(path, "SELECT name, upper(type) FROM pragma_table_info($name)", table)];
        object[]? geometry = Array.Find(columns, column => column[1] is "POINT");
        columns = [.. columns.Where(column => column != geometry)];
        _located = geometry is not null && Names(path).Contains("gpkg_geometry_columns");
        _select =
            $"SELECT {string.Join(", ", columns.Concat(_located ? [geometry!] : []).Select(column => Catalogue.Quote((string)column[0])))} FROM {Catalogue.Quote(table)}";
        Columns =
        [
            .. columns.Select(column => new Column(
                (string)column[0],
                column[1] is "REAL" or "DOUBLE" or "FLOAT" or "NUMERIC" ? ColumnType.Real
                    : ((string)column[1]).Contains("INT", StringComparison.Ordinal) ? ColumnType.WholeNumber
                    : ColumnType.Text
            )),
            .. (_located ? ["easting", "northing"] : (string[])[]).Select(name => new Column(name, ColumnType.Real)),
        ];
        Fields = GatherArrays([.. Columns.Select(column => column.Name)]);
        if (_located)
        {
            Preamble =
            [
                .. Query(
                        path,
                        "SELECT organization || ':' || organization_coordsys_id FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = $name",
                        table
                    )
                    .Select(row => $"{row[0]}"),
            ];
        }
    }

    public override string Format => "SQLite";

    public static bool Recognises(string path)
    {
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        byte[] head = new byte[16];
        return head.AsSpan(0, stream.Read(head)).SequenceEqual("SQLite format 3\0"u8);
    }

    public static IEnumerable<string> Names(string path) =>
        Query(path, "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')").Select(row => (string)row[0]);

    public override double ShareAt(long line) => Math.Min(1, 10.0 * line * Columns.Count / Size);

    public override IEnumerable<SourceRow> Rows(
        IReadOnlyCollection<int>? asText = null,
        IReadOnlyCollection<int>? neverNull = null
    ) =>
        Query(Path, _select)
            .Select(
                (row, index) =>
                    new SourceRow(
                        index + 1,
                        _located ? [.. row[..^1].Select(ToValue), .. Position(row[^1])] : Array.ConvertAll(row, ToValue)
                    )
            );

    private static Value ToValue(object cell) =>
        cell switch
        {
            long whole => whole,
            double real => (Value)real,
            string text when !string.IsNullOrWhiteSpace(text) => text.Trim(),
            _ => Value.Null,
        };

    // After the header and its envelope come the byte order, the type, and the coordinates.
    private static Value[] Position(object cell) =>
        cell is byte[] { Length: >= 29 } blob
        && 8
            + (blob[3] >> 1 & 7) switch
            {
                0 => 0,
                1 => 32,
                4 => 64,
                _ => 48,
            }
            is var start
        && blob.Length >= start + 21
            ?
            [
                .. ((int[])[start + 5, start + 13]).Select(at =>
                    (Value)(
                        blob[start] == 1
                            ? BinaryPrimitives.ReadDoubleLittleEndian(blob.AsSpan(at))
                            : BinaryPrimitives.ReadDoubleBigEndian(blob.AsSpan(at))
                    )
                ),
            ]
            : new Value[2];

    private static IEnumerable<object[]> Query(string path, string sql, string name = "")
    {
        using SqliteConnection connection = new(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                Mode = SqliteOpenMode.ReadOnly,
                Pooling = false,
            }.ToString()
        );
        using SqliteCommand command = new(sql, connection);
        command.Parameters.AddWithValue("$name", name);
        using SqliteDataReader reader = Guarded(() =>
        {
            connection.Open();
            return command.ExecuteReader();
        });
        for (Func<bool> next = reader.Read; Guarded(next); )
        {
            object[] row = new object[reader.FieldCount];
            reader.GetValues(row);
            yield return row;
        }

        T Guarded<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (SqliteException error)
            {
                throw new InputException($"'{path}' cannot be read: {error.Message}", error);
            }
        }
    }
}
