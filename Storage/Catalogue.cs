using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using GisAem.GeoEngine;

namespace GisAem.Storage;

/// <summary>The rows of our own tables, which are the same in every store.</summary>
internal static class Catalogue
{
    /// <summary>The name under which QGIS finds the embedded project. Users' own projects have other names and are left alone.</summary>
    public static string ProjectName => "GisAem";

    public static int FormatVersion => 1;

    public static IReadOnlyList<string> LayerColumns { get; } =
    ["name", "kind", "output", "title", "unit", "top", "bottom", "column_units", "properties"];

    public static IReadOnlyList<string> HistoryColumns { get; } =
    ["tool", "version", "time", "parameters", "inputs", "outputs", "notes"];

    public static void RequireReadable(string? version, string location)
    {
        if (
            version is not null
            && !(int.TryParse(version, CultureInfo.InvariantCulture, out int number) && number <= FormatVersion)
        )
        {
            throw new InputException(
                $"'{location}' has format version {version}, and this GisAem reads up to {FormatVersion}. Install a newer GisAem."
            );
        }
    }

    public static Value[] ToRow(LayerInfo layer) =>
        [
            layer.Name,
            layer.Kind,
            layer.Output,
            layer.Title,
            layer.Unit,
            layer.Top ?? double.NaN,
            layer.Bottom ?? double.NaN,
            JsonSerializer.Serialize(
                layer
                    .Columns.Where(column => column.Unit is not null)
                    .ToDictionary(column => column.Name, column => column.Unit)
            ),
            JsonSerializer.Serialize(layer.Properties),
        ];

    /// <summary>Adds what a row of <see cref="LayerColumns"/> says to what the store itself knows.</summary>
    public static LayerInfo Describe(LayerInfo layer, Value[] row)
    {
        var units = Parse<Dictionary<string, string>>(row[7]);
        return layer with
        {
            Kind = row[1].Text,
            Output = row[2].Text,
            Title = row[3].Text,
            Unit = row[4].Text,
            Top = row[5].IsNull ? null : row[5].Number,
            Bottom = row[6].IsNull ? null : row[6].Number,
            Columns = [.. layer.Columns.Select(column => column with { Unit = units.GetValueOrDefault(column.Name) })],
            Properties = Parse<Dictionary<string, string>>(row[8]),
        };
    }

    public static Value[] ToRow(HistoryEntry entry) =>
        [
            entry.Tool,
            entry.Version,
            Timestamp(entry.Time),
            JsonSerializer.Serialize(entry.Parameters),
            JsonSerializer.Serialize(entry.Inputs),
            JsonSerializer.Serialize(entry.Outputs),
            JsonSerializer.Serialize(entry.Notes),
        ];

    public static HistoryEntry ToHistory(Value[] row) =>
        new(
            row[0].ToString(),
            row[1].ToString(),
            DateTimeOffset.TryParse(row[2].Text, CultureInfo.InvariantCulture, out DateTimeOffset time)
                ? time
                : default,
            Parse<Dictionary<string, string[]>>(row[3]),
            Parse<Dictionary<string, string?>>(row[4]),
            Parse<Dictionary<string, string?>>(row[5]),
            Parse<List<string>>(row[6])
        );

    public static string Timestamp(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    /// <summary>A project as QGIS keeps it in a database: a zip that holds the .qgs, and a line of JSON about it.</summary>
    public static (byte[] Content, string Metadata) PackProject(string xml)
    {
        using MemoryStream bytes = new();
        using (ZipArchive zip = new(bytes, ZipArchiveMode.Create))
        using (Stream entry = zip.CreateEntry(ProjectName + ".qgs").Open())
            entry.Write(Encoding.UTF8.GetBytes(xml));
        return (
            bytes.ToArray(),
            $$"""{"last_modified_time": "{{Timestamp(DateTimeOffset.UtcNow)[..19]}}", "last_modified_user": "GisAem"}"""
        );
    }

    /// <summary>From a geometry type's name in Simple Features.</summary>
    public static LayerShape ShapeOf(string geometryType) =>
        geometryType.ToUpperInvariant() switch
        {
            "POINT" or "MULTIPOINT" => LayerShape.Points,
            "LINESTRING" or "MULTILINESTRING" => LayerShape.Lines,
            "POLYGON" or "MULTIPOLYGON" => LayerShape.Polygons,
            _ => LayerShape.Mixed,
        };

    /// <summary>The type to declare for a layer, given the types of the geometries that were written to it.</summary>
    public static string GeometryType(LayerShape shape, IReadOnlyCollection<string> written) =>
        shape == LayerShape.Mixed || written.Count > 1
            ? "GEOMETRY"
            : written.SingleOrDefault()?.ToUpperInvariant()
                ?? shape switch
                {
                    LayerShape.Points => "POINT",
                    LayerShape.Lines => "LINESTRING",
                    _ => "POLYGON",
                };

    /// <summary>Whether a key only numbers the rows. Any other may mean something, as a bore's number does, and is a column too.</summary>
    public static bool IsPlainKey(string? name) =>
        name?.ToLowerInvariant() is "fid" or "ogc_fid" or "gid" or "gisaem_key";

    /// <summary>An SQL identifier that stays a name whatever it holds.</summary>
    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static T Parse<T>(Value json)
        where T : new()
    {
        try
        {
            return json.IsNull ? new() : JsonSerializer.Deserialize<T>(json.Text!) ?? new();
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"The workspace's gisaem_layers or gisaem_history table was damaged by an edit: {error.Message}",
                error
            );
        }
    }
}
