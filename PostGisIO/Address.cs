using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.GeoEngine;
using Npgsql;

namespace GisAem.PostGisIO;

/// <summary>
/// A connection URI as libpq reads it, with a schema. What it leaves out comes from the service file, then from the
/// PG variables, and then from libpq's defaults.
/// </summary>
internal sealed partial class Address
{
    private const int DefaultPort = 5432;
    private const int HighestPort = 65535;
    private const int DefaultTimeoutSeconds = 15;

    // Npgsql takes no longer one.
    private const int LongestTimeoutSeconds = 1024;

    // Bytes that are buffered in each direction, so that a layer streams in large pieces.
    private const int BufferSize = 1 << 17;

    private const string SocketFolder = "/var/run/postgresql";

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

    private static readonly (string Key, string Variable)[] Variables =
    [
        ("host", "PGHOST"),
        ("port", "PGPORT"),
        ("dbname", "PGDATABASE"),
        ("user", "PGUSER"),
        ("sslmode", "PGSSLMODE"),
    ];

    // What the URI itself says, and that with everything filled in.
    private readonly Dictionary<string, string> _given;
    private readonly Dictionary<string, string> _settings;

    public Address(string uri)
    {
        _given = ParseUri(uri);
        _settings = new Dictionary<string, string>(_given);
        FillFromService();
        FillFromVariables();
        FillDefaults();

        if (Schema.Length == 0 || SqlNames.IsTooLong(Schema) || _settings.Values.Any(value => value.Contains('\0')))
            throw new InputException($"A schema's name needs 1 to {SqlNames.MostBytes} bytes of plain text.");
    }

    public string Schema => _given.GetValueOrDefault("schema", "public");

    /// <summary>A URI for messages, without any password.</summary>
    public string Location
    {
        get
        {
            bool isIpv6 = _settings["host"].Contains(':');
            string host = isIpv6 ? $"[{_settings["host"]}]" : Escaped("host");
            string schema = Uri.EscapeDataString(Schema);
            return $"postgresql://{Escaped("user")}@{host}:{Escaped("port")}/{Escaped("dbname")}?schema={schema}";
        }
    }

    /// <summary>
    /// The settings that QGIS is given, which include no password. It reads a named service by itself, so what came
    /// from there is left out.
    /// </summary>
    public IEnumerable<KeyValuePair<string, string>> SettingsForQgis()
    {
        Dictionary<string, string> settings = _given.ContainsKey("service") ? _given : _settings;
        return settings.Where(setting =>
            setting.Key is "service" or "dbname" or "host" or "port" or "user" or "sslmode"
        );
    }

    /// <summary>
    /// The connection string for Npgsql, which itself looks for a password in PGPASSWORD and in .pgpass.
    /// </summary>
    public string ConnectionString()
    {
        NpgsqlConnectionStringBuilder builder = new()
        {
            Host = _settings["host"],
            Port = WholeNumber("port", least: 1, HighestPort) ?? DefaultPort,
            Database = _settings["dbname"],
            Username = _settings["user"],
            Password = _settings.GetValueOrDefault("password"),
            Passfile = _settings.GetValueOrDefault("passfile"),
            SslMode = ParseSslMode(),
            RootCertificate = _settings.GetValueOrDefault("sslrootcert"),
            SslCertificate = _settings.GetValueOrDefault("sslcert"),
            SslKey = _settings.GetValueOrDefault("sslkey"),
            Options = _settings.GetValueOrDefault("options"),
            ChannelBinding = ParseChannelBinding(),
            GssEncryptionMode = GssEncryptionMode.Disable,
            ApplicationName = _settings.GetValueOrDefault("application_name", "GisAem"),
            Timeout = WholeNumber("connect_timeout", least: 0, LongestTimeoutSeconds) ?? DefaultTimeoutSeconds,

            // No limit: a large layer takes as long as it takes.
            CommandTimeout = 0,
            TcpKeepAlive = true,
            ReadBufferSize = BufferSize,
            WriteBufferSize = BufferSize,
        };
        return builder.ConnectionString;
    }

    /// <summary>The messages do not repeat the URI, since it may hold a password.</summary>
    private static Dictionary<string, string> ParseUri(string uri)
    {
        Match parts = UriParts().Match(uri);
        if (!parts.Success)
        {
            throw new InputException(
                "That is no database address. "
                    + "Write it as postgresql://user@host:5432/database?schema=name, with %20 for a space and the like."
            );
        }

        Dictionary<string, string> given = [];
        foreach (string key in Keys.Where(key => parts.Groups[key].Length > 0))
            given[key] = Uri.UnescapeDataString(parts.Groups[key].Value);

        foreach (string parameter in parts.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (parameter.Split('=', 2) is not [string key, string value] || !Keys.Contains(key))
            {
                throw new InputException(
                    $"A database address takes {string.Join(", ", Keys)}, each as name=value; "
                        + "this one has something else."
                );
            }
            given[key] = Uri.UnescapeDataString(value);
        }
        return given;
    }

    private void FillFromService()
    {
        string? service = _given.GetValueOrDefault("service") ?? Environment.GetEnvironmentVariable("PGSERVICE");
        if (service is null)
            return;

        foreach (var (key, value) in ServiceFile.Read(service))
            _settings.TryAdd(key, value);
    }

    private void FillFromVariables()
    {
        // A numeric address stands for the host, ahead of PGHOST.
        if (_settings.TryGetValue("hostaddr", out string? address))
            _settings.TryAdd("host", address);

        foreach (var (key, variable) in Variables)
        {
            if (Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value)
                _settings.TryAdd(key, value);
        }
    }

    private void FillDefaults()
    {
        _settings.TryAdd("host", Directory.Exists(SocketFolder) ? SocketFolder : "localhost");
        _settings.TryAdd("port", $"{DefaultPort}");
        _settings.TryAdd("user", Environment.UserName);
        _settings.TryAdd("dbname", _settings["user"]);
    }

    private string Escaped(string key) => Uri.EscapeDataString(_settings[key]);

    /// <summary>Null if the setting is absent.</summary>
    private int? WholeNumber(string key, int least, int most)
    {
        if (!_settings.TryGetValue(key, out string? text))
            return null;
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out int number) || number < least || number > most)
            throw new InputException($"The database's {key} must be a whole number up to {most}.");
        return number;
    }

    private SslMode ParseSslMode()
    {
        // Npgsql has libpq's names without their hyphens.
        string name = _settings.GetValueOrDefault("sslmode", "prefer").Replace("-", "", StringComparison.Ordinal);
        if (!Enum.TryParse(name, ignoreCase: true, out SslMode mode) || !Enum.IsDefined(mode))
            throw new InputException("sslmode must be disable, allow, prefer, require, verify-ca or verify-full.");
        return mode;
    }

    private ChannelBinding ParseChannelBinding() =>
        _settings.GetValueOrDefault("channel_binding") switch
        {
            "require" => ChannelBinding.Require,
            "disable" => ChannelBinding.Disable,
            _ => ChannelBinding.Prefer,
        };

    // The groups are named after the keys that they give.
    [GeneratedRegex(
        "^postgres(?:ql)?://"
            + "(?:(?<user>[^:@/?]*)(?::(?<password>[^/?]*))?@)?"
            + @"(?:\[(?<host>[0-9a-f:.]+)\]|(?<host>[^:/?@]*))"
            + "(?::(?<port>[0-9]+))?"
            + "(?:/(?<dbname>[^?@]*))?"
            + @"(?:\?(?<query>.*))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex UriParts();
}
