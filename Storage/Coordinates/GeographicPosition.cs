namespace GisAem.Storage.Coordinates;

/// <summary>A position on the ellipsoid of some datum, usually in degrees from Greenwich and the equator.</summary>
internal readonly record struct GeographicPosition(double Longitude, double Latitude);
