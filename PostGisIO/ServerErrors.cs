using GisAem.GeoEngine;
using Npgsql;

namespace GisAem.PostGisIO;

/// <summary>Turns the failures of a server or a connection into messages that name the cause and what to do.</summary>
internal static class ServerErrors
{
    // The first two characters of an SQLSTATE, which give the class of the error.
    private const string ConnectionFailed = "08";
    private const string LoginRefused = "28";
    private const string OutOfResources = "53";
    private const string OperatorIntervened = "57";
    private const string SystemFailed = "58";

    /// <summary>An input exception where the user must change something, and an I/O one where a retry may do.</summary>
    public static Exception Explain(NpgsqlException error, string location)
    {
        if (error is PostgresException refusal)
            return Explain(refusal.SqlState, refusal.MessageText, location);

        string reason = error.InnerException?.Message ?? error.Message;
        if (reason.Contains("No password", StringComparison.Ordinal))
        {
            return new InputException(
                $"'{location}' needs a password. Give it in PGPASSWORD, in .pgpass or in a service file."
            );
        }
        return Unreachable(reason, location);
    }

    private static Exception Explain(string sqlState, string reason, string location)
    {
        if (IsOfClass(LoginRefused))
        {
            return new InputException(
                $"'{location}' refused the login: {reason}. "
                    + "Give the password in PGPASSWORD, in .pgpass or in a service file."
            );
        }
        if (IsOfClass(ConnectionFailed) || IsOfClass(OperatorIntervened))
            return Unreachable(reason, location);
        if (IsOfClass(OutOfResources) || IsOfClass(SystemFailed))
            return new IOException($"The server of '{location}' ran out of room ({reason}), and nothing was written.");

        return sqlState switch
        {
            PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.DeadlockDetected => new IOException(
                $"A layer of '{location}' is locked by another program. "
                    + "Save or stop the edits in QGIS, then run this again."
            ),
            PostgresErrorCodes.DependentObjectsStillExist => new InputException(
                $"'{location}': {reason}, such as a view. Drop those first, or choose another --output."
            ),
            PostgresErrorCodes.InsufficientPrivilege => new InputException(
                $"'{location}': {reason}. "
                    + "Choose a schema of your own with ?schema=NAME, or ask its owner for the right."
            ),
            _ => new InputException($"'{location}': {reason}."),
        };

        bool IsOfClass(string errorClass) => sqlState.StartsWith(errorClass, StringComparison.Ordinal);
    }

    private static IOException Unreachable(string reason, string location) =>
        new(
            $"The server of '{location}' cannot be reached, or went away: {reason.TrimEnd('.')}. "
                + "Check that it is running, and its host and port; then run this again."
        );
}
