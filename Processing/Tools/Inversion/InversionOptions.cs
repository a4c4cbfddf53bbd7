using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Inversion;

internal enum PrimaryField
{
    Auto,
    Supplied,
    Reconstructed,
    None,
}

/// <summary>The options that shape an inversion, and the defaults that suit a survey where they are not given.</summary>
internal static class InversionOptions
{
    // A deep conductor and a shifted receiver both add a near-constant to the total field, so such data need a resistive reference.
    private const double TotalFieldReference = 0.003;
    private const int SmoothLayers = 30,
        FewLayers = 4;

    public static readonly Option<double[]> Thicknesses = Option.NumberList(
        "thicknesses",
        "The thickness of each layer but the last. By default they grow from 1 or 2 m, to a depth that suits the system."
    ) with
    {
        Unit = "m",
        Minimum = 0.01,
        Maximum = 10_000,
    };

    public static readonly Option<int?> Layers = Option.Integer(
        "layers",
        $"The number of layers: {SmoothLayers} by default, or {FewLayers} with --solve-thicknesses."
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
        Unit = "m",
        Minimum = 1,
        Maximum = 10_000,
        Advanced = true,
    };

    public static readonly Option<bool> SolveThicknesses = Option.Flag(
        "solve-thicknesses",
        "Fit a few layers with sharp boundaries, starting from --thicknesses or else from a smooth model."
    );

    public static readonly Option<string[]> Components = Option.Words(
        "components",
        "Which of x, y and z, or of ip and q, to fit. By default x and z for a towed receiver, z for a loop, and both parts of coil pairs."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<bool> Amplitude = Option.Flag(
        "amplitude",
        "Fit the amplitude of X and Z, which does not depend on the receiver's pitch, instead of each."
    );

    private static readonly Option<PrimaryField> Primary = Option.Choice<PrimaryField>(
        "primary",
        "The primary field to add for a total-field fit. Auto uses the survey's columns, or else rebuilds it from the geometry, for a system that measures in the on-time; none fits the secondary field alone."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<string[]> Solve = Option.Words(
        "solve",
        "Geometry to solve for, or none. By default txrx_dx, txrx_dz and rx_pitch in a total-field fit, and none otherwise."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<double[]> GeometryDeviations = Option.NumberList(
        "geometry-sd",
        "How well the solved geometry is known: one value, or one for each. By default 2 m and 4°."
    ) with
    {
        Unit = "m or degrees",
        Minimum = 1e-3,
        Advanced = true,
    };

    private static readonly Option<double[]> GeometryBounds = Option.NumberList(
        "geometry-bounds",
        "How far solved geometry may move from the survey's: one value, or one for each. By default 5, or 15 if the survey does not record the receiver's pitch."
    ) with
    {
        Unit = "m or degrees",
        Minimum = 1e-3,
        Maximum = 1000,
        Advanced = true,
    };

    private static readonly Option<double> ReferenceDeviation = Option.Number(
        "reference-sd",
        "How far conductivity is expected to stray from the reference.",
        1
    ) with
    {
        Unit = "decades",
        Minimum = 1e-3,
        Maximum = 100,
        Advanced = true,
    };

    private static readonly Option<double> ThicknessDeviation = Option.Number(
        "thickness-sd",
        "How far solved thicknesses are expected to stray from their start.",
        1
    ) with
    {
        Unit = "decades",
        Minimum = 1e-3,
        Maximum = 100,
        Advanced = true,
    };

    private static readonly Option<double?> Smoothness = Option.Number(
        "smoothness",
        "The weight of vertical smoothness against the reference model; by default 10,000, or 100 in the frequency domain."
    ) with
    {
        Minimum = 0,
        Maximum = 1e12,
        Advanced = true,
    };

    private static readonly Option<double> GeometryWeight = Option.Number(
        "geometry-weight",
        "The weight of the reference geometry against the reference model.",
        0.1
    ) with
    {
        Minimum = 1e-6,
        Maximum = 1e6,
        Advanced = true,
    };

    private static readonly Option<double> Lowest = Option.Number(
        "min-conductivity",
        "The lower bound on conductivity.",
        1e-5
    ) with
    {
        Unit = "S/m",
        Minimum = 1e-7,
        Maximum = 1000,
        Advanced = true,
    };

    private static readonly Option<double> Highest = Option.Number(
        "max-conductivity",
        "The upper bound on conductivity.",
        20
    ) with
    {
        Unit = "S/m",
        Minimum = 1e-7,
        Maximum = 1000,
        Advanced = true,
    };

    public static readonly Option<double> Target = Option.Number(
        "target-misfit",
        "Stop when Φd, the mean squared misfit in units of the noise, falls to this.",
        1
    ) with
    {
        Minimum = 1e-6,
        Advanced = true,
    };

    private static readonly Option<double> Improvement = Option.Number(
        "min-improvement",
        "Stop when Φd falls by less than this twice running.",
        1
    ) with
    {
        Unit = "%",
        Minimum = 0,
        Maximum = 25,
        Advanced = true,
    };

    private static readonly Option<int> Iterations = Option.Integer(
        "max-iterations",
        "Stop after this many iterations.",
        100
    ) with
    {
        Minimum = 0,
        Maximum = 10_000,
        Advanced = true,
    };

    public static Parameter[] All =>
        [
            Thicknesses,
            NoiseModel.Percent,
            NoiseModel.Floor,
            Amplitude,
            SolveThicknesses,
            Layers,
            Depth,
            Components,
            Primary,
            Solve,
            GeometryDeviations,
            GeometryBounds,
            ReferenceDeviation,
            ThicknessDeviation,
            Smoothness,
            GeometryWeight,
            Lowest,
            Highest,
            Target,
            Improvement,
            Iterations,
        ];

    public static Channel[] ChooseChannels(ToolContext context, Channel[] present, bool towed)
    {
        string[] words = context.Get(Components) is { Length: > 0 } given
            ? [.. given.SelectMany(SurveyLayout.Letters)]
            : [];
        if (words.FirstOrDefault(word => !present.Any(channel => SurveyLayout.Letter(channel) == word)) is { } absent)
        {
            throw new InputException(
                $"--components: the survey has no '{absent}' data; it has {string.Join(" and ", present.Select(SurveyLayout.Letter).Distinct())}."
            );
        }
        // Near a helicopter's loop, X is weak and mostly tilt; Y is so everywhere.
        Channel[] chosen =
        [
            .. present.Where(channel =>
                words.Length > 0
                    ? words.Contains(SurveyLayout.Letter(channel))
                    : channel.Component == Component.Z
                        || (channel.Component == Component.X && (towed || context.Get(Amplitude)))
            ),
        ];
        return chosen.Length > 0 ? chosen : present;
    }

    public static PrimaryField ChoosePrimary(ToolContext context, SurveyReader reader, Instrument instrument) =>
        context.Get(Primary) switch
        {
            PrimaryField.Auto => !instrument.MeasuresOnTime ? PrimaryField.None
            : reader.HasPrimary ? PrimaryField.Supplied
            : PrimaryField.Reconstructed,
            not PrimaryField.None when reader.Layout.Coils is not null => throw new InputException(
                "--primary is for time-domain surveys."
            ),
            PrimaryField.Supplied when !reader.HasPrimary => throw new InputException(
                "--primary supplied: the survey has no primary field columns. Import them with --column primary_x=… and primary_z=…, or use --primary reconstructed."
            ),
            var choice => choice,
        };

    public static InversionSettings Settings(ToolContext context, SurveyReader reader, bool totalField)
    {
        if (context.Get(Lowest) >= context.Get(Highest))
            throw new InputException("--min-conductivity must be below --max-conductivity.");
        bool blocky = context.Get(SolveThicknesses) && context.Get(Thicknesses).Length == 0 && context.Get(Layers) != 1;
        if (blocky && context.Get(Layers) > SmoothLayers / 2)
        {
            throw new InputException(
                $"--solve-thicknesses is for a few layers; give --layers {SmoothLayers / 2} or fewer."
            );
        }
        return new()
        {
            Thicknesses = ChooseThicknesses(
                context,
                reader.Layout,
                blocky ? SmoothLayers : context.Get(Layers) ?? SmoothLayers
            ),
            SolveThicknesses = context.Get(SolveThicknesses),
            BlockyLayers = blocky ? context.Get(Layers) ?? FewLayers : null,
            TotalField = totalField,
            AmplitudePairs = context.Get(Amplitude) ? Pairs(reader) : [],
            Geometry = SolvedGeometry(context, reader, totalField),
            ReferenceConductivity = totalField ? TotalFieldReference : null,
            ReferenceDeviation = context.Get(ReferenceDeviation),
            ThicknessDeviation = context.Get(ThicknessDeviation),
            Smoothness = context.Get(Smoothness) ?? (reader.Layout.Coils is null ? 1e4 : 100),
            GeometryWeight = context.Get(GeometryWeight),
            LowestConductivity = context.Get(Lowest),
            HighestConductivity = context.Get(Highest),
            TargetMisfit = context.Get(Target),
            LeastImprovement = context.Get(Improvement) / 100,
            MostIterations = context.Get(Iterations),
        };
    }

    public static double[] ChooseThicknesses(ToolContext context, SurveyLayout layout, int layers)
    {
        double[] given = context.Get(Thicknesses);
        if (given.Length >= Limits.Layers)
            throw new InputException($"--thicknesses gives {given.Length + 1} layers; the limit is {Limits.Layers}.");
        if (
            given.Length > 0
            && ((context.Get(Layers) ?? given.Length + 1) != given.Length + 1 || context.Get(Depth) is not null)
        )
        {
            throw new InputException(
                $"--thicknesses already sets {given.Length + 1} layers and their depth. Leave out --layers and --depth."
            );
        }
        return given.Length > 0
            ? given
            : Layering.Geometric(layers, context.Get(Depth) ?? Layering.DepthFor(layout.Systems));
    }

    private static (int X, int Z)[] Pairs(SurveyReader reader)
    {
        int Offset(Channel channel) => reader.Channels.TakeWhile(other => other != channel).Sum(reader.Layout.Windows);
        return
        [
            .. reader
                .Channels.GroupBy(channel => channel.System)
                .SelectMany(system =>
                    system.ToArray() is [{ Component: Component.X } x, { Component: Component.Z } z]
                        ? Enumerable.Range(0, reader.Layout.Windows(x)).Select(w => (Offset(x) + w, Offset(z) + w))
                        : throw new InputException("--amplitude needs both x and z data, and no others.")
                ),
        ];
    }

    private static SolvedGeometry[] SolvedGeometry(ToolContext context, SurveyReader reader, bool totalField)
    {
        // One component cannot tell three unknowns apart, and the amplitude does not see the receiver's pitch.
        bool both =
            reader.Channels.Any(channel => channel.Component == Component.X)
            && reader.Channels.Any(channel => channel.Component == Component.Z);
        GeometryElement[] elements = context.Get(Solve) switch
        {
            [] when !totalField => [],
            [] => both && !context.Get(Amplitude)
                ? [GeometryElement.Dx, GeometryElement.Dz, GeometryElement.RxPitch]
                : [GeometryElement.Dx, GeometryElement.Dz],
            ["none"] => [],
            var names => [.. names.Select(name => SurveyLayout.Element(Solve, name)).Distinct()],
        };
        double? Each(Option<double[]> option, int index) =>
            context.Get(option) switch
            {
                [] => null,
                [var all] => all,
                var each => each.Length == elements.Length
                    ? each[index]
                    : throw new InputException(
                        $"{option.Label} has {each.Length} values, for {elements.Length} solved elements."
                    ),
            };
        return
        [
            .. elements.Select(
                (element, i) =>
                    new SolvedGeometry(
                        element,
                        Each(GeometryDeviations, i) ?? (SoundingGeometry.IsAngle(element) ? 4 : 2),
                        Each(GeometryBounds, i) ?? (reader.Measures(GeometryElement.RxPitch) || !totalField ? 5 : 15)
                    )
            ),
        ];
    }
}
