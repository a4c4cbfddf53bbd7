namespace GisAem.Processing;

/// <summary>Hears from a running tool. Progress may come from any thread.</summary>
public interface IFeedback
{
    /// <summary>Where a tool prints the results that belong in no workspace, such as forward responses.</summary>
    TextWriter Output { get; }

    /// <summary>Something that was decided or found, and is as it should be.</summary>
    void Note(string message);

    /// <summary>Something that may make the result wrong or incomplete.</summary>
    void Warn(string message);

    /// <summary>How far the tool has got with one of its activities, such as "Inverting".</summary>
    /// <param name="done">From 0 to 1, within this activity.</param>
    void Progress(string activity, double done);
}
