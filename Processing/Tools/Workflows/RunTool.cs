using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Workflows;

internal sealed class RunTool()
    : Tool(
        "run",
        "Run a workflow",
        ToolGroup.Workflows,
        "Runs the steps of a TOML workflow in order. It skips a step whose inputs and settings are unchanged, and replaces a step's own earlier results unless they have been edited since.",
        File,
        Set
    )
{
    private static readonly Option<string> File = Option.Path(
        "file",
        "The workflow. Paths in it are relative to its folder.",
        ParameterKind.File
    ) with
    {
        Positional = true,
    };
    private static readonly Option<string[]> Set = Option.Texts(
        "set",
        "Changes one of the workflow's variables, or its workspace, as name=value. Repeat it for several."
    );

    public override void Run(ToolContext context) =>
        WorkflowRunner.Run(
            context,
            Workflow.Read(
                context.Get(File),
                context.Get(Set).Select(text => Option.Assignment(Set, text, "name=value"))
            )
        );
}
