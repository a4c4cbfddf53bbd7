using GisAem.GeoEngine.Inversion;

namespace GisAem.GeoEngine.Sampling;

/// <summary>How posteriors are sampled.</summary>
/// <param name="Fit">Of the best fit that the chains start from. It says which data and geometry take part.</param>
/// <param name="Thicknesses">Metres: the fixed layers on which the samples are summed up.</param>
internal sealed record SamplingSettings(InversionSettings Fit, EarthPrior Prior, double[] Thicknesses)
{
    // Interfaces may lie this many times as deep as the fit's last one, so that those which are seen have room.
    private const double DepthRoom = 1.2;

    // Metres: the deviation of an altimeter that the data give no cause to doubt.
    private const double AltimeterDeviation = 0.5;

    /// <summary>Multiplies the length of the chains.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>An unknown height, for a survey whose fit takes it as measured.</summary>
    public static SolvedGeometry TrustedHeight =>
        InversionDefaults.DoubtedHeight with
        {
            Deviation = AltimeterDeviation,
        };

    /// <summary>
    /// For a range of conductivity in S/m. The prior reaches as deep as the data may see, however shallow the results
    /// are to be. The fit may pass the range, or data that ask for more would be taken for outliers.
    /// </summary>
    public static SamplingSettings For(InversionSettings fit, double lowest, double highest, double[] thicknesses)
    {
        InversionSettings unbounded = fit with
        {
            LowestConductivity = Math.Min(lowest, fit.LowestConductivity),
            HighestConductivity = Math.Max(highest, fit.HighestConductivity),
        };
        double deepest = Layering.ToTens(DepthRoom * Math.Max(fit.Thicknesses.Sum(), thicknesses.Sum()));
        return new SamplingSettings(unbounded, new EarthPrior(lowest, highest, deepest), thicknesses);
    }
}
