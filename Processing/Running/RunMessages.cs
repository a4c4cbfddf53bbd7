using GisAem.Processing.Layers;

namespace GisAem.Processing.Running;

/// <summary>
/// Passes a run's notes and warnings to the user, and keeps them for the history. Any thread may use it.
/// </summary>
internal sealed class RunMessages(IFeedback feedback) : IMessages
{
    private readonly List<string> _notes = [];
    private readonly List<string> _warnings = [];

    public IReadOnlyList<string> Notes => _notes;

    public IReadOnlyList<string> Warnings => _warnings;

    /// <inheritdoc/>
    public void Note(string message)
    {
        if (AddIfNew(_notes, message))
            feedback.Note(message);
    }

    /// <inheritdoc/>
    public void Warn(string message)
    {
        if (AddIfNew(_warnings, message))
            feedback.Warn(message);
    }

    // A file may be read more than once, but what it has to say is said once.
    private static bool AddIfNew(List<string> told, string message)
    {
        lock (told)
        {
            if (told.Contains(message))
                return false;
            told.Add(message);
            return true;
        }
    }
}
