using ProjNet.CoordinateSystems;

namespace GisAem.Storage.Coordinates;

/// <summary>
/// Metres from the centre of a datum's ellipsoid: X towards longitude 0, and Z towards the north pole.
/// </summary>
internal readonly record struct GeocentricPosition(double X, double Y, double Z)
{
    // Radians.
    private const double Degree = Math.PI / 180;

    /// <summary>Converts a position in degrees on the surface of the ellipsoid.</summary>
    public static GeocentricPosition From(GeographicPosition position, Ellipsoid ellipsoid)
    {
        double eccentricitySquared = EccentricitySquared(ellipsoid);
        double longitude = position.Longitude * Degree;
        var (sinLatitude, cosLatitude) = Math.SinCos(position.Latitude * Degree);

        // The radius of curvature at right angles to the meridian.
        double radius = ellipsoid.SemiMajorAxis / Math.Sqrt(1 - eccentricitySquared * sinLatitude * sinLatitude);
        return new GeocentricPosition(
            radius * cosLatitude * Math.Cos(longitude),
            radius * cosLatitude * Math.Sin(longitude),
            radius * (1 - eccentricitySquared) * sinLatitude
        );
    }

    /// <summary>
    /// In degrees, by the method of Bowring (1976). One step is exact to well under a millimetre near the surface.
    /// </summary>
    public GeographicPosition ToGeographic(Ellipsoid ellipsoid)
    {
        double major = ellipsoid.SemiMajorAxis;
        double minor = ellipsoid.SemiMinorAxis;
        double eccentricitySquared = EccentricitySquared(ellipsoid);
        double fromAxis = double.Hypot(X, Y);

        double parametricLatitude = Math.Atan2(Z * major, fromAxis * minor);
        var (sin, cos) = Math.SinCos(parametricLatitude);
        double rise = Z + eccentricitySquared * major * major / minor * sin * sin * sin;
        double run = fromAxis - eccentricitySquared * major * cos * cos * cos;
        return new GeographicPosition(Math.Atan2(Y, X) / Degree, Math.Atan2(rise, run) / Degree);
    }

    private static double EccentricitySquared(Ellipsoid ellipsoid) =>
        1 - Math.Pow(ellipsoid.SemiMinorAxis / ellipsoid.SemiMajorAxis, 2);
}
