using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>Writes one HTML page about a workspace. Each kind of result has a class that writes its chapters.</summary>
internal sealed class ReportTool : Tool<ReportTool.Settings>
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

    private static readonly Option<LayerSource[]> Covered = Option.Sources(
        "input",
        "An output to cover; repeat it for several. By default all."
    );

    private static readonly Option<string?> Title = Option.Text("title", "The page's heading.");

    private static readonly Option<int> SectionCount = Option.Integer(
        "sections",
        "How many lines to show as sections, for each set of models.",
        byDefault: 3
    ) with
    {
        Minimum = 0,
        Maximum = 1000,
    };

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "report",
            Title = "Report",
            Group = ToolGroup.Results,
            Help =
                "Writes one self-contained HTML page of a workspace's maps, sections, misfit, "
                + "comparisons and settings.",
            Options = [CommonOptions.Workspace, Output, Covered, Title, SectionCount],
        };

    protected override Settings Bind(Arguments arguments) =>
        new(
            Output: arguments.Get(Output),
            Covered: arguments.Get(Covered),
            Title: arguments.Get(Title),
            SectionCount: arguments.Get(SectionCount)
        );

    protected override void Run(Settings settings, ToolContext context)
    {
        IReadOnlyList<LayerInfo> layers = ChooseLayers(settings.Covered, context.Inputs);
        using TextWriter file = context.Files.CreateText(settings.Output);
        ReportPage page = new(settings.Title ?? $"AEM report: {ShortName(context.Workspace.Location)}");
        IEnumerable<string> systems = layers.Select(layer => layer.Crs?.ToString()).OfType<string>().Distinct();
        page.Paragraph($"Made by GisAem {ToolCatalogue.Version}. Coordinates: {string.Join("; ", systems)}.");

        context.Begin("Drawing");
        ReportSources sources = new(context.Inputs, layers);
        new MapChapters(page, sources).Write();
        new VariogramChapters(page, sources).Write();
        new ModelChapters(page, sources, settings.SectionCount).Write();
        new CalibrationChapters(page, sources).Write();
        new ComparisonChapters(page, sources).Write();
        new LithologyChapters(page, sources).Write();
        WriteSettings(page, layers, context.Workspace.History());
        file.Write(page.ToHtml());
    }

    private static IReadOnlyList<LayerInfo> ChooseLayers(LayerSource[] outputs, Inputs inputs)
    {
        IReadOnlyList<LayerInfo> all = inputs.All();
        if (outputs.Length == 0)
            return all;
        HashSet<string> names =
        [
            .. outputs.SelectMany(output => inputs.FindWholeOutput(output).Layers).Select(layer => layer.Name),
        ];
        return [.. all.Where(layer => names.Contains(layer.Name))];
    }

    // A database's location ends with its schema.
    private static string ShortName(string location) =>
        WorkspaceLocation.IsDatabase(location)
            ? Uri.UnescapeDataString(location.Split('=')[^1])
            : Path.GetFileNameWithoutExtension(location);

    // Of the runs that wrote a layer, only the last made what the workspace now holds.
    private static void WriteSettings(
        ReportPage page,
        IReadOnlyList<LayerInfo> layers,
        IReadOnlyList<HistoryEntry> history
    )
    {
        HistoryEntry?[] current = [.. layers.Select(LastToWrite)];
        page.Chapter("Settings");
        page.Table(
            ["Tool", ChosenOptions.Heading, "What it chose and found"],
            history.Where(current.Contains).Select(Cells)
        );

        HistoryEntry? LastToWrite(LayerInfo layer) =>
            history.LastOrDefault(run => run.Outputs.ContainsKey(Provenance.LayerKey(layer.Name)));

        static string[] Cells(HistoryEntry run) => [run.Tool, ChosenOptions.Of(run), string.Join('\n', run.Notes)];
    }

    /// <param name="Covered">None stands for the whole workspace.</param>
    internal sealed record Settings(string Output, LayerSource[] Covered, string? Title, int SectionCount);
}
