using GisAem.GeoEngine.Holistic;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The options that say which calibration errors a holistic inversion solves for.</summary>
internal static class CalibrationOptions
{
    public static readonly Option<LayerSource?> ZeroLevels = Option.OptionalLayer(
        "zero-levels",
        "Readings at high altitude, as references for the biases: the columns flight, fiducial, ip_01… and q_01….",
        shape: null
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<string[]> Terms = Option.Words(
        "calibrate",
        "Which of gain, phase, bias and height to solve for, or none. "
            + "By default the first three in the frequency domain, and none in the time domain."
    );

    private static readonly Option<int?> Knots = Option.Integer(
        "bias-knots",
        "The corners of each flight's piecewise-linear bias; by default 7, or 2 for each line if there are no flights."
    ) with
    {
        Minimum = 2,
        Maximum = 1000,
        Advanced = true,
    };

    private static readonly Option<double> GainDeviation = Option.Number(
        "gain-sd",
        "How far gains are expected to stray from 1.",
        CalibrationChoices.DefaultGainDeviation
    ) with
    {
        Minimum = 1e-6,
        Maximum = 10,
        Advanced = true,
    };

    private static readonly Option<double> PhaseDeviation = Option.Number(
        "phase-sd",
        "How far phases are expected to stray from 0.",
        CalibrationChoices.DefaultPhaseDeviation
    ) with
    {
        Unit = Units.Degrees,
        Minimum = 1e-6,
        Maximum = 90,
        Advanced = true,
    };

    private static readonly Option<double?> BiasDeviation = Option.Number(
        "bias-sd",
        "How far biases are expected to stray from 0, or from the zero levels; by default 100, or 10 from those."
    ) with
    {
        Unit = Units.Ppm,
        Minimum = 1e-6,
        Advanced = true,
    };

    private static readonly Option<double> HeightDeviation = Option.Number(
        "height-sd",
        "How large the altimeter's error is expected to be.",
        CalibrationChoices.DefaultHeightDeviation
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1e-6,
        Maximum = 100,
        Advanced = true,
    };

    public static Parameter[] All =>
        [Terms, Knots, GainDeviation, PhaseDeviation, BiasDeviation, HeightDeviation, ZeroLevels];

    /// <summary>Reads the options, for a tool that declares <see cref="All"/>.</summary>
    public static CalibrationSettings Bind(Arguments arguments)
    {
        CalibrationChoices priors = new()
        {
            Knots = arguments.Get(Knots),
            GainDeviation = arguments.Get(GainDeviation),
            PhaseDeviation = arguments.Get(PhaseDeviation),
            BiasDeviation = arguments.Get(BiasDeviation),
            HeightDeviation = arguments.Get(HeightDeviation),
        };
        return new CalibrationSettings(arguments.Get(Terms), priors, arguments.Get(ZeroLevels));
    }

    /// <summary>
    /// The terms that some words name; null if there are no words. Without coil pairs there is only the height.
    /// </summary>
    public static CalibrationTerms? ParseTerms(string[] words, bool hasCoilPairs)
    {
        if (words is [] or ["none"])
            return words.Length == 0 ? null : CalibrationTerms.None;

        CalibrationTerms terms = CalibrationTerms.None;
        foreach (string word in words)
        {
            terms |= word switch
            {
                "height" => CalibrationTerms.Height,
                _ when !hasCoilPairs => throw Terms.Invalid(word, "height or none for a time-domain survey"),
                "gain" => CalibrationTerms.Gain,
                "phase" => CalibrationTerms.Phase,
                "bias" => CalibrationTerms.Bias,
                _ => throw Terms.Invalid(word, "some of gain, phase, bias and height, or none"),
            };
        }
        return terms;
    }
}

/// <summary>What the user asks of the calibration.</summary>
/// <param name="Terms">As typed, since which are allowed depends on the survey.</param>
internal sealed record CalibrationSettings(string[] Terms, CalibrationChoices Priors, LayerSource? ZeroLevels);
