using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>Prints a workspace's layers and its history, and gives both in the summary too.</summary>
internal sealed class ListTool : Tool<ListTool.Settings>
{
    private static readonly JsonSerializerOptions SnakeCase = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "list",
            Title = "List a workspace",
            Group = ToolGroup.Results,
            Help = "Shows a workspace's layers, and the history of how they were made.",
            Options = [CommonOptions.Workspace],
        };

    protected override Settings Bind(Arguments arguments) => new();

    protected override void Run(Settings settings, ToolContext context)
    {
        IWorkspace workspace = context.Workspace;
        ListedLayer[] layers = [.. context.Inputs.All().Select(layer => Count(workspace, layer))];
        IReadOnlyList<HistoryEntry> history = workspace.History();
        context.Summary.Set("format_version", Catalogue.FormatVersion);
        context.Summary.Set("layers", new JsonArray([.. layers.Select(layer => ToJson(workspace, layer))]));
        context.Summary.Set("history", JsonSerializer.SerializeToNode(history, SnakeCase));

        TextWriter output = context.Feedback.Output;
        TextTable.Write(output, ["Layer", "Holds", "Size", "Unit", "Coordinates"], layers.Select(LayerCells));
        output.WriteLine();
        TextTable.Write(output, ["When (UTC)", "Tool", ChosenOptions.Heading], history.Select(RunCells));
    }

    private static ListedLayer Count(IWorkspace workspace, LayerInfo layer) =>
        new(layer, layer.Shape == LayerShape.Grid ? null : workspace.Count(layer));

    private static JsonObject ToJson(IWorkspace workspace, ListedLayer listed)
    {
        JsonObject description = Summary.Describe(workspace, listed.Layer, listed.Rows);
        description["columns"] = Summary.Strings(listed.Layer.Columns.Select(column => column.Name));
        return description;
    }

    private static string[] LayerCells(ListedLayer listed)
    {
        LayerInfo layer = listed.Layer;
        string size = listed.Rows is { } rows
            ? $"{rows:N0} rows, {layer.Columns.Count} columns"
            : $"grid, {layer.Bounds?.Width:N0} × {layer.Bounds?.Height:N0} m";
        return [layer.Name, layer.Kind ?? "(not ours)", size, layer.Unit ?? "", layer.Crs?.ToString() ?? ""];
    }

    private static string[] RunCells(HistoryEntry run)
    {
        string time = run.Time.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
        return [time, run.Tool, ChosenOptions.Of(run)];
    }

    /// <summary>The tool has no options but its workspace.</summary>
    internal sealed record Settings;

    /// <summary>A layer with its number of rows, which is null for a grid.</summary>
    private sealed record ListedLayer(LayerInfo Layer, long? Rows);
}
