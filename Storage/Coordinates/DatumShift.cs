using ProjNet.CoordinateSystems;

namespace GisAem.Storage.Coordinates;

/// <summary>A Helmert transformation between two geographic systems.</summary>
/// <param name="Parameters">Three translations (m), three position-vector rotations (radians), and the change of scale.</param>
internal sealed record DatumShift(
    int Source,
    int Target,
    double Accuracy,
    AreaOfUse Area,
    double[] Parameters,
    string Name
)
{
    private const double Degree = Math.PI / 180;

    /// <summary>The shifts from one system to another, the most accurate and then the widest first. The parameters are small enough to reverse by sign.</summary>
    public static DatumShift[] Between(int source, int target) =>
        [
            .. EpsgTables
                .Shifts.Where(shift =>
                    (shift.Source, shift.Target) == (source, target) || (shift.Target, shift.Source) == (source, target)
                )
                .Select(shift =>
                    shift.Source == source
                        ? shift
                        : shift with
                        {
                            Parameters = [.. shift.Parameters.Select(value => -value)],
                        }
                )
                .OrderBy(shift => shift.Accuracy)
                .ThenByDescending(shift => shift.Area.Size),
        ];

    public static (double X, double Y, double Z) ToGeocentric(double longitude, double latitude, Ellipsoid ellipsoid)
    {
        double squared = EccentricitySquared(ellipsoid);
        var (sin, cos) = Math.SinCos(latitude * Degree);
        double normal = ellipsoid.SemiMajorAxis / Math.Sqrt(1 - squared * sin * sin);
        return (
            normal * cos * Math.Cos(longitude * Degree),
            normal * cos * Math.Sin(longitude * Degree),
            normal * (1 - squared) * sin
        );
    }

    // Bowring (1976); one step is exact to well under a millimetre near the surface.
    public static (double Longitude, double Latitude) ToGeographic(
        (double X, double Y, double Z) p,
        Ellipsoid ellipsoid
    )
    {
        double a = ellipsoid.SemiMajorAxis,
            b = ellipsoid.SemiMinorAxis,
            squared = EccentricitySquared(ellipsoid),
            radius = double.Hypot(p.X, p.Y);
        var (sin, cos) = Math.SinCos(Math.Atan2(p.Z * a, radius * b));
        return (
            Math.Atan2(p.Y, p.X) / Degree,
            Math.Atan2(p.Z + squared * a * a / b * sin * sin * sin, radius - squared * a * cos * cos * cos) / Degree
        );
    }

    public (double X, double Y, double Z) Apply((double X, double Y, double Z) p)
    {
        double[] h = Parameters;
        double scale = 1 + h[6];
        return (
            h[0] + scale * (p.X - h[5] * p.Y + h[4] * p.Z),
            h[1] + scale * (h[5] * p.X + p.Y - h[3] * p.Z),
            h[2] + scale * (p.Z - h[4] * p.X + h[3] * p.Y)
        );
    }

    private static double EccentricitySquared(Ellipsoid ellipsoid) =>
        1 - Math.Pow(ellipsoid.SemiMinorAxis / ellipsoid.SemiMajorAxis, 2);
}
