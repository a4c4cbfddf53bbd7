using GisAem.GeoEngine.ClayFraction;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Clay;

/// <summary>The options that say where a translator starts, and how freely it is fitted.</summary>
internal static class TranslatorOptions
{
    private const double LargestFactor = 1000;

    public static readonly Option<double?> Spacing = Option.Number(
        "node-spacing",
        "The distance between the translator's nodes; by default 1,000, or more over a large area."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1,
    };

    private static readonly Option<LayerSource?> Earlier = Option.OptionalLayer(
        "translator",
        "The translator nodes of an earlier run, edited or not."
    );

    private static readonly Option<TranslatorUse> Use = Option.Choice<TranslatorUse>(
        "translator-as",
        "Start from that translator (or from --m-low and --m-up), be drawn to it, or apply it with no inversion."
    );

    private static readonly Option<double?> Low = Option.Number(
        "m-low",
        "Ground below this resistivity starts as clay. By default the best uniform translator is the start."
    ) with
    {
        Unit = Units.OhmMetres,
        Minimum = 1e-3,
        Advanced = true,
    };

    private static readonly Option<double?> Up = Option.Number(
        "m-up",
        "Ground above this resistivity starts as free of clay."
    ) with
    {
        Unit = Units.OhmMetres,
        Minimum = 1e-3,
        Advanced = true,
    };

    private static readonly Option<double> HorizontalFactor = Option.Number(
        "horizontal-factor",
        "By what factor the cut-offs may change from node to node.",
        ClayDefaults.HorizontalFactor
    ) with
    {
        Minimum = CutoffFactors.Least,
        Maximum = LargestFactor,
        Advanced = true,
    };

    private static readonly Option<double> VerticalFactor = Option.Number(
        "vertical-factor",
        "By what factor they may change from interval to interval.",
        ClayDefaults.VerticalFactor
    ) with
    {
        Minimum = CutoffFactors.Least,
        Maximum = LargestFactor,
        Advanced = true,
    };

    private static readonly Option<double?> PriorFactor = Option.Number(
        "prior-factor",
        "By what factor they may stray from the start. "
            + $"As a prior, a translator's own factors are the default, or else {ClayDefaults.PriorFactor}."
    ) with
    {
        Minimum = CutoffFactors.Least,
        Maximum = LargestFactor,
        Advanced = true,
    };

    private static readonly Option<int> Folds = Option.Integer(
        "folds",
        "Into how many groups the bores are split for cross-validation; 0 skips it.",
        ClayDefaults.Folds
    ) with
    {
        Minimum = 0,
        Maximum = 1000,
        Advanced = true,
    };

    /// <summary>All but <see cref="Spacing"/>, which help shows earlier.</summary>
    public static Parameter[] Fitting => [Earlier, Use, Low, Up, HorizontalFactor, VerticalFactor, PriorFactor, Folds];

    /// <summary>Reads the options, for a tool that declares <see cref="Spacing"/> and <see cref="Fitting"/>.</summary>
    public static TranslatorSettings Bind(Arguments arguments) =>
        new(
            Spacing: arguments.Get(Spacing),
            Earlier: arguments.Get(Earlier),
            Use: arguments.Get(Use),
            Low: arguments.Get(Low),
            Up: arguments.Get(Up),
            HorizontalFactor: arguments.Get(HorizontalFactor),
            VerticalFactor: arguments.Get(VerticalFactor),
            PriorFactor: arguments.Get(PriorFactor),
            Folds: arguments.Get(Folds)
        );
}

/// <summary>What is done with the translator that the user gives.</summary>
internal enum TranslatorUse
{
    /// <summary>The inversion starts from it.</summary>
    Start,

    /// <summary>The inversion starts from it, and is drawn back to it.</summary>
    Prior,

    /// <summary>It is applied as it is.</summary>
    Fixed,
}

/// <summary>The values of <see cref="TranslatorOptions"/>. What was not given is null.</summary>
internal sealed record TranslatorSettings(
    double? Spacing,
    LayerSource? Earlier,
    TranslatorUse Use,
    double? Low,
    double? Up,
    double HorizontalFactor,
    double VerticalFactor,
    double? PriorFactor,
    int Folds
)
{
    /// <summary>Whether the nodes are drawn to their start. To give a factor for that is to ask for it.</summary>
    public bool HasPrior => Use == TranslatorUse.Prior || PriorFactor is not null;
}
