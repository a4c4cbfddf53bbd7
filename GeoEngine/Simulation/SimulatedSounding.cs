using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Simulation;

/// <summary>One sounding of a made-up survey, with the truth behind it.</summary>
/// <param name="Line">From zero.</param>
/// <param name="East">Metres from the survey's south-west corner, as is <paramref name="North"/>.</param>
/// <param name="Measured">The geometry as the survey reports it.</param>
/// <param name="Actual">The geometry that made the data.</param>
/// <param name="Secondary">The data, with noise.</param>
internal sealed record SimulatedSounding(
    int Line,
    double East,
    double North,
    GroundTruth Truth,
    SoundingGeometry Measured,
    SoundingGeometry Actual,
    double[] Secondary
);
