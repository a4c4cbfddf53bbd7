namespace GisAem.Storage;

/// <summary>A column of a layer or of a source table.</summary>
internal sealed record Column(string Name, ColumnType Type, string? Unit = null);
