using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Workflows;

/// <summary>
/// What a workspace's history says of a step that is about to run: whether it need, and what it may replace.
/// </summary>
/// <param name="runs">The earliest first.</param>
/// <param name="provenance">The step's own, which gives the digests of files and layers as they are now.</param>
internal sealed class StepHistory(IReadOnlyList<HistoryEntry> runs, Provenance provenance)
{
    /// <summary>
    /// Whether the same tool, version and options ran before, its inputs are as they were, and its outputs are still
    /// there, edited or not.
    /// </summary>
    public bool IsCurrent(Arguments arguments)
    {
        HistoryEntry? earlier = runs.LastOrDefault(run => IsSameCommand(run, arguments));
        return earlier is not null && OutputsRemain(earlier) && InputsAreUnchanged(earlier);
    }

    /// <summary>
    /// Whether the file or layer with a key was written by a workflow, and has not been edited since.
    /// </summary>
    public bool IsUntouchedResult(string key) =>
        LastToWrite(key)?.Outputs[key] is { } digest && digest == provenance.Digest(key);

    private static bool IsSameCommand(HistoryEntry run, Arguments arguments)
    {
        if (
            run.Tool != arguments.Tool.Id
            || run.Version != ToolCatalogue.Version
            || run.Parameters.Count != arguments.Texts.Count
        )
        {
            return false;
        }

        return arguments.Texts.All(option =>
            run.Parameters.GetValueOrDefault(option.Key) is { } texts && texts.SequenceEqual(option.Value)
        );
    }

    private HistoryEntry? LastToWrite(string key) => runs.LastOrDefault(run => run.Outputs.ContainsKey(key));

    // A run outside a workflow has no digests, and so never counts.
    private bool OutputsRemain(HistoryEntry run) =>
        run.Outputs.All(output =>
            output.Value is not null && ReferenceEquals(LastToWrite(output.Key), run) && provenance.Exists(output.Key)
        );

    private bool InputsAreUnchanged(HistoryEntry run) =>
        run.Inputs.All(input => input.Value is not null && input.Value == provenance.Digest(input.Key));
}
