using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using GisAem.GeoEngine;
using Npgsql;

namespace GisAem.PostGisIO;

/// <summary>A connection URI as libpq reads it, with a schema. What it leaves out comes from the service file, and then from the PG variables.</summary>
internal sealed partial class Address
{
    private static readonly string[] Keys =
    [
        "host",
        "port",
        "dbname",
        "user",
        "password",
        "service",
        "sslmode",
        "sslrootcert",
        "sslcert",
        "sslkey",
        "passfile",
        "connect_timeout",
        "application_name",
        "schema",
        "hostaddr",
        "options",
        "channel_binding",
    ];
    private readonly Dictionary<string, string> _given = [],
        _settings;

    public Address(string uri)
    {
        Match parts = Parts().Match(uri);
        if (!parts.Success)
        {
            throw new InputException(
                "That is no database address. Write it as postgresql://user@host:5432/database?schema=name, with %20 for a space and the like."
            );
        }
        foreach (string key in Keys.Where(key => parts.Groups[key].Length > 0))
            _given[key] = Uri.UnescapeDataString(parts.Groups[key].Value);
        foreach (
            string[] pair in parts
                .Groups["query"]
                .Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('=', 2))
        )
        {
            _given[
                Keys.Contains(pair[0]) && pair.Length == 2
                    ? pair[0]
                    : throw new InputException(
                        $"A database address takes {string.Join(", ", Keys)}, each as name=value; this one has something else."
                    )
            ] = Uri.UnescapeDataString(pair[1]);
        }
        _settings = new(_given);
        if ((_given.GetValueOrDefault("service") ?? Environment.GetEnvironmentVariable("PGSERVICE")) is { } service)
            AddService(service);
        if (_settings.TryGetValue("hostaddr", out string? address))
            _settings.TryAdd("host", address);
        foreach (
            var (key, variable) in ((string, string)[])
                [
                    ("host", "PGHOST"),
                    ("port", "PGPORT"),
                    ("dbname", "PGDATABASE"),
                    ("user", "PGUSER"),
                    ("sslmode", "PGSSLMODE"),
                ]
        )
        {
            if (Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value)
                _settings.TryAdd(key, value);
        }
        _settings.TryAdd("host", Directory.Exists("/var/run/postgresql") ? "/var/run/postgresql" : "localhost");
        _settings.TryAdd("port", "5432");
        _settings.TryAdd("user", Environment.UserName);
        _settings.TryAdd("dbname", _settings["user"]);
        if (
            Schema.Length == 0
            || Encoding.UTF8.GetByteCount(Schema) > 63
            || _settings.Values.Any(value => value.Contains('\0'))
        )
        {
            throw new InputException("A schema's name needs 1 to 63 bytes of plain text.");
        }
    }

    public string Schema => _given.GetValueOrDefault("schema", "public");

    public string Database => _settings["dbname"];

    /// <summary>Without any password.</summary>
    public string Location =>
        $"postgresql://{Escaped("user")}@{(_settings["host"].Contains(':') ? $"[{_settings["host"]}]" : Escaped("host"))}:{Escaped("port")}/{Escaped("dbname")}?schema={Uri.EscapeDataString(Schema)}";

    /// <summary>As QGIS spells a connection, without any password.</summary>
    public string ForQgis =>
        string.Join(
            ' ',
            (_given.ContainsKey("service") ? _given : _settings)
                .Where(setting => setting.Key is "service" or "dbname" or "host" or "port" or "user" or "sslmode")
                .Select(setting => $"{setting.Key}={QgisQuoted(setting.Value, '\'')}")
        );

    public static string QgisQuoted(string text, char mark) =>
        $"{mark}{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace($"{mark}", $"\\{mark}", StringComparison.Ordinal)}{mark}";

    /// <summary>Npgsql itself looks for a password in PGPASSWORD and in .pgpass.</summary>
    public string ConnectionString() =>
        new NpgsqlConnectionStringBuilder
        {
            Host = _settings["host"],
            Port = Whole("port", 65535) ?? 5432,
            Database = Database,
            Username = _settings["user"],
            Password = _settings.GetValueOrDefault("password"),
            Passfile = _settings.GetValueOrDefault("passfile"),
            SslMode =
                Enum.TryParse(
                    _settings.GetValueOrDefault("sslmode", "prefer").Replace("-", "", StringComparison.Ordinal),
                    ignoreCase: true,
                    out SslMode mode
                ) && Enum.IsDefined(mode)
                    ? mode
                    : throw new InputException(
                        "sslmode must be disable, allow, prefer, require, verify-ca or verify-full."
                    ),
            RootCertificate = _settings.GetValueOrDefault("sslrootcert"),
            SslCertificate = _settings.GetValueOrDefault("sslcert"),
            SslKey = _settings.GetValueOrDefault("sslkey"),
            Options = _settings.GetValueOrDefault("options"),
            ChannelBinding = _settings.GetValueOrDefault("channel_binding") switch
            {
                "require" => ChannelBinding.Require,
                "disable" => ChannelBinding.Disable,
                _ => ChannelBinding.Prefer,
            },
            GssEncryptionMode = GssEncryptionMode.Disable,
            ApplicationName = _settings.GetValueOrDefault("application_name", "GisAem"),
            Timeout = Whole("connect_timeout", 1024) ?? 15,
            CommandTimeout = 0,
            TcpKeepAlive = true,
            ReadBufferSize = 1 << 17,
            WriteBufferSize = 1 << 17,
        }.ConnectionString;

    private int? Whole(string key, int most) =>
        !_settings.TryGetValue(key, out string? text) ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int number)
        && number >= (key == "port" ? 1 : 0)
        && number <= most
            ? number
        : throw new InputException($"The database's {key} must be a whole number up to {most}.");

    private string Escaped(string key) => Uri.EscapeDataString(_settings[key]);

    private void AddService(string service)
    {
        string own = Environment.GetEnvironmentVariable("PGSERVICEFILE")
            ?? (
                OperatingSystem.IsWindows()
                    ? Path.Combine(
                        Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData),
                        "postgresql",
                        ".pg_service.conf"
                    )
                    : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".pg_service.conf")
            );
        string[] files =
        [
            own,
            Path.Combine(
                Environment.GetEnvironmentVariable("PGSYSCONFDIR") ?? "/etc/postgresql-common",
                "pg_service.conf"
            ),
        ];
        string[] section = files
            .Where(File.Exists)
            .Select(file =>
                File.ReadLines(file).Select(line => line.Trim()).SkipWhile(line => line != $"[{service}]").ToArray()
            )
            .FirstOrDefault(lines => lines.Length > 0)
            ?? throw new InputException(
                $"There is no service [{service}] in '{own}'. PGSERVICEFILE names another file."
            );
        foreach (
            string[] pair in section
                .Skip(1)
                .TakeWhile(line => !line.StartsWith('['))
                .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
                .Where(pair => pair.Length == 2)
        )
        {
            _settings.TryAdd(pair[0], pair[1]);
        }
    }

    [GeneratedRegex(
        @"^postgres(?:ql)?://(?:(?<user>[^:@/?]*)(?::(?<password>[^/?]*))?@)?(?:\[(?<host>[0-9a-f:.]+)\]|(?<host>[^:/?@]*))(?::(?<port>[0-9]+))?(?:/(?<dbname>[^?@]*))?(?:\?(?<query>.*))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Parts();
}
