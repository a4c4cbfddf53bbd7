using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Workflows;

/// <summary>One step of a workflow: a tool, and the arguments that its file gives it.</summary>
internal sealed record WorkflowStep(Tool Tool, Arguments Arguments)
{
    /// <summary>
    /// Whether a tool works in the workflow's workspace, and is looked up in its history. This goes by equality rather
    /// than by identity, so it is false for copy, whose option is reworded.
    /// </summary>
    public static bool SharesWorkspace(ToolDeclaration tool) => tool.Parameters.Contains(CommonOptions.Workspace);
}
