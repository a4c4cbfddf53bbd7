namespace GisAem.Storage;

/// <summary>One run of a tool.</summary>
/// <param name="Parameters">Every option as given or defaulted.</param>
/// <param name="Inputs">What it read, each with a digest of its content when a workflow ran it.</param>
/// <param name="Outputs">What it wrote, likewise.</param>
/// <param name="Notes">What it told the user, including the settings that it derived from the data.</param>
internal sealed record HistoryEntry(
    string Tool,
    string Version,
    DateTimeOffset Time,
    IReadOnlyDictionary<string, string[]> Parameters,
    IReadOnlyDictionary<string, string?> Inputs,
    IReadOnlyDictionary<string, string?> Outputs,
    IReadOnlyList<string> Notes
);
