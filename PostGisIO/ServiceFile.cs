using GisAem.GeoEngine;

namespace GisAem.PostGisIO;

/// <summary>libpq's pg_service.conf, in which a [name] heads the settings of a connection.</summary>
internal static class ServiceFile
{
    /// <summary>
    /// A service's settings, from the user's own file or else the system's. An unknown one is refused.
    /// </summary>
    public static IEnumerable<KeyValuePair<string, string>> Read(string service)
    {
        string own = OwnPath();
        string[] files = [own, SystemPath()];
        foreach (string file in files.Where(File.Exists))
        {
            string[] lines = [.. File.ReadLines(file).Select(line => line.Trim())];
            int heading = Array.IndexOf(lines, $"[{service}]");
            if (heading >= 0)
                return SettingsAtStart(lines[(heading + 1)..]);
        }
        throw new InputException($"There is no service [{service}] in '{own}'. PGSERVICEFILE names another file.");
    }

    private static string OwnPath()
    {
        if (Environment.GetEnvironmentVariable("PGSERVICEFILE") is { } named)
            return named;

        string folder = OperatingSystem.IsWindows()
            ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "postgresql")
            : Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return Path.Combine(folder, ".pg_service.conf");
    }

    private static string SystemPath()
    {
        string folder = Environment.GetEnvironmentVariable("PGSYSCONFDIR") ?? "/etc/postgresql-common";
        return Path.Combine(folder, "pg_service.conf");
    }

    /// <summary>The lines of key=value before the next heading.</summary>
    private static IEnumerable<KeyValuePair<string, string>> SettingsAtStart(string[] lines)
    {
        foreach (string line in lines.TakeWhile(line => !line.StartsWith('[')))
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [string key, string value])
                yield return KeyValuePair.Create(key, value);
        }
    }
}
