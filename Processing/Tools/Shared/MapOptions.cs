using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Shared;

/// <summary>The options of the tools that work in metres and make grids.</summary>
internal static class MapOptions
{
    /// <summary>The main input of a tool that maps models.</summary>
    public static readonly Option<LayerSource> Models = Option.Layer(
        "input",
        "The models, from invert or import-models."
    );

    public static readonly Option<CoordinateSystem?> Crs = Option.Crs(
        "The metric system to work in, if not the input's own."
    ) with
    {
        Advanced = true,
    };

    public static readonly Option<double?> Cell = Option.Number(
        "cell",
        "The cell size; by default a fifth of the line spacing."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1e-3,
        Maximum = 1e6,
    };

    public static readonly Option<double?> Blank = Option.Number(
        "blank",
        "Leave cells empty beyond this distance from the data; by default one line spacing. 0 blanks nothing."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0,
        Advanced = true,
    };

    public static readonly Option<Envelope?> Extent = Option.Extent(
        "The edges of the grid; by default it covers the data."
    ) with
    {
        Unit = Units.Metres,
        Advanced = true,
    };

    private static readonly Option<GriddingMethod> Method = Option.Choice<GriddingMethod>(
        "gridding",
        "How to interpolate. Kriging fits a variogram to each field, and is slower."
    ) with
    {
        Alias = "method",
    };

    private static readonly Option<double?> Tension = Option.Number(
        "tension",
        "From 0, the minimum-curvature surface, to 1, which never overshoots. By default 0, or 0.35 for slices; "
            + "a single line is then only widened, with no slope across it."
    ) with
    {
        Minimum = 0,
        Maximum = 1,
        Advanced = true,
    };

    /// <summary>What <see cref="BindGrid"/> reads, and --crs.</summary>
    public static Parameter[] All => [Cell, Method, Tension, Blank, Extent, Crs];

    /// <summary>A main input with --where, --mask and --crs.</summary>
    public static InputSettings BindInput(Arguments arguments, Option<LayerSource> input) =>
        InputSettings.Bind(arguments, input) with
        {
            Crs = arguments.Get(Crs),
        };

    /// <summary>Reads the options of the grid, for a tool that declares <see cref="All"/>.</summary>
    public static GridChoices BindGrid(Arguments arguments) =>
        new()
        {
            Cell = arguments.Get(Cell),
            Method = arguments.Get(Method),
            Tension = arguments.Get(Tension),
            Blanking = arguments.Get(Blank),
            Extent = BindExtent(arguments),
        };

    /// <summary>--extent alone.</summary>
    public static GridExtent? BindExtent(Arguments arguments) =>
        arguments.Get(Extent) is { } edges ? new GridExtent(edges.MinX, edges.MinY, edges.MaxX, edges.MaxY) : null;
}
