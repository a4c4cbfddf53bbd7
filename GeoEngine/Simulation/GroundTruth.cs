using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Simulation;

/// <summary>The ground at one place, with the facts that a test of a product would want.</summary>
/// <param name="Elevation">Of the surface, in metres.</param>
/// <param name="BasementDepth">Metres to the top of the last layer.</param>
/// <param name="Lithology">Of each layer.</param>
internal readonly record struct GroundTruth(
    LayeredEarth Earth,
    double Elevation,
    double BasementDepth,
    string[] Lithology
);
