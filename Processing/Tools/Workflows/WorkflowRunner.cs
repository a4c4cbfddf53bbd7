using System.Text.Json.Nodes;
using GisAem.GeoEngine;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Workflows;

internal static class WorkflowRunner
{
    public static void Run(ToolContext workflow, Arguments[] steps)
    {
        JsonArray results = [];
        foreach (var (index, arguments) in steps.Index())
        {
            string label = $"Step {index + 1} of {steps.Length}, {arguments.Tool.Id}";
            using ToolContext step = new(
                arguments.Inheriting(workflow.Arguments, Common.Overwrite, Common.Threads),
                workflow.Feedback,
                workflow.Cancellation
            )
            {
                KeepDigests = true,
                WithStyles = workflow.WithStyles,
            };
            try
            {
                IReadOnlyList<HistoryEntry> history = arguments.Tool.Parameters.Contains(Common.Workspace)
                    ? step.Workspace.History()
                    : [];
                bool current = IsCurrent(step, history);
                workflow.Feedback.Note(current ? $"{label}: unchanged, skipped." : $"{label}:");
                step.Outputs.MayReplace = key =>
                    LastWritten(history, key)?.Outputs[key] is { } digest && digest == step.Inputs.Digest(key);
                JsonObject result = current ? new() { ["tool"] = arguments.Tool.Id } : step.Execute();
                result["skipped"] = current;
                results.Add(result);
            }
            catch (InputException error)
            {
                throw new InputException($"{label}: {error.Message}", error);
            }
        }
        workflow.Summary["steps"] = results;
        foreach (string key in (string[])["outputs", "files"])
        {
            workflow.Summary[key] = new JsonArray([
                .. results.SelectMany(result => result![key]?.AsArray() ?? []).Select(item => item!.DeepClone()),
            ]);
        }
    }

    private static HistoryEntry? LastWritten(IReadOnlyList<HistoryEntry> history, string key) =>
        history.LastOrDefault(entry => entry.Outputs.ContainsKey(key));

    /// <summary>The same tool, version and options ran before; its inputs are as they were; and its outputs are still there, edited or not.</summary>
    private static bool IsCurrent(ToolContext step, IReadOnlyList<HistoryEntry> history)
    {
        var options = step.Arguments.Texts;
        HistoryEntry? earlier = history.LastOrDefault(entry =>
            entry.Tool == step.Arguments.Tool.Id
            && entry.Version == Reference.Version
            && entry.Parameters.Count == options.Count
            && options.All(option =>
                entry.Parameters.GetValueOrDefault(option.Key)?.SequenceEqual(option.Value) == true
            )
        );
        return earlier is not null
            && earlier.Outputs.All(output =>
                output.Value is not null
                && ReferenceEquals(LastWritten(history, output.Key), earlier)
                && step.Inputs.Exists(output.Key)
            )
            && earlier.Inputs.All(input => input.Value is not null && input.Value == step.Inputs.Digest(input.Key));
    }
}
