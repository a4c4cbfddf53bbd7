namespace GisAem.FileFormats.Tables;

/// <summary>A named column, or a named run of columns such as the windows of one component.</summary>
/// <param name="Columns">Positions from zero.</param>
internal sealed record SourceField(
    string Name,
    IReadOnlyList<int> Columns,
    string? Unit = null,
    string? Description = null
)
{
    public bool IsArray => Columns.Count > 1;
}
