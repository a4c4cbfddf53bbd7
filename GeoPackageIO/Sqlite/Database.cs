using GisAem.GeoEngine;
using GisAem.Storage;
using SQLitePCL;

namespace GisAem.GeoPackageIO.Sqlite;

/// <summary>
/// A SQLite connection whose failures name the file and what to do. It takes no locks of its own, so it is for one
/// thread at a time.
/// </summary>
internal sealed class Database : IDisposable
{
    private const int LockPatienceMilliseconds = 60_000;

    // An extended result code has its primary code in the lowest byte.
    private const int PrimaryCodeMask = 0xFF;

    private readonly string _location;

    private Database(string file, int openFlags, string location)
    {
        _location = location;
        Batteries_V2.Init();
        int code = raw.sqlite3_open_v2(file, out sqlite3 handle, openFlags | raw.SQLITE_OPEN_NOMUTEX, vfs: null);
        Handle = handle;
        if (code != raw.SQLITE_OK)
        {
            Dispose();
            throw Failure(code, raw.sqlite3_errstr(code).utf8_to_string());
        }
        raw.sqlite3_busy_timeout(Handle, LockPatienceMilliseconds);

        // Otherwise a misspelt "column" in a condition is quietly taken as text.
        const int Off = 0;
        raw.sqlite3_db_config(Handle, raw.SQLITE_DBCONFIG_DQS_DML, Off, out _);
    }

    public sqlite3 Handle { get; }

    /// <summary>Opens an existing file, for writing too where that is allowed.</summary>
    /// <param name="location">What messages call it.</param>
    public static Database Open(string file, string location) => new(file, raw.SQLITE_OPEN_READWRITE, location);

    /// <summary>Opens an empty database with no name, which the system removes however the process ends.</summary>
    /// <param name="location">The workspace that it serves, for messages.</param>
    public static Database OpenScratch(string location) =>
        new(file: "", raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_CREATE, location);

    /// <summary>Runs one statement, whose question marks stand for the arguments.</summary>
    public void Execute(string sql, params ReadOnlySpan<Value> arguments)
    {
        using Statement statement = new(this, sql);
        statement.Run(arguments);
    }

    /// <summary>Runs statements that are separated by blank lines.</summary>
    public void ExecuteScript(string script)
    {
        const StringSplitOptions Tidily = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        foreach (string sql in script.ReplaceLineEndings("\n").Split("\n\n", Tidily))
            Execute(sql);
    }

    /// <summary>Adds a row to a table. The names of the table and its columns are not quoted.</summary>
    public void Insert(string table, StoredRow row)
    {
        string placeholders = string.Join(", ", row.Columns.Select(_ => "?"));
        Execute($"INSERT INTO {table} ({string.Join(", ", row.Columns)}) VALUES ({placeholders})", [.. row.Values]);
    }

    /// <summary>All the rows of a query, which should be few.</summary>
    public List<StoredRow> Rows(string sql, params ReadOnlySpan<Value> arguments)
    {
        using Statement statement = new(this, sql);
        statement.Bind(arguments);
        string[] columns = statement.ColumnNames();
        List<StoredRow> rows = [];
        while (statement.Step())
            rows.Add(new StoredRow(columns, statement.Values(firstColumn: 0)));
        return rows;
    }

    /// <summary>The rows of a query on a table that the file may lack; none if it does.</summary>
    public List<StoredRow> RowsIfPresent(string table, string sql, params ReadOnlySpan<Value> arguments) =>
        HasTable(table) ? Rows(sql, arguments) : [];

    /// <summary>The first value of a query's first row; null if there is no row.</summary>
    public Value Scalar(string sql, params ReadOnlySpan<Value> arguments) =>
        Rows(sql, arguments) is [StoredRow first, ..] ? first.Values[0] : Value.Null;

    /// <summary>Whether a query finds any row.</summary>
    public bool Finds(string sql, params ReadOnlySpan<Value> arguments) => Rows(sql, arguments).Count > 0;

    /// <summary>Whether there is a table or a view of this name, in any letter case.</summary>
    public bool HasTable(string name) => Finds("SELECT 1 FROM pragma_table_info(?)", name);

    /// <summary>Refuses a file that could only be opened for reading.</summary>
    public void RequireWritable()
    {
        if (raw.sqlite3_db_readonly(Handle, "main") == 1)
            throw Failure(raw.SQLITE_READONLY, message: "");
    }

    /// <summary>Makes a running statement fail as cancelled. It alone may be called from another thread.</summary>
    public void Interrupt() => raw.sqlite3_interrupt(Handle);

    /// <summary>What to throw for one of SQLite's result codes, with SQLite's own message.</summary>
    public Exception Failure(int code, string message) =>
        (code & PrimaryCodeMask) switch
        {
            raw.SQLITE_NOTADB => new InputException(
                $"'{_location}' is not a GeoPackage. "
                    + "The workspace comes first on the command line, and data files after it."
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
                $"Writing '{_location}' failed ({message}), and it is unchanged. "
                    + "Free space on its disk and in the temporary folder, then run this again."
            ),
            raw.SQLITE_INTERRUPT => new OperationCanceledException(),
            _ => new InputException($"'{_location}': {message}."),
        };

    public void Dispose() => Handle.Dispose();
}
