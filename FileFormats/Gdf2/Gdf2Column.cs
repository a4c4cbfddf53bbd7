namespace GisAem.FileFormats.Gdf2;

/// <summary>A field to write to an ASEG-GDF2 file.</summary>
/// <param name="Letter">A (text), I (whole), F (fixed decimals) or E (exponent).</param>
/// <param name="Width">Characters a value, including the space before it.</param>
/// <param name="Count">How many values it has; more than one makes an array.</param>
internal sealed record Gdf2Column(
    string Name,
    char Letter,
    int Width,
    int Decimals = 0,
    int Count = 1,
    string? Unit = null,
    string? Description = null
);
