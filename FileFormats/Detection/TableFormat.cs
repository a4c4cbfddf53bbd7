using GisAem.FileFormats.Tables;

namespace GisAem.FileFormats.Detection;

/// <summary>An entry of <see cref="TableFormats.All"/>: how to recognise and open the files of one format.</summary>
internal abstract record TableFormat
{
    /// <summary>
    /// In capitals, the extensions of this format's files that are taken when a whole folder is given.
    /// </summary>
    public IReadOnlyList<string> ExtensionsInFolders { get; init; } = [];
}

/// <summary>A format whose file is one table.</summary>
/// <param name="TryOpen">Gives null for a file of another format.</param>
internal sealed record SingleTableFormat(Func<string, ReadOptions, SourceTable?> TryOpen) : TableFormat;

/// <summary>A format whose file holds tables by name, as a workbook or a database does.</summary>
/// <param name="Open">Takes the path, and the name of a table.</param>
internal sealed record ContainerFormat(
    Func<string, bool> Recognises,
    Func<string, IEnumerable<string>> TableNames,
    Func<string, string, ReadOptions, SourceTable> Open
) : TableFormat
{
    /// <summary>Whether a file's only table goes by the file's name, since its own is often just "Sheet1".</summary>
    public bool NamesLoneTableAfterFile { get; init; }
}
