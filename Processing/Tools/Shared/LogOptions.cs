using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Shared;

/// <summary>The options that say how conductivity logs are turned into layered models.</summary>
internal static class LogOptions
{
    private static readonly Option<double> Separation = Option.Number(
        "coil-separation",
        "Of the logging tool.",
        InductionTool.DefaultSeparation
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0.01,
        Maximum = 10,
        Advanced = true,
    };

    private static readonly Option<double?> Floor = Option.Number(
        "log-noise-floor",
        "The logs' additive noise; by default 0.04 at 2.5 cm sampling, down to 0.01 at 40 cm."
    ) with
    {
        Unit = Units.SiemensPerMetre,
        Minimum = 1e-6,
        Maximum = 100,
        Advanced = true,
    };

    private static readonly Option<double?> Percent = Option.Number(
        "log-noise-percent",
        "The logs' noise in proportion to the reading; by default 10, down to 5 likewise."
    ) with
    {
        Unit = "%",
        Minimum = 0,
        Maximum = 100,
        Advanced = true,
    };

    private static readonly Option<double> Prior = Option.Number(
        "log-prior-sd",
        "The amplitude of the broadband covariance that smooths a log's model.",
        LogInversion.DefaultPriorDeviation
    ) with
    {
        Minimum = 0.01,
        Maximum = 100,
        Advanced = true,
    };

    public static Parameter[] All => [Separation, Floor, Percent, Prior];

    /// <summary>Reads the options, for a tool that declares <see cref="All"/>.</summary>
    public static LogInversion Bind(Arguments arguments) =>
        new(
            new InductionTool(arguments.Get(Separation)),
            arguments.Get(Prior),
            arguments.Get(Floor),
            arguments.Get(Percent)
        );
}
