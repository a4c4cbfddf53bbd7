namespace GisAem.GeoEngine.HalfSpace;

internal enum HalfSpaceMethod
{
    Inversion,
    QIp,
    IpQ,
    QH,
    Magnetic,
}

/// <summary>The circumstances in which Beard (2000) finds that a method misleads.</summary>
internal enum HalfSpaceFlag
{
    None,
    NoData,
    NegativeQuadrature,
    NegativeInPhase,
    GoodConductor,
    OutOfRange,
    HeightAtBound,
    PoorFit,
}

/// <summary>A coil pair's ppm with their standard deviations, at a measured height.</summary>
internal readonly record struct CoilReading(
    double InPhase,
    double Quadrature,
    double InPhaseNoise,
    double QuadratureNoise,
    double Height
);

/// <param name="Misfit">The rms of the two parts, in units of their noise.</param>
internal readonly record struct HalfSpaceEstimate(
    double Resistivity,
    double Height,
    double Susceptibility,
    double Misfit,
    HalfSpaceFlag Flag
);
