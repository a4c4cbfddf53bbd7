using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

internal sealed class ReportTool()
    : Tool(
        "report",
        "Report",
        ToolGroup.Results,
        "Writes one self-contained HTML page of a workspace's maps, sections, misfit, comparisons and settings.",
        Common.Workspace,
        Output,
        Input,
        Heading,
        Sections
    )
{
    private static readonly Option<string> Output = Option.Path(
        "output",
        "The page to write.",
        ParameterKind.OutputFile
    ) with
    {
        Required = false,
        Default = "report.html",
    };
    private static readonly Option<string[]> Input = Option.Texts(
        "input",
        "An output to cover; repeat it for several. By default all."
    );
    private static readonly Option<string?> Heading = Option.Text("title", "The page's heading.");
    private static readonly Option<int> Sections = Option.Integer(
        "sections",
        "How many lines to show as sections, for each set of models.",
        3
    ) with
    {
        Minimum = 0,
        Maximum = 1000,
    };

    public override void Run(ToolContext context)
    {
        IReadOnlyList<LayerInfo> layers = context.Inputs.All();
        if (
            context.Get(Input) is { Length: > 0 } chosen
            && chosen.SelectMany(name => GridStack.Output(context, name).Layers).Select(layer => layer.Name).ToHashSet()
                is var names
        )
        {
            layers = [.. layers.Where(layer => names.Contains(layer.Name))];
        }
        using TextWriter file = context.Outputs.CreateText(context.Get(Output));
        ReportSources sources = new(context, layers);
        ReportPage page = new(
            context.Get(Heading)
                ?? $"AEM report: {(Workspaces.IsDatabase(context.Workspace.Location) ? Uri.UnescapeDataString(context.Workspace.Location.Split('=')[^1]) : Path.GetFileNameWithoutExtension(context.Workspace.Location))}"
        );
        page.Paragraph(
            $"Made by GisAem {Reference.Version}. Coordinates: {string.Join("; ", layers.Select(layer => layer.Crs?.ToString()).OfType<string>().Distinct())}."
        );
        context.Begin("Drawing");
        MapChapters.Write(page, sources);
        ModelChapters.Write(page, sources, context.Get(Sections));
        CalibrationChapters.Write(page, sources);
        ComparisonChapters.Write(page, sources);

        // Of runs that wrote the same layer, only the last made what the workspace now holds.
        IReadOnlyList<HistoryEntry> history = context.Workspace.History();
        HistoryEntry?[] current =
        [
            .. layers.Select(layer =>
                history.LastOrDefault(entry => entry.Outputs.ContainsKey(Inputs.LayerKey(layer.Name)))
            ),
        ];
        page.Chapter("Settings");
        page.Table(
            ["Tool", "Options that differ from the defaults", "What it chose and found"],
            history
                .Where(current.Contains)
                .Select(entry => (string[])[entry.Tool, ListTool.Chosen(entry), string.Join('\n', entry.Notes)])
        );
        file.Write(page.ToString());
    }
}
