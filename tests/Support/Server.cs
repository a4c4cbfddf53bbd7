using System.Net;
using System.Net.Sockets;
using GisAem.Storage;

namespace GisAem.Tests.Support;

/// <summary>
/// A throw-away PostgreSQL server on loopback. The role 'analyst' is no superuser, and owns only the schemas that it is
/// given.
/// </summary>
public sealed class Server : IDisposable
{
    public const string Password = "s3cr3t w@rd";
    private readonly string _folder = Directory.CreateTempSubdirectory("gisaem-postgres").FullName,
        _programs;
    private int _schemas;

    public Server()
    {
        _programs = Directory.Exists("/usr/lib/postgresql")
            ? Directory.GetDirectories("/usr/lib/postgresql").Max() + "/bin/"
            : "";
        if (_programs.Length == 0)
            return;
        using (TcpListener listener = new(IPAddress.Loopback, 0))
        {
            listener.Start();
            Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        }
        if (Environment.IsPrivilegedProcess)
            Programs.Run("chown", "postgres", _folder).Succeeded();
        AsOwner(
            "initdb",
            "-D",
            Data,
            "-U",
            "postgres",
            "-E",
            "UTF8",
            "--no-locale",
            "--no-sync",
            "--auth-local=trust",
            "--auth-host=scram-sha-256"
        );
        Control("start");
        Sql(
            "postgres",
            "CREATE DATABASE gis",
            "CREATE DATABASE plain",
            $"CREATE ROLE analyst LOGIN PASSWORD '{Password}'"
        );
        Sql("gis", "CREATE EXTENSION postgis", "CREATE EXTENSION postgis_raster");
    }

    public int Port { get; }

    private string Data => Path.Combine(_folder, "data");

    public string Uri(string schema, string database = "gis", string password = Password)
    {
        Places.Need(_programs.Length > 0, "PostgreSQL is not installed.");
        return $"postgresql://analyst{(password.Length > 0 ? ":" + System.Uri.EscapeDataString(password) : "")}@127.0.0.1:{Port}/{database}?schema={System.Uri.EscapeDataString(schema)}";
    }

    public string NewSchema(string? name = null)
    {
        string uri = Uri(name ??= $"w{Interlocked.Increment(ref _schemas)}");
        Sql("gis", $"CREATE SCHEMA {Catalogue.Quote(name)} AUTHORIZATION analyst");
        return uri;
    }

    public string Sql(string database, params string[] statements) =>
        Programs
            .Run(
                _programs + "psql",
                [
                    "-XAtq",
                    "-v",
                    "ON_ERROR_STOP=1",
                    "-h",
                    _folder,
                    "-p",
                    $"{Port}",
                    "-U",
                    "postgres",
                    "-d",
                    database,
                    .. statements.SelectMany(sql => (string[])["-c", sql]),
                ]
            )
            .Succeeded()
            .Trim();

    public void Control(string action) =>
        AsOwner(
            "pg_ctl",
            action,
            "-w",
            "-m",
            "immediate",
            "-D",
            Data,
            "-l",
            Path.Combine(_folder, "log"),
            "-o",
            $"-p {Port} -c listen_addresses=127.0.0.1 -c fsync=off -k {_folder}"
        );

    public T WhileDown<T>(Func<T> action)
    {
        Control("stop");
        try
        {
            return action();
        }
        finally
        {
            Control("start");
        }
    }

    public void Dispose()
    {
        if (_programs.Length > 0)
            Control("stop");
        Directory.Delete(_folder, recursive: true);
    }

    // PostgreSQL will not run as root.
    private void AsOwner(string program, params string[] words) =>
        Programs
            .Run(
                "env",
                [
                    "-C",
                    _folder,
                    .. Environment.IsPrivilegedProcess ? ["/usr/sbin/runuser", "-u", "postgres", "--"] : (string[])[],
                    _programs + program,
                    .. words,
                ]
            )
            .Succeeded();
}
