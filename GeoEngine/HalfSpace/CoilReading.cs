namespace GisAem.GeoEngine.HalfSpace;

/// <summary>A coil pair's two parts and their standard deviations, in ppm.</summary>
/// <param name="Height">Metres, as measured. It counts as unknown unless it is above zero.</param>
internal readonly record struct CoilReading(
    double InPhase,
    double Quadrature,
    double InPhaseNoise,
    double QuadratureNoise,
    double Height
);
