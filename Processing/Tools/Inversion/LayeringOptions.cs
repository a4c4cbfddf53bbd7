using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The options that set a model's layers.</summary>
internal static class LayeringOptions
{
    public static readonly Option<double[]> Thicknesses = Option.NumberList(
        "thicknesses",
        "The thickness of each layer but the last. By default they grow from 1 or 2 m, to as deep as the data see."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0.01,
        Maximum = 10_000,
    };

    public static readonly Option<int?> Layers = Option.Integer(
        "layers",
        $"The number of layers: {InversionDefaults.SmoothLayers} by default, "
            + $"or {InversionDefaults.FewLayers} with --solve-thicknesses."
    ) with
    {
        Minimum = 1,
        Maximum = Limits.Layers,
        Advanced = true,
    };

    public static readonly Option<double?> Depth = Option.Number(
        "depth",
        "The depth of the last layer boundary, when --thicknesses is not given."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1,
        Maximum = 10_000,
        Advanced = true,
    };

    public static readonly Option<bool> SolveThicknesses = Option.Flag(
        "solve-thicknesses",
        "Fit a few layers with sharp boundaries, starting from --thicknesses or else from a smooth model."
    );

    /// <summary>Reads the options, and refuses those that contradict each other.</summary>
    public static LayeringSettings Bind(Arguments arguments)
    {
        LayeringSettings layering = new(
            arguments.Get(Thicknesses),
            arguments.Get(Layers),
            arguments.Get(Depth),
            arguments.Declares(SolveThicknesses) && arguments.Get(SolveThicknesses)
        );
        if (layering.BlockyLayers > InversionDefaults.MostBlockyLayers)
        {
            throw new InputException(
                $"--solve-thicknesses is for a few layers; give --layers {InversionDefaults.MostBlockyLayers} or fewer."
            );
        }
        if (layering.Thicknesses.Length == 0)
            return layering;

        int layers = layering.Thicknesses.Length + 1;
        if (layers > Limits.Layers)
            throw new InputException($"--thicknesses gives {layers} layers; the limit is {Limits.Layers}.");
        if ((layering.Layers ?? layers) != layers || layering.Depth is not null)
        {
            throw new InputException(
                $"--thicknesses already sets {layers} layers and their depth. Leave out --layers and --depth."
            );
        }
        return layering;
    }
}

/// <summary>What the user asks of a model's layers. What is empty or null is left to the defaults.</summary>
internal sealed record LayeringSettings(double[] Thicknesses, int? Layers, double? Depth, bool SolveThicknesses)
{
    /// <summary>Leaves all to the defaults.</summary>
    public static LayeringSettings Usual { get; } =
        new(Thicknesses: [], Layers: null, Depth: null, SolveThicknesses: false);

    /// <summary>How many layers a smooth model is divided into, if solved thicknesses have no other start.</summary>
    public int? BlockyLayers =>
        SolveThicknesses && Thicknesses.Length == 0 && Layers != 1 ? Layers ?? InversionDefaults.FewLayers : null;

    /// <summary>Whether the layers are to reach as deep as the data see, since the user has given no depth.</summary>
    public bool FollowsData { get; init; } = Thicknesses.Length == 0 && Depth is null && Layers != 1;

    /// <summary>The thicknesses that are fitted first.</summary>
    /// <param name="usualLayers">How many layers there are, unless the user says.</param>
    public double[] ThicknessesFor(IReadOnlyList<EmSystem> systems, int usualLayers)
    {
        if (Thicknesses.Length > 0)
            return Thicknesses;
        int layers = BlockyLayers is null ? Layers ?? usualLayers : usualLayers;
        return Layering.Geometric(layers, Depth ?? Layering.DepthFor(systems));
    }
}
