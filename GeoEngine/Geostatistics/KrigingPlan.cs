namespace GisAem.GeoEngine.Geostatistics;

/// <summary>How to krige: with what variogram, from which points, and for what support.</summary>
/// <param name="Neighbours">The most points that an estimate uses.</param>
/// <param name="Radius">Metres. No farther point is used.</param>
/// <param name="Block">
/// The side, in metres, of the square whose mean is estimated, from 4 × 4 points; zero estimates at a point.
/// </param>
internal sealed record KrigingPlan(
    VariogramModel Model,
    int Neighbours,
    double Radius = double.PositiveInfinity,
    double Block = 0
);
