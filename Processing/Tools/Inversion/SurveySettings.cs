using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Parameters;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>What every inversion needs to know to turn a survey's rows into soundings.</summary>
internal sealed record SurveySettings
{
    /// <summary>Systems to use in place of those that the survey remembers; usually none.</summary>
    public required string[] Systems { get; init; }

    public required LayeringSettings Layering { get; init; }

    public required FitSettings Fit { get; init; }

    public required NoiseSettings Noise { get; init; }

    public required WindowSettings Windows { get; init; }

    public required CullingSettings Culling { get; init; }

    public required bool SkipChecks { get; init; }

    public Accuracy Accuracy { get; init; }

    /// <summary>Whether the tool solves for levelling errors, so that they are not to be counted as noise.</summary>
    public bool Calibrates { get; init; }

    /// <summary>
    /// For a tool that declares --system, --skip-checks, and the options of layering, noise, windows and culling.
    /// </summary>
    public static SurveySettings Bind(Arguments arguments, FitSettings fit) =>
        new()
        {
            Systems = arguments.Get(SystemOptions.System),
            Layering = LayeringOptions.Bind(arguments),
            Fit = fit,
            Noise = NoiseOptions.Bind(arguments),
            Windows = WindowOptions.Bind(arguments),
            Culling = CullingOptions.Bind(arguments),
            SkipChecks = arguments.Get(SurveyChecks.Skip),
        };
}
