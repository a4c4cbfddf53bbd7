namespace GisAem.GeoEngine.Spatial;

/// <summary>A straight line through a point, with a unit direction.</summary>
/// <param name="East">The direction's eastward part.</param>
/// <param name="North">Its northward part.</param>
internal readonly record struct LineAxis(double Easting, double Northing, double East, double North)
{
    /// <summary>
    /// Radians from east; a fitted direction to the south of this is reversed. The turn is put at south-south-east,
    /// so that the lines of a north-south survey all point one way.
    /// </summary>
    private const double SouthmostAngle = -0.4 * Math.PI;

    /// <summary>The principal axis of some points, through their centre, pointing east or else north.</summary>
    public static LineAxis Fit(PointSet points, int[] indices)
    {
        double easting = indices.Average(i => points.Eastings[i]);
        double northing = indices.Average(i => points.Northings[i]);
        double squaresEastLessNorth = 0;
        double products = 0;
        foreach (int i in indices)
        {
            double dx = points.Eastings[i] - easting;
            double dy = points.Northings[i] - northing;
            squaresEastLessNorth = squaresEastLessNorth + dx * dx - dy * dy;
            products += dx * dy;
        }

        double angle = Math.Atan2(2 * products, squaresEastLessNorth) / 2;
        if (angle < SouthmostAngle)
            angle += Math.PI;
        var (north, east) = Math.SinCos(angle);
        return new LineAxis(easting, northing, east, north);
    }

    /// <summary>How far a position lies ahead of the axis's own point, in metres.</summary>
    public double Along(double easting, double northing) => (easting - Easting) * East + (northing - Northing) * North;

    /// <summary>How far a position lies to the left of the axis, in metres.</summary>
    public double Across(double easting, double northing) => (northing - Northing) * East - (easting - Easting) * North;

    /// <summary>The easting and northing at a distance along the axis.</summary>
    public (double X, double Y) At(double along) => (Easting + along * East, Northing + along * North);
}
