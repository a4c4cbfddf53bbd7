using System.Data;
using System.Globalization;
using GisAem.GeoEngine;
using GisAem.Storage;
using Npgsql;

namespace GisAem.PostGisIO;

/// <summary>One connection in one transaction, whose failures name the cause and what to do.</summary>
internal sealed class Session : IDisposable
{
    private readonly string _location;
    private readonly NpgsqlConnection _connection;
    private readonly CancellationToken _cancellation;
    private NpgsqlTransaction? _transaction;

    public Session(NpgsqlDataSource source, string location, bool writes, CancellationToken cancellation = default)
    {
        (_location, _cancellation) = (location, cancellation);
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

    public List<Value[]> Rows(string sql, params object?[] arguments) =>
        Guarded(() =>
        {
            using NpgsqlCommand command = Command(sql, arguments);
            using NpgsqlDataReader reader = command.ExecuteReaderAsync(_cancellation).GetAwaiter().GetResult();
            List<Value[]> rows = [];
            while (reader.Read())
            {
                rows.Add([
                    .. Enumerable
                        .Range(0, reader.FieldCount)
                        .Select(reader.GetValue)
                        .Select(cell =>
                            cell switch
                            {
                                DBNull => Value.Null,
                                double real => (Value)real,
                                long or int or bool => Convert.ToInt64(cell, CultureInfo.InvariantCulture),
                                _ => cell.ToString(),
                            }
                        ),
                ]);
            }
            return rows;
        });

    public Value Scalar(string sql, params object?[] arguments) =>
        Rows(sql, arguments) is [var row, ..] ? row[0] : Value.Null;

    public bool Holds(string condition, params object?[] arguments) =>
        Scalar($"SELECT {condition}", arguments).Number == 1;

    /// <summary>Streams a query. With an argument the text goes to the server whole, which then refuses a second statement in it.</summary>
    public IEnumerable<T> Stream<T>(string sql, Func<NpgsqlDataReader, T> read, params object?[] arguments)
    {
        using NpgsqlCommand command = Command(sql, arguments);
        NpgsqlDataReader reader = Guarded(() => command.ExecuteReader(CommandBehavior.SequentialAccess));
        Func<(bool, T)> next = () => reader.Read() ? (true, read(reader)) : default;
        try
        {
            while (Guarded(next) is (true, var item))
                yield return item;
        }
        finally
        {
            Release(reader);
        }
    }

    /// <param name="rows">In COPY's binary format.</param>
    public void Copy(string table, Stream rows) =>
        Guarded(() =>
        {
            using NpgsqlRawCopyStream target = _connection.BeginRawBinaryCopy(
                $"COPY {table} FROM STDIN (FORMAT BINARY, FREEZE)"
            );
            byte[] block = new byte[1 << 16];
            for (int length; (length = rows.Read(block)) > 0; _cancellation.ThrowIfCancellationRequested())
                target.Write(block, 0, length);
        });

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

    private void Begin(bool writes)
    {
        _transaction = Guarded(() => _connection.BeginTransaction());

        // PostGIS may be installed in a schema that this role does not search.
        Rows(
            """
            SELECT set_config('transaction_read_only', $1, true), set_config('lock_timeout', '60s', true),
              set_config('search_path', concat_ws(', ', nullif(current_setting('search_path'), ''), (SELECT string_agg(extnamespace::regnamespace::text, ', ') FROM pg_extension WHERE extname = 'postgis')), true)
            """,
            writes ? "off" : "on"
        );
    }

    private NpgsqlCommand Command(string sql, object?[] arguments)
    {
        NpgsqlCommand command = new(sql, _connection);
        foreach (object? argument in arguments)
        {
            command.Parameters.Add(
                new()
                {
                    Value = (
                        argument is Value cell
                            ? cell.Type == ColumnType.Text || cell.IsNull
                                ? cell.Text
                                : cell.Number
                            : argument
                    ) ?? DBNull.Value,
                }
            );
        }
        return command;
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
            _cancellation.ThrowIfCancellationRequested();
            throw Failure(error);
        }
    }

    private Exception Failure(NpgsqlException error) =>
        (
            (error as PostgresException)?.SqlState,
            (error as PostgresException)?.MessageText ?? error.InnerException?.Message ?? error.Message
        ) switch
        {
            (['2', '8', ..], var why) => new InputException(
                $"'{_location}' refused the login: {why}. Give the password in PGPASSWORD, in .pgpass or in a service file."
            ),
            (null, var why) when why.Contains("No password", StringComparison.Ordinal) => new InputException(
                $"'{_location}' needs a password. Give it in PGPASSWORD, in .pgpass or in a service file."
            ),
            (null or ['0', '8', ..] or ['5', '7', ..], var why) => new IOException(
                $"The server of '{_location}' cannot be reached, or went away: {why.TrimEnd('.')}. Check that it is running, and its host and port; then run this again."
            ),
            (['5', '3', ..] or ['5', '8', ..], var why) => new IOException(
                $"The server of '{_location}' ran out of room ({why}), and nothing was written."
            ),
            (PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.DeadlockDetected, _) => new IOException(
                $"A layer of '{_location}' is locked by another program. Save or stop the edits in QGIS, then run this again."
            ),
            (PostgresErrorCodes.DependentObjectsStillExist, var why) => new InputException(
                $"'{_location}': {why}, such as a view. Drop those first, or choose another --output."
            ),
            (PostgresErrorCodes.InsufficientPrivilege, var why) => new InputException(
                $"'{_location}': {why}. Choose a schema of your own with ?schema=NAME, or ask its owner for the right."
            ),
            (_, var why) => new InputException($"'{_location}': {why}."),
        };
}
