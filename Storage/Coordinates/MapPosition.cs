namespace GisAem.Storage.Coordinates;

/// <summary>
/// A position in a coordinate system's own units: easting (or longitude), then northing (or latitude).
/// </summary>
internal readonly record struct MapPosition(double X, double Y);
