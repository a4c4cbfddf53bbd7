using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Noise;

/// <summary>
/// The noise of one channel, as √(floor² + (fraction · secondary field)²), after Green and Lane (2003).
/// </summary>
/// <param name="Fraction">Of the secondary field: 0.03 for 3%.</param>
/// <param name="Floors">For each window or coil pair, in the data's unit.</param>
internal sealed record NoiseLaw(double Fraction, double[] Floors)
{
    private const double TimeDomainPercent = 3;
    private const double FrequencyDomainPercent = 5;

    /// <summary>
    /// The noise in proportion to the signal where the user gives none: the system's own, or a usual figure.
    /// </summary>
    public static double DefaultPercent(EmSystem system) =>
        system.NoisePercent ?? (system is FrequencyDomainSystem ? FrequencyDomainPercent : TimeDomainPercent);

    /// <summary>The standard deviation of each of the channel's data in one sounding.</summary>
    public double[] Deviations(ReadOnlySpan<double> data)
    {
        double[] deviations = new double[data.Length];
        for (int window = 0; window < data.Length; window++)
            deviations[window] = double.Hypot(Floors[window], Fraction * data[window]);
        return deviations;
    }
}
