using System.Data;
using System.Globalization;
using GisAem.Storage;
using Npgsql;

namespace GisAem.PostGisIO;

/// <summary>
/// One connection in one transaction, whose failures name the cause and what to do. Unless it is committed, it rolls
/// back. In its SQL, $1, $2 and so on stand for the arguments.
/// </summary>
internal sealed class Session : IDisposable
{
    /// <summary>How long a statement waits for another program's lock.</summary>
    public const string LockPatience = "60s";

    // Bytes that are sent between two checks for cancellation.
    private const int CopyBlockSize = 1 << 16;

    private readonly string _location;
    private readonly NpgsqlConnection _connection;
    private readonly CancellationToken _cancellation;
    private NpgsqlTransaction? _transaction;

    /// <param name="location">What messages call the workspace.</param>
    /// <param name="writes">If not, the server refuses any change.</param>
    public Session(NpgsqlDataSource source, string location, bool writes, CancellationToken cancellation = default)
    {
        _location = location;
        _cancellation = cancellation;
        _connection = Guarded(source.OpenConnection);
        try
        {
            Begin(writes);
        }
        catch (IOException) when (_connection.State == ConnectionState.Closed)
        {
            // A pooled connection may date from before a restart of the server.
            source.Clear();
            Guarded(_connection.Open);
            Begin(writes);
        }
    }

    /// <summary>Runs a statement for its effect.</summary>
    public void Execute(string sql, params object?[] arguments) => Rows(sql, arguments);

    /// <summary>All the rows of a query, which should be few. True and false come as 1 and 0.</summary>
    public List<StoredRow> Rows(string sql, params object?[] arguments) => Guarded(() => ReadAll(sql, arguments));

    /// <summary>The rows of a query on a table; none if the table is missing, or the role may not read it.</summary>
    public List<StoredRow> RowsIfReadable(string table, string sql, params object?[] arguments) =>
        Holds("has_table_privilege(to_regclass($1), 'SELECT')", table) ? Rows(sql, arguments) : [];

    /// <summary>The first value of a query's first row; null if there is no row.</summary>
    public Value Scalar(string sql, params object?[] arguments) =>
        Rows(sql, arguments) is [StoredRow first, ..] ? first.Values[0] : Value.Null;

    /// <summary>Whether a condition is true, as opposed to false or null.</summary>
    public bool Holds(string condition, params object?[] arguments) =>
        Scalar($"SELECT {condition}", arguments).Number == 1;

    /// <summary>
    /// Streams a query. With an argument the text goes to the server whole, which then refuses a second statement in
    /// it.
    /// </summary>
    /// <param name="read">Takes the values of one row, which it must do from left to right.</param>
    public IEnumerable<T> Stream<T>(string sql, Func<NpgsqlDataReader, T> read, params object?[] arguments)
    {
        using NpgsqlCommand command = CreateCommand(sql, arguments);
        NpgsqlDataReader reader = Guarded(() => command.ExecuteReader(CommandBehavior.SequentialAccess));
        Func<bool> moveToNextRow = reader.Read;
        Func<T> readRow = () => read(reader);
        try
        {
            while (Guarded(moveToNextRow))
                yield return Guarded(readRow);
        }
        finally
        {
            Release(reader);
        }
    }

    /// <summary>Fills a table that this session has just created.</summary>
    /// <param name="rows">In COPY's binary format.</param>
    public void Copy(string table, Stream rows) => Guarded(() => CopyInBlocks(table, rows));

    /// <summary>Makes the changes lasting. Nothing more can be done in this session.</summary>
    public void Commit() => Guarded(_transaction!.Commit);

    public void Dispose() => Release(_connection);

    private static void Release(IDisposable resource)
    {
        try
        {
            resource.Dispose();
        }
        catch (NpgsqlException)
        {
            // Nothing more is wanted of it, and a server that went away has rolled back by itself.
        }
    }

    private static Value ToValue(object cell) =>
        cell switch
        {
            DBNull => Value.Null,
            double real => (Value)real,
            long or int or bool => (Value)Convert.ToInt64(cell, CultureInfo.InvariantCulture),
            _ => (Value)cell.ToString(),
        };

    /// <summary>A <see cref="Value"/> goes as text or as a double, and anything else as it is.</summary>
    private static object ToParameter(object? argument) =>
        argument switch
        {
            null or Value { IsNull: true } => DBNull.Value,
            Value { Type: ColumnType.Text } text => text.ToString(),
            Value number => number.Number,
            _ => argument,
        };

    private void Begin(bool writes)
    {
        // PostGIS may be installed in a schema that this role does not search, so that schema is added.
        const string Settings = $"""
            SELECT set_config('transaction_read_only', $1, true),
                set_config('lock_timeout', '{LockPatience}', true),
                set_config('search_path', concat_ws(', ',
                    nullif(current_setting('search_path'), ''),
                    (SELECT string_agg(extnamespace::regnamespace::text, ', ')
                        FROM pg_extension WHERE extname = 'postgis')
                ), true)
            """;
        _transaction = Guarded(() => _connection.BeginTransaction());
        string readOnly = writes ? "off" : "on";
        Execute(Settings, readOnly);
    }

    private NpgsqlCommand CreateCommand(string sql, object?[] arguments)
    {
        NpgsqlCommand command = new(sql, _connection);
        foreach (object? argument in arguments)
            command.Parameters.Add(new NpgsqlParameter { Value = ToParameter(argument) });
        return command;
    }

    private List<StoredRow> ReadAll(string sql, object?[] arguments)
    {
        using NpgsqlCommand command = CreateCommand(sql, arguments);

        // Only the asynchronous call takes a cancellation token.
        using NpgsqlDataReader reader = command.ExecuteReaderAsync(_cancellation).GetAwaiter().GetResult();
        string[] columns = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
        List<StoredRow> rows = [];
        while (reader.Read())
            rows.Add(new StoredRow(columns, [.. columns.Select((_, i) => ToValue(reader.GetValue(i)))]));
        return rows;
    }

    private void CopyInBlocks(string table, Stream rows)
    {
        using NpgsqlRawCopyStream target = _connection.BeginRawBinaryCopy(
            $"COPY {table} FROM STDIN (FORMAT BINARY, FREEZE)"
        );
        byte[] block = new byte[CopyBlockSize];
        for (int length = rows.Read(block); length > 0; length = rows.Read(block))
        {
            target.Write(block, 0, length);
            _cancellation.ThrowIfCancellationRequested();
        }
    }

    private void Guarded(Action action) =>
        Guarded(() =>
        {
            action();
            return true;
        });

    private T Guarded<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (NpgsqlException error)
        {
            // A cancelled statement comes back as an error of the server.
            _cancellation.ThrowIfCancellationRequested();
            throw ServerErrors.Explain(error, _location);
        }
    }
}
