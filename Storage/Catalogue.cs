using System.Globalization;
using GisAem.GeoEngine;

namespace GisAem.Storage;

/// <summary>The conventions that a workspace follows in every store.</summary>
internal static class Catalogue
{
    /// <summary>
    /// The name under which QGIS finds the embedded project. Users' own projects have other names and are left alone.
    /// </summary>
    public static string ProjectName => "GisAem";

    /// <summary>The version of the workspace format that is written, which is also the latest that is read.</summary>
    public static int FormatVersion => 1;

    /// <summary>Refuses a workspace of a later format.</summary>
    /// <param name="version">As the workspace states it; null if only other programs have written there.</param>
    public static void RequireReadable(string? version, string location)
    {
        if (version is null)
            return;
        if (int.TryParse(version, CultureInfo.InvariantCulture, out int number) && number <= FormatVersion)
            return;

        throw new InputException(
            $"'{location}' has format version {version}, and this GisAem reads up to {FormatVersion}. "
                + "Install a newer GisAem."
        );
    }

    /// <summary>A time in UTC and ISO 8601, to the millisecond.</summary>
    public static string Timestamp(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    /// <summary>
    /// Whether a key only numbers the rows. Any other may mean something, as a bore's number does, and is a column too.
    /// </summary>
    public static bool IsPlainKey(string? name) =>
        name?.ToLowerInvariant() is "fid" or "ogc_fid" or "gid" or "gisaem_key";

    /// <summary>An SQL identifier that stays a name whatever it holds.</summary>
    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
