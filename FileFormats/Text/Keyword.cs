namespace GisAem.FileFormats.Text;

/// <summary>A word that a settings file may give for a key, and what it stands for.</summary>
internal sealed record Keyword<T>(string Word, T Value)
    where T : struct;
