namespace GisAem.Processing.Layers;

/// <summary>Hears what a reader or a writer has to tell the user.</summary>
internal interface IMessages
{
    /// <summary>Something that was decided or found, and is as it should be.</summary>
    void Note(string message);

    /// <summary>Something that may make the result wrong or incomplete.</summary>
    void Warn(string message);
}
