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
    private const string Installations = "/usr/lib/postgresql";

    private readonly string _folder = Directory.CreateTempSubdirectory("gisaem-postgres").FullName;
    private readonly string? _programs = FindPrograms();
    private int _schemas;

    public Server()
    {
        if (_programs is null)
            return;

        Port = FreePort();
        CreateCluster();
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

    /// <summary>The address of a workspace, for the analyst. An empty password is left out.</summary>
    public string Uri(string schema, string database = "gis", string password = Password)
    {
        Places.Need(_programs is not null, "PostgreSQL is not installed.");
        string user = password.Length > 0 ? $"analyst:{System.Uri.EscapeDataString(password)}" : "analyst";
        return $"postgresql://{user}@127.0.0.1:{Port}/{database}?schema={System.Uri.EscapeDataString(schema)}";
    }

    /// <summary>Gives the analyst an empty schema, and returns its address.</summary>
    public string NewSchema(string? name = null)
    {
        name ??= $"w{Interlocked.Increment(ref _schemas)}";
        string uri = Uri(name);
        Sql("gis", $"CREATE SCHEMA {Catalogue.Quote(name)} AUTHORIZATION analyst");
        return uri;
    }

    /// <summary>Runs statements as the superuser, and returns what they print.</summary>
    public string Sql(string database, params string[] statements)
    {
        List<string> words = ["-XAtq", "-v", "ON_ERROR_STOP=1"];
        words.AddRange(["-h", _folder, "-p", $"{Port}", "-U", "postgres", "-d", database]);
        foreach (string statement in statements)
            words.AddRange(["-c", statement]);

        return Programs.Run($"{_programs}/psql", [.. words]).Succeeded().Trim();
    }

    /// <summary>Starts, stops or restarts the server. It stops at once, as in a crash.</summary>
    public void Control(string action)
    {
        string log = Path.Combine(_folder, "log");
        string settings = $"-p {Port} -c listen_addresses=127.0.0.1 -c fsync=off -k {_folder}";
        AsOwner("pg_ctl", action, "-w", "-m", "immediate", "-D", Data, "-l", log, "-o", settings);
    }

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
        if (_programs is not null)
            Control("stop");
        Directory.Delete(_folder, recursive: true);
    }

    private static string? FindPrograms()
    {
        if (!Directory.Exists(Installations))
            return null;

        string newest = Directory.GetDirectories(Installations).Order().Last();
        return Path.Combine(newest, "bin");
    }

    private static int FreePort()
    {
        using TcpListener listener = new(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private void CreateCluster()
    {
        if (Environment.IsPrivilegedProcess)
            Programs.Run("chown", "postgres", _folder).Succeeded();

        string[] authentication = ["--auth-local=trust", "--auth-host=scram-sha-256"];
        AsOwner("initdb", ["-D", Data, "-U", "postgres", "-E", "UTF8", "--no-locale", "--no-sync", .. authentication]);
    }

    // PostgreSQL will not run as root.
    private void AsOwner(string program, params string[] words)
    {
        string[] changeUser = Environment.IsPrivilegedProcess ? ["/usr/sbin/runuser", "-u", "postgres", "--"] : [];
        Programs.Run("env", ["-C", _folder, .. changeUser, $"{_programs}/{program}", .. words]).Succeeded();
    }
}
