namespace GisAem.GeoEngine.HalfSpace;

public enum HalfSpaceMethod { Inversion, QIp, IpQ, QH, Magnetic }

/// <summary>The circumstances in which Beard (2000) finds that a method misleads.</summary>
public enum HalfSpaceFlag { None, NoData, NegativeQuadrature, NegativeInPhase, GoodConductor, OutOfRange, HeightAtBound, PoorFit }

/// <summary>A coil pair's ppm with their standard deviations, at a measured height.</summary>
public readonly record struct CoilReading(double InPhase, double Quadrature, double InPhaseNoise, double QuadratureNoise, double Height);

/// <param name="Misfit">The rms of the two parts, in units of their noise.</param>
public readonly record struct HalfSpaceEstimate(double Resistivity, double Height, double Susceptibility, double Misfit, HalfSpaceFlag Flag);
