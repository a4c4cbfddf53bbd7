using GisAem.GeoEngine;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Workflows;

/// <summary>Puts one of the built-in workflows into a folder, and runs it there.</summary>
internal sealed class DemoTool : Tool<DemoTool.Settings>
{
    private static readonly Option<string> Folder = Option.Path(
        "folder",
        "Where to put it; it is created if need be.",
        ParameterKind.Folder
    ) with
    {
        Positional = true,
    };

    private static readonly Option<DemoCase> Case = Option.Choice<DemoCase>(
        "case",
        "A fixed-wing survey with logs and a basement; a helicopter survey with Jupiter bores and a clay model; "
            + "or a raw frequency-domain survey to calibrate."
    );

    /// <summary>Each has a workflow of its name in the folder Demos.</summary>
    internal enum DemoCase
    {
        Tempest,
        Denmark,
        Resolve,
    }

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "demo",
            Title = "Run the demo",
            Group = ToolGroup.Workflows,
            Help =
                "Simulates a survey, writes it as a contractor's files, and runs the whole workflow on them. "
                + "The folder gets demo.gpkg, report.html, and workflow.toml to adapt for your own survey.",
            Options = [Folder, Case],
        };

    protected override Settings Bind(Arguments arguments) =>
        new(arguments.Get(Folder), arguments.Get(Case), new WorkflowRunner(arguments));

    protected override void Run(Settings settings, ToolContext context)
    {
        string path = WriteWorkflow(settings.Folder, BuiltInWorkflow(settings.Case), context.Overwrite);
        settings.Runner.Run(WorkflowFile.Read(path, changes: []), context);

        string report = Path.Combine(settings.Folder, "report.html");
        string workspace = Path.Combine(settings.Folder, "demo.gpkg");
        context.Note(
            $"Done. Open {report} in a browser. In QGIS, choose Project, Open From, GeoPackage, and pick {workspace}."
        );
    }

    private static string BuiltInWorkflow(DemoCase demo)
    {
        using StreamReader reader = new(
            typeof(DemoTool).Assembly.GetManifestResourceStream($"demo:{EnumWord.Of(demo)}")!
        );
        return reader.ReadToEnd();
    }

    // Returns its path. The user may have adapted one that is already there.
    private static string WriteWorkflow(string folder, string workflow, bool overwrite)
    {
        string path = Path.Combine(folder, "workflow.toml");
        if (File.Exists(path) && File.ReadAllText(path) != workflow && !overwrite)
        {
            throw new InputException(
                $"'{path}' exists and differs from the demo's. "
                    + "Run it with 'gisaem run', choose another folder, or add --overwrite."
            );
        }
        if (File.Exists(folder))
            throw new InputException($"'{folder}' is a file. Give a folder for the demo.");

        Directory.CreateDirectory(folder);
        File.WriteAllText(path, workflow);
        return path;
    }

    internal sealed record Settings(string Folder, DemoCase Case, WorkflowRunner Runner);
}
