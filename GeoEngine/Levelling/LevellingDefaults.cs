namespace GisAem.GeoEngine.Levelling;

/// <summary>How far micro-levelling may change a field where the user does not say, and how far it did.</summary>
internal static class LevellingDefaults
{
    /// <summary>
    /// The largest correction: one decade of a logarithm, and no limit on a linear scale, whose unit is unknown.
    /// </summary>
    public static double Limit(bool logarithmic) => logarithmic ? 1 : double.PositiveInfinity;

    /// <summary>The rms of the corrections to all the fields.</summary>
    public static double Rms(double[][] corrections) =>
        Math.Sqrt(corrections.Average(field => field.Average(value => value * value)));
}
