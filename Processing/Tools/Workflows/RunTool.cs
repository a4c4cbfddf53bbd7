using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Workflows;

/// <summary>Runs a workflow file.</summary>
internal sealed class RunTool : Tool<RunTool.Settings>
{
    private static readonly Option<string> File = Option.Path(
        "file",
        "The workflow. Paths in it are relative to its folder.",
        ParameterKind.File
    ) with
    {
        Positional = true,
    };

    private static readonly Option<Assignment[]> Set = Option.Assignments(
        "set",
        "Changes one of the workflow's variables, or its workspace, as name=value. Repeat it for several.",
        form: "name=value"
    );

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "run",
            Title = "Run a workflow",
            Group = ToolGroup.Workflows,
            Help =
                "Runs the steps of a TOML workflow in order. It skips a step whose inputs and settings are unchanged, "
                + "and replaces a step's own earlier results unless they have been edited since.",
            Options = [File, Set],
        };

    protected override Settings Bind(Arguments arguments) =>
        new(arguments.Get(File), arguments.Get(Set), new WorkflowRunner(arguments));

    protected override void Run(Settings settings, ToolContext context) =>
        settings.Runner.Run(WorkflowFile.Read(settings.File, settings.Changes), context);

    /// <param name="Changes">New values for some of the workflow's variables.</param>
    internal sealed record Settings(string File, Assignment[] Changes, WorkflowRunner Runner);
}
