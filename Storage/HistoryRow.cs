using System.Globalization;
using System.Text.Json;

namespace GisAem.Storage;

/// <summary>A row of gisaem_history, which holds one run of a tool.</summary>
internal static class HistoryRow
{
    public static IReadOnlyList<string> Columns { get; } =
    ["tool", "version", "time", "parameters", "inputs", "outputs", "notes"];

    /// <summary>The row to store for a run.</summary>
    public static StoredRow Of(HistoryEntry entry) =>
        new(Columns)
        {
            ["tool"] = entry.Tool,
            ["version"] = entry.Version,
            ["time"] = Catalogue.Timestamp(entry.Time),
            ["parameters"] = JsonSerializer.Serialize(entry.Parameters),
            ["inputs"] = JsonSerializer.Serialize(entry.Inputs),
            ["outputs"] = JsonSerializer.Serialize(entry.Outputs),
            ["notes"] = JsonSerializer.Serialize(entry.Notes),
        };

    /// <summary>The run that a row holds. A time that cannot be read becomes the earliest there is.</summary>
    public static HistoryEntry ToEntry(StoredRow row) =>
        new(
            Tool: row["tool"].ToString(),
            Version: row["version"].ToString(),
            Time: ParseTime(row["time"].Text),
            Parameters: JsonCell.Parse<Dictionary<string, string[]>>(row["parameters"]),
            Inputs: JsonCell.Parse<Dictionary<string, string?>>(row["inputs"]),
            Outputs: JsonCell.Parse<Dictionary<string, string?>>(row["outputs"]),
            Notes: JsonCell.Parse<List<string>>(row["notes"])
        );

    private static DateTimeOffset ParseTime(string? text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out DateTimeOffset time) ? time : default;
}
