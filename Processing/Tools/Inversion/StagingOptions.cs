using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The options of a staged inversion.</summary>
internal static class StagingOptions
{
    private static readonly Option<bool> Staged = Option.Flag(
        "staged",
        "Invert three times: a half-space, then layers from its smoothed grid, "
            + "then layers from a smoothed regolith over a resistive basement."
    );

    private static readonly Option<double> Threshold = Option.Number(
        "regolith-threshold",
        "With --staged, the conductivity below which the regolith has ended.",
        RegolithReference.DefaultThreshold
    ) with
    {
        Unit = Units.SiemensPerMetre,
        Minimum = 1e-5,
        Maximum = 10,
        Advanced = true,
    };

    private static readonly Option<double> BasementConductivity = Option.Number(
        "basement-conductivity",
        "With --staged, the reference for the half-space and for the basement.",
        RegolithReference.DefaultBasementConductivity
    ) with
    {
        Unit = Units.SiemensPerMetre,
        Minimum = 1e-5,
        Maximum = 10,
        Advanced = true,
    };

    private static readonly Option<double?> Smoothing = Option.Number(
        "reference-smoothing",
        "With --staged, the side of the moving average over the reference grids; by default three line spacings, "
            + "up to 600."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0,
        Advanced = true,
    };

    public static Parameter[] All => [Staged, Threshold, BasementConductivity, Smoothing];

    /// <summary>Null without --staged.</summary>
    public static StagingSettings? Bind(Arguments arguments)
    {
        RegolithReference regolith = new(arguments.Get(Threshold), arguments.Get(BasementConductivity));
        StagingSettings settings = new(regolith, arguments.Get(Smoothing));
        return arguments.Get(Staged) ? settings : null;
    }
}

/// <summary>How a staged inversion makes its references.</summary>
/// <param name="Smoothing">Metres; null follows the line spacing.</param>
internal sealed record StagingSettings(RegolithReference Regolith, double? Smoothing);
