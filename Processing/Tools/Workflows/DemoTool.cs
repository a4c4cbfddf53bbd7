using GisAem.GeoEngine;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Workflows;

internal sealed class DemoTool()
    : Tool(
        "demo",
        "Run the demo",
        ToolGroup.Workflows,
        "Simulates a survey, writes it as a contractor's files, and runs the whole workflow on them. The folder gets demo.gpkg, report.html, and workflow.toml to adapt for your own survey.",
        Folder,
        Case
    )
{
    private static readonly Option<string> Folder = Option.Path(
        "folder",
        "Where to put it; it is created if need be.",
        ParameterKind.Folder
    ) with
    {
        Positional = true,
    };
    private static readonly Option<string> Case = Option.Choice(
        "case",
        "A fixed-wing survey with logs and a basement; a helicopter survey with Jupiter bores and a clay model; or a raw frequency-domain survey to calibrate.",
        "tempest",
        "denmark",
        "resolve"
    );

    public override void Run(ToolContext context)
    {
        string folder = context.Get(Folder),
            path = Path.Combine(folder, "workflow.toml");
        using StreamReader reader = new(
            typeof(DemoTool).Assembly.GetManifestResourceStream($"demo:{context.Get(Case)}")!
        );
        string workflow = reader.ReadToEnd();
        if (File.Exists(path) && File.ReadAllText(path) != workflow && !context.Get(Common.Overwrite))
        {
            throw new InputException(
                $"'{path}' exists and differs from the demo's. Run it with 'gisaem run', choose another folder, or add --overwrite."
            );
        }
        if (File.Exists(folder))
            throw new InputException($"'{folder}' is a file. Give a folder for the demo.");
        Directory.CreateDirectory(folder);
        File.WriteAllText(path, workflow);
        WorkflowRunner.Run(context, Workflow.Read(path, []));
        context.Note(
            $"Done. Open {Path.Combine(folder, "report.html")} in a browser. In QGIS, choose Project, Open From, GeoPackage, and pick {Path.Combine(folder, "demo.gpkg")}."
        );
    }
}
