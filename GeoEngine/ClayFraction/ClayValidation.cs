using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>Each datum as three methods predict it without its bore. The predictions lie from 0 to 1.</summary>
/// <param name="Model">By the inverted translators.</param>
/// <param name="Uniform">By one translator for everywhere.</param>
/// <param name="BoresAlone">By kriging of the other bores, without the survey.</param>
internal sealed record ClayValidation(double[] Model, double[] Uniform, double[] BoresAlone)
{
    // The model's rms error may be this many times a simpler method's before it counts as worse.
    private const double Leeway = 1.02;

    /// <summary>Whether the model predicts bores plainly worse than either of the simpler methods.</summary>
    public static bool IsOutdone(Agreement model, Agreement uniform, Agreement boresAlone) =>
        model.Rms > Leeway * Math.Min(uniform.Rms, boresAlone.Rms);
}
