using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The options that say what is fitted in each sounding, and how closely.</summary>
internal static class FitOptions
{
    public static readonly Option<string[]> Components = Option.Words(
        "components",
        "Which of x, y and z, or of ip and q, to fit. "
            + "By default x and z for a towed receiver, z for a loop, and both parts of coil pairs."
    ) with
    {
        Advanced = true,
    };

    public static readonly Option<bool> Amplitude = Option.Flag(
        "amplitude",
        "Fit the amplitude of X and Z, which does not depend on the receiver's pitch, instead of each. "
            + "This is the default where the pitch is not measured and the two do not fit together."
    );

    public static readonly Option<Regularisation?> Regularisation = Option.OptionalChoice<Regularisation>(
        "regularisation",
        "The kind of model to prefer: smooth bends least, blocky changes least, and sharp has the fewest steps. "
            + "By default blocky, or smooth if --smoothness is given."
    );

    public static readonly Option<double> Target = Option.Number(
        "target-misfit",
        "Stop when Φd, the mean squared misfit in units of the noise, falls to this. "
            + "Unless it is given, a blocky or sharp model goes on to where misfit and steps balance.",
        InversionDefaults.TargetMisfit
    ) with
    {
        Minimum = 1e-6,
        Advanced = true,
    };

    public static readonly Option<double[]> GeometryDeviations = Option.NumberList(
        "geometry-sd",
        "How well the solved geometry is known: one value, or one for each. By default 2 m and 4°."
    ) with
    {
        Unit = "m or degrees",
        Minimum = 1e-3,
        Advanced = true,
    };

    public static readonly Option<double[]> GeometryBounds = Option.NumberList(
        "geometry-bounds",
        "How far solved geometry may move from the survey's: one value, or one for each. "
            + "By default 5, or 15 if the survey does not record the receiver's pitch."
    ) with
    {
        Unit = "m or degrees",
        Minimum = 1e-3,
        Maximum = 1000,
        Advanced = true,
    };

    private static readonly Option<PrimarySource> Primary = Option.Choice<PrimarySource>(
        "primary",
        "The primary field to add for a total-field fit. Auto uses the survey's columns, "
            + "or else rebuilds it from the geometry, for a system that measures in the on-time; "
            + "none fits the secondary field alone."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<string[]> Solve = Option.Words(
        "solve",
        "Geometry to solve for, or none. "
            + "By default txrx_dx, txrx_dz and rx_pitch in a total-field fit, "
            + "and otherwise tx_height if trial fits show that it helps."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<double> ReferenceDeviation = Option.Number(
        "reference-sd",
        "How far conductivity is expected to stray from the reference.",
        InversionDefaults.ReferenceDeviation
    ) with
    {
        Unit = Units.Decades,
        Minimum = 1e-3,
        Maximum = 100,
        Advanced = true,
    };

    private static readonly Option<double> ThicknessDeviation = Option.Number(
        "thickness-sd",
        "How far solved thicknesses are expected to stray from their start.",
        InversionDefaults.ThicknessDeviation
    ) with
    {
        Unit = Units.Decades,
        Minimum = 1e-3,
        Maximum = 100,
        Advanced = true,
    };

    private static readonly Option<double?> Smoothness = Option.Number(
        "smoothness",
        "The weight of vertical smoothness against the reference model; by default 10,000, "
            + "or 100 in the frequency domain. The steps of a blocky or sharp model cost in proportion to it."
    ) with
    {
        Minimum = 0,
        Maximum = 1e12,
        Advanced = true,
    };

    private static readonly Option<double> GeometryWeight = Option.Number(
        "geometry-weight",
        "The weight of the reference geometry against the reference model.",
        InversionDefaults.GeometryWeight
    ) with
    {
        Minimum = 1e-6,
        Maximum = 1e6,
        Advanced = true,
    };

    public static readonly Option<double> Lowest = Option.Number(
        "min-conductivity",
        "The lower bound on conductivity.",
        InversionDefaults.LowestConductivity
    ) with
    {
        Unit = Units.SiemensPerMetre,
        Minimum = 1e-7,
        Maximum = 1000,
        Advanced = true,
    };

    public static readonly Option<double> Highest = Option.Number(
        "max-conductivity",
        "The upper bound on conductivity.",
        InversionDefaults.HighestConductivity
    ) with
    {
        Unit = Units.SiemensPerMetre,
        Minimum = 1e-7,
        Maximum = 1000,
        Advanced = true,
    };

    private static readonly Option<double> Improvement = Option.Number(
        "min-improvement",
        "Stop when Φd falls by less than this twice running.",
        100 * InversionDefaults.LeastImprovement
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
        InversionDefaults.MostIterations
    ) with
    {
        Minimum = 0,
        Maximum = 10_000,
        Advanced = true,
    };

    /// <summary>
    /// Those that say which components and field are fitted, and which geometry is solved.
    /// </summary>
    public static Parameter[] OfData => [Components, Primary, Solve];

    /// <summary>All but <see cref="Amplitude"/> and <see cref="Regularisation"/>, which help shows earlier.</summary>
    public static Parameter[] Advanced =>
        [
            .. OfData,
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

    /// <summary>
    /// Reads the options, for a tool that declares those two and <see cref="Advanced"/>.
    /// </summary>
    public static FitSettings Bind(Arguments arguments)
    {
        return BindData(arguments, BindBounds(arguments)) with
        {
            Regularisation = arguments.Get(Regularisation),
            StopsAtTarget = arguments.WasGiven(Target),
            GeometryBounds = arguments.Get(GeometryBounds),
            ReferenceDeviation = arguments.Get(ReferenceDeviation),
            ThicknessDeviation = arguments.Get(ThicknessDeviation),
            Smoothness = arguments.Get(Smoothness),
            GeometryWeight = arguments.Get(GeometryWeight),

            TargetMisfit = arguments.Get(Target),
            LeastImprovement = arguments.Get(Improvement) / 100,
            MostIterations = arguments.Get(Iterations),
        };
    }

    /// <summary>
    /// Some settings, with those, <see cref="Amplitude"/> and <see cref="GeometryDeviations"/> read into them.
    /// </summary>
    public static FitSettings BindData(Arguments arguments, FitSettings settings) =>
        settings with
        {
            Components = arguments.Get(Components),
            Amplitude = arguments.Get(Amplitude),
            ChoosesForm = !arguments.WasGiven(Amplitude) && !arguments.WasGiven(Components),
            Primary = arguments.Get(Primary),
            Solved = BindSolved(arguments.Get(Solve)),
            GeometryDeviations = arguments.Get(GeometryDeviations),
        };

    /// <summary>Reads <see cref="Lowest"/> and <see cref="Highest"/> alone.</summary>
    public static FitSettings BindBounds(Arguments arguments)
    {
        if (arguments.Get(Lowest) >= arguments.Get(Highest))
            throw new InputException("--min-conductivity must be below --max-conductivity.");
        return new FitSettings
        {
            LowestConductivity = arguments.Get(Lowest),
            HighestConductivity = arguments.Get(Highest),
        };
    }

    private static GeometryElement[]? BindSolved(string[] names) =>
        names switch
        {
            [] => null,
            ["none"] => [],
            _ => [.. names.Select(name => SystemOptions.Element(Solve, name)).Distinct()],
        };
}
