using GisAem.Storage;

namespace GisAem.FileFormats.Tables;

/// <summary>A row of a <see cref="SourceTable"/>, with a value for each of its columns.</summary>
/// <param name="Line">Where the row starts in its file, from 1, for messages.</param>
internal readonly record struct SourceRow(long Line, Value[] Values);
