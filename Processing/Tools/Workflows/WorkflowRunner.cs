using System.Text.Json.Nodes;
using GisAem.GeoEngine;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Workflows;

/// <summary>
/// Runs the steps of a workflow in order. Each is a run of its own, so one that fails keeps those before it.
/// </summary>
/// <param name="outer">
/// The arguments of the tool that runs the workflow, whose --overwrite and --threads the steps take.
/// </param>
internal sealed class WorkflowRunner(Arguments outer)
{
    /// <summary>Runs the steps that are not up to date, and gathers their summaries into the workflow's.</summary>
    public void Run(WorkflowStep[] steps, ToolContext workflow)
    {
        List<JsonObject> summaries = [];
        foreach (var (index, step) in steps.Index())
            summaries.Add(RunStep(step, $"Step {index + 1} of {steps.Length}, {step.Tool.Declaration.Id}", workflow));

        workflow.Summary.Set("steps", new JsonArray([.. summaries]));
        workflow.Summary.Set("outputs", Gather(summaries, "outputs"));
        workflow.Summary.Set("files", Gather(summaries, "files"));
    }

    // A node of JSON can have only one parent, so the items are copied.
    private static JsonArray Gather(List<JsonObject> summaries, string key) =>
        [.. summaries.SelectMany(summary => summary[key]?.AsArray() ?? []).Select(item => item!.DeepClone())];

    private static JsonObject RunUnlessCurrent(ToolRun run, Arguments arguments, string label)
    {
        ToolContext context = run.Context;
        IReadOnlyList<HistoryEntry> earlierRuns = WorkflowStep.SharesWorkspace(arguments.Tool)
            ? context.Workspace.History()
            : [];
        StepHistory history = new(earlierRuns, context.Provenance);
        context.Provenance.KeepsDigests = true;
        context.Provenance.MayReplace = history.IsUntouchedResult;

        bool isCurrent = history.IsCurrent(arguments);
        context.Feedback.Note(isCurrent ? $"{label}: unchanged, skipped." : $"{label}:");
        JsonObject summary = isCurrent ? new JsonObject { ["tool"] = arguments.Tool.Id } : run.Execute();
        summary["skipped"] = isCurrent;
        return summary;
    }

    private JsonObject RunStep(WorkflowStep step, string label, ToolContext workflow)
    {
        Arguments arguments = step.Arguments.Inheriting(outer, CommonOptions.Overwrite, CommonOptions.Threads);
        using ToolRun run = new(step.Tool, arguments, workflow.Feedback, workflow.Cancellation)
        {
            WithStyles = workflow.WithStyles,
        };
        try
        {
            return RunUnlessCurrent(run, arguments, label);
        }
        catch (InputException error)
        {
            throw new InputException($"{label}: {error.Message}", error);
        }
    }
}
