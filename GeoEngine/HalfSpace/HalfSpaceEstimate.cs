namespace GisAem.GeoEngine.HalfSpace;

/// <summary>The half-space that one method finds for a reading.</summary>
/// <param name="Resistivity">Ω·m.</param>
/// <param name="Height">Metres from the half-space up to the coils.</param>
/// <param name="Susceptibility">SI; NaN for all but the magnetic method.</param>
/// <param name="Misfit">The rms of the two parts, in units of their noise.</param>
internal readonly record struct HalfSpaceEstimate(
    double Resistivity,
    double Height,
    double Susceptibility,
    double Misfit,
    HalfSpaceFlag Flag
)
{
    /// <summary>The estimate for a reading that lacks what its method needs.</summary>
    public static HalfSpaceEstimate NoData => new(double.NaN, double.NaN, double.NaN, double.NaN, HalfSpaceFlag.NoData);
}

/// <summary>
/// Why an estimate is doubtful. Most are circumstances in which Beard (2000) finds that a method misleads.
/// </summary>
internal enum HalfSpaceFlag
{
    None,
    NoData,

    /// <summary>No half-space gives that, so the reading is noise or is badly levelled.</summary>
    NegativeQuadrature,

    /// <summary>
    /// The ground may be magnetic, which makes a method that takes it for non-magnetic read too resistive.
    /// </summary>
    NegativeInPhase,

    /// <summary>The ground lies beyond the quadrature's peak, where the quadrature alone reads too resistive.</summary>
    GoodConductor,

    /// <summary>The resistivity or the height is at the edge of what the method covers, or beyond it.</summary>
    OutOfRange,

    /// <summary>The inversion would have moved the height farther than it may.</summary>
    HeightAtBound,
    PoorFit,
}
