using System.Runtime.CompilerServices;
using GisAem.Storage;
using SQLitePCL;

namespace GisAem.GeoPackageIO;

/// <summary>One prepared statement, bound by position. ADO.NET's binding by name and boxing cost several times the insert itself at 200 columns.</summary>
internal sealed class Statement : IDisposable
{
    private readonly Database _database;
    private readonly sqlite3_stmt _statement;
    private readonly nint _handle;

    public Statement(Database database, string sql)
    {
        _database = database;
        Check(raw.sqlite3_prepare_v2(database.Handle, sql, out _statement, out string rest));
        _handle = _statement.DangerousGetHandle();
        if (!string.IsNullOrWhiteSpace(rest))
        {
            Dispose();
            throw database.Failure(raw.SQLITE_ERROR, "a condition must be one expression");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bind(int first, ReadOnlySpan<Value> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            Check(
                values[i].Type switch
                {
                    ColumnType.Real => Native.BindReal(_handle, first + i, values[i].Number),
                    ColumnType.WholeNumber => Native.BindWhole(_handle, first + i, values[i].WholeNumber),
                    ColumnType.Text => raw.sqlite3_bind_text(_statement, first + i, values[i].Text),
                    _ => Native.BindNull(_handle, first + i),
                }
            );
        }
    }

    public void BindBlob(int position, byte[]? blob) =>
        Check(
            blob is null
                ? raw.sqlite3_bind_null(_statement, position)
                : raw.sqlite3_bind_blob(_statement, position, blob)
        );

    /// <summary>Binds the values from position 1, runs the statement and readies it for the next row.</summary>
    public void Run(params ReadOnlySpan<Value> values)
    {
        Bind(1, values);
        Step();
        Check(Native.Reset(_handle));
    }

    public bool Step()
    {
        int code = Native.Step(_handle);
        if (code is not (raw.SQLITE_ROW or raw.SQLITE_DONE))
            Check(code);
        return code == raw.SQLITE_ROW;
    }

    public long WholeNumber(int column) => Native.Whole(_handle, column);

    public unsafe ReadOnlySpan<byte> Blob(int column) =>
        new(Native.Blob(_handle, column), Native.Bytes(_handle, column));

    public Value[] Values(int first)
    {
        var values = new Value[Native.ColumnCount(_handle) - first];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Native.TypeOf(_handle, first + i) switch
            {
                raw.SQLITE_FLOAT => (Value)Native.Real(_handle, first + i),
                raw.SQLITE_INTEGER => (Value)WholeNumber(first + i),
                raw.SQLITE_TEXT => raw.sqlite3_column_text(_statement, first + i).utf8_to_string(),
                raw.SQLITE_BLOB => Convert.ToHexString(Blob(first + i)),
                _ => Value.Null,
            };
        }
        return values;
    }

    public void Dispose() => _statement?.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Check(int code)
    {
        if (code != raw.SQLITE_OK)
            throw Failure(code);
    }

    private Exception Failure(int code) =>
        _database.Failure(code, raw.sqlite3_errmsg(_database.Handle).utf8_to_string());
}
