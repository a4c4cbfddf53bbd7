using GisAem.GeoEngine.Holistic;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The options that shape the spline model of a holistic inversion, and its regularisation.</summary>
internal static class MeshOptions
{
    public static readonly Option<double?> Spacing = Option.Number(
        "node-spacing",
        "The distance between the spline's nodes; by default two thirds of the line spacing."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1,
    };

    public static readonly Option<SmoothingSurface> SmoothBy = Option.Choice<SmoothingSurface>(
        "smooth-by",
        "Whether conductivity follows the ground, as weathering does, or lies level, as groundwater does."
    );

    public static readonly Option<double> Lateral = Option.Number(
        "lateral-smoothness",
        "The weight of smoothness from node to node, against that from layer to layer.",
        HolisticSetup.LateralSmoothness
    ) with
    {
        Minimum = 1e-4,
        Maximum = 1e4,
        Advanced = true,
    };

    public static readonly Option<double> Eastward = Direction("east", "λx: multiplies that weight from west to east.");
    public static readonly Option<double> Northward = Direction(
        "north",
        "λy: multiplies that weight from south to north."
    );
    public static readonly Option<double> Vertical = Direction(
        "vertical",
        "λz: the weight of smoothness from layer to layer."
    );

    public static readonly Option<double> BiasRoughness = Option.Number(
        "bias-roughness",
        "By how much a bias is expected to bend from knot to knot.",
        HolisticSetup.BiasRoughness
    ) with
    {
        Unit = Units.Ppm,
        Minimum = 1e-3,
        Advanced = true,
    };

    public static readonly Option<string[]> Reference = Option.Words(
        "reference",
        "The conductivity that the model starts from and is drawn to: a number or a grid, or one for each layer. "
            + "By default the median of nearby soundings fitted alone, or the typical half-space for raw coil data."
    ) with
    {
        Unit = Units.SiemensPerMetre,
        Advanced = true,
    };

    public static readonly Option<double> ReferenceWeight = Option.Number(
        "reference-weight",
        "The weight of that reference against smoothness. "
            + $"Unless it is given, a reference from soundings fitted alone has {HolisticSetup.PilotWeight}.",
        HolisticSetup.ReferenceWeight
    ) with
    {
        Minimum = 1e-8,
        Maximum = 1e4,
        Advanced = true,
    };

    /// <summary>Reads the options, for a tool that declares them all.</summary>
    public static MeshSettings Bind(Arguments arguments) =>
        new(
            Spacing: arguments.Get(Spacing),
            ByElevation: arguments.Get(SmoothBy) == SmoothingSurface.Elevation,
            Eastward: arguments.Get(Lateral) * arguments.Get(Eastward),
            Northward: arguments.Get(Lateral) * arguments.Get(Northward),
            Vertical: arguments.Get(Vertical),
            BiasRoughness: arguments.Get(BiasRoughness),
            References: arguments.Get(Reference),
            ReferenceWeight: IfGiven(arguments, ReferenceWeight)
        );

    private static double? IfGiven(Arguments arguments, Option<double> option)
    {
        double value = arguments.Get(option);
        return arguments.WasGiven(option) ? value : null;
    }

    private static Option<double> Direction(string name, string help) =>
        Option.Number($"{name}-smoothness", help, byDefault: 1) with
        {
            Minimum = 1e-4,
            Maximum = 1e4,
            Advanced = true,
        };

    /// <summary>What neighbouring nodes are tied at: the same depth, or the same elevation.</summary>
    internal enum SmoothingSurface
    {
        Depth,
        Elevation,
    }
}

/// <summary>What the user asks of the spline model. <see cref="HolisticProblem"/> explains the numbers.</summary>
/// <param name="Spacing">Metres; null follows the line spacing.</param>
/// <param name="References">None, or one for all the layers, or one for each: a number or a grid.</param>
/// <param name="ReferenceWeight">Null follows the kind of reference.</param>
internal sealed record MeshSettings(
    double? Spacing,
    bool ByElevation,
    double Eastward,
    double Northward,
    double Vertical,
    double BiasRoughness,
    string[] References,
    double? ReferenceWeight
);
