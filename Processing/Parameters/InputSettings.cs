using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Parameters;

/// <summary>A tool's main input, and how it is narrowed.</summary>
/// <param name="Where">An SQL condition that its rows must meet.</param>
/// <param name="Mask">Polygons that its features must touch.</param>
internal sealed record InputSettings(LayerSource Source, string? Where, LayerSource? Mask)
{
    /// <summary>The system to bring it into; null keeps its own.</summary>
    public CoordinateSystem? Crs { get; init; }

    /// <summary>Reads the option that names the input, with --where and --mask.</summary>
    public static InputSettings Bind(Arguments arguments, Option<LayerSource> input) =>
        new(arguments.Get(input), arguments.Get(CommonOptions.Where), arguments.Get(CommonOptions.Mask));
}
