using System.Text.Json;
using System.Text.Json.Nodes;
using GisAem.GeoEngine;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

internal sealed class ListTool()
    : Tool(
        "list",
        "List a workspace",
        ToolGroup.Results,
        "Shows a workspace's layers, and the history of how they were made.",
        Common.Workspace
    )
{
    private static readonly JsonSerializerOptions SnakeCase = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    public override void Run(ToolContext context)
    {
        IWorkspace workspace = context.Workspace;
        if (!workspace.Exists)
            throw new InputException($"There is no workspace '{workspace.Location}'. Check the path.");
        var layers = workspace
            .Layers()
            .Select(layer =>
                (Layer: layer, Rows: layer.Shape == LayerShape.Grid ? (long?)null : workspace.Count(layer))
            )
            .ToArray();
        IReadOnlyList<HistoryEntry> history = workspace.History();
        context.Summary["format_version"] = Catalogue.FormatVersion;
        context.Summary["layers"] = new JsonArray([
            .. layers.Select(entry =>
            {
                JsonObject description = Outputs.Describe(workspace, entry.Layer, entry.Rows);
                description["columns"] = ToolContext.Strings(entry.Layer.Columns.Select(column => column.Name));
                return description;
            }),
        ]);
        context.Summary["history"] = JsonSerializer.SerializeToNode(history, SnakeCase);

        TextWriter output = context.Feedback.Output;
        TextTable.Write(
            output,
            ["Layer", "Holds", "Size", "Unit", "Coordinates"],
            layers.Select(entry =>
                (string[])
                    [
                        entry.Layer.Name,
                        entry.Layer.Kind ?? "(not ours)",
                        entry.Rows is { } rows
                            ? $"{rows:N0} rows, {entry.Layer.Columns.Count} columns"
                            : $"grid, {entry.Layer.Bounds?.Width:N0} × {entry.Layer.Bounds?.Height:N0} m",
                        entry.Layer.Unit ?? "",
                        entry.Layer.Crs?.ToString() ?? "",
                    ]
            )
        );
        output.WriteLine();
        TextTable.Write(
            output,
            ["When (UTC)", "Tool", "Options that differ from the defaults"],
            history.Select(entry =>
                (string[])[Catalogue.Timestamp(entry.Time)[..19].Replace('T', ' '), entry.Tool, Chosen(entry)]
            )
        );
    }

    /// <summary>A run's options as a command line, without those that have today's default values.</summary>
    internal static string Chosen(HistoryEntry entry)
    {
        IReadOnlyList<Parameter> declared = All.FirstOrDefault(tool => tool.Id == entry.Tool)?.Parameters ?? [];
        return string.Join(
            ' ',
            entry
                .Parameters.Where(option =>
                    option.Key == "output"
                    || !declared.Any(parameter =>
                        parameter.Name == option.Key && option.Value is [var only] && only == parameter.Default
                    )
                )
                .SelectMany(option =>
                    option.Value.Select(value => $"--{option.Key} {(value.Contains(' ') ? $"\"{value}\"" : value)}")
                )
        );
    }
}
