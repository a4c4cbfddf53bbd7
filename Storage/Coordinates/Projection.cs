using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace GisAem.Storage.Coordinates;

/// <summary>Between a system's coordinates and longitude and latitude on its own datum.</summary>
internal sealed class Projection
{
    private const int WebMercator = 3857;
    private const double Degree = Math.PI / 180;

    private Projection(GeographicCoordinateSystem geographic) => Geographic = geographic;

    public GeographicCoordinateSystem Geographic { get; }

    public bool InDegreesFromGreenwich =>
        Geographic.PrimeMeridian.Longitude == 0 && Math.Abs(Geographic.AngularUnit.RadiansPerUnit - Degree) < 1e-9;

    public Func<double, double, (double, double)> ToGeographic { get; private init; } = (x, y) => (x, y);

    public Func<double, double, (double, double)> FromGeographic { get; private init; } = (x, y) => (x, y);

    /// <summary>Null where ProjNET lacks the projection method.</summary>
    public static Projection? TryCreate(CoordinateSystem system)
    {
        if (system.Epsg == WebMercator)
        {
            // It puts WGS 84 latitudes on a sphere, which its WKT1 cannot say.
            const double Radius = 6378137;
            return new(TryCreate(CoordinateSystem.FromEpsg(4326)!)!.Geographic)
            {
                ToGeographic = (x, y) => (x / Radius / Degree, Math.Atan(Math.Sinh(y / Radius)) / Degree),
                FromGeographic = (longitude, latitude) =>
                    (longitude * Degree * Radius, Math.Asinh(Math.Tan(latitude * Degree)) * Radius),
            };
        }
        try
        {
            var parsed = new CoordinateSystemFactory().CreateFromWkt(system.Wkt);
            if (parsed is not ProjectedCoordinateSystem projected)
                return parsed is GeographicCoordinateSystem geographic ? new(geographic) : null;
            CoordinateTransformationFactory factory = new();
            return new(projected.GeographicCoordinateSystem)
            {
                ToGeographic = Guarded(
                    factory.CreateFromCoordinateSystems(projected, projected.GeographicCoordinateSystem).MathTransform
                ),
                FromGeographic = Guarded(
                    factory.CreateFromCoordinateSystems(projected.GeographicCoordinateSystem, projected).MathTransform
                ),
            };
        }
        catch (Exception error)
            when (error
                    is ArgumentException
                        or NotSupportedException
                        or FormatException
                        or InvalidCastException
                        or System.Reflection.TargetInvocationException
            )
        {
            return null;
        }
    }

    // ProjNET throws for positions far outside a projection; they have no image, like those for which it gives NaN.
    private static Func<double, double, (double, double)> Guarded(MathTransform transform) =>
        (x, y) =>
        {
            try
            {
                return transform.Transform(x, y);
            }
            catch (ArgumentException)
            {
                return (double.NaN, double.NaN);
            }
        };
}
