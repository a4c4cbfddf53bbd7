using GisAem.GeoEngine;
using GisAem.Storage;
using SQLitePCL;

namespace GisAem.GeoPackageIO;

/// <summary>A SQLite connection whose failures name the file and what to do. It takes no locks of its own, so it is for one thread at a time.</summary>
internal sealed class Database : IDisposable
{
    private const int LockPatienceMilliseconds = 60_000;
    private readonly string _location;

    /// <param name="file">Empty for a scratch database, which the system removes however the process ends.</param>
    public Database(string file, string location)
    {
        _location = location;
        Batteries_V2.Init();
        int code = raw.sqlite3_open_v2(
            file,
            out sqlite3 handle,
            raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_NOMUTEX | (file.Length == 0 ? raw.SQLITE_OPEN_CREATE : 0),
            null
        );
        Handle = handle;
        if (code != raw.SQLITE_OK)
        {
            Dispose();
            throw Failure(code, raw.sqlite3_errstr(code).utf8_to_string());
        }
        raw.sqlite3_busy_timeout(Handle, LockPatienceMilliseconds);
        // Otherwise a misspelt "column" in a condition is quietly taken as text.
        raw.sqlite3_db_config(Handle, raw.SQLITE_DBCONFIG_DQS_DML, 0, out _);
    }

    public sqlite3 Handle { get; }

    public void Execute(string sql, params ReadOnlySpan<Value> arguments)
    {
        using Statement statement = new(this, sql);
        statement.Run(arguments);
    }

    /// <summary>Runs statements that are separated by blank lines.</summary>
    public void ExecuteScript(string script)
    {
        foreach (
            string sql in script
                .ReplaceLineEndings("\n")
                .Split("\n\n", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        )
        {
            Execute(sql);
        }
    }

    public List<Value[]> Rows(string sql, params ReadOnlySpan<Value> arguments)
    {
        using Statement statement = new(this, sql);
        statement.Bind(1, arguments);
        List<Value[]> rows = [];
        while (statement.Step())
            rows.Add(statement.Values(0));
        return rows;
    }

    public Value Scalar(string sql, params ReadOnlySpan<Value> arguments) =>
        Rows(sql, arguments) is [var row, ..] ? row[0] : Value.Null;

    public bool HasTable(string name) => !Scalar("SELECT 1 FROM pragma_table_info(?)", name).IsNull;

    public Exception Failure(int code, string message) =>
        (code & 0xFF) switch
        {
            raw.SQLITE_NOTADB => new InputException(
                $"'{_location}' is not a GeoPackage. The workspace comes first on the command line, and data files after it."
            ),
            raw.SQLITE_CORRUPT => new InputException(
                $"'{_location}' is damaged ({message}). Restore it from a copy, or import again into a new workspace."
            ),
            raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY or raw.SQLITE_PERM => new InputException(
                $"'{_location}' cannot be opened or written. Check that the file and its folder are not read-only."
            ),
            raw.SQLITE_BUSY or raw.SQLITE_LOCKED => new IOException(
                $"'{_location}' is locked by another program. Save or stop the edits in QGIS, then run this again."
            ),
            raw.SQLITE_FULL or raw.SQLITE_IOERR => new IOException(
                $"Writing '{_location}' failed ({message}), and it is unchanged. Free space on its disk and in the temporary folder, then run this again."
            ),
            raw.SQLITE_INTERRUPT => new OperationCanceledException(),
            _ => new InputException($"'{_location}': {message}."),
        };

    public void Dispose() => Handle.Dispose();
}
