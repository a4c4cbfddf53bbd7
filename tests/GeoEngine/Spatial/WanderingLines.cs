using GisAem.GeoEngine.Spatial;

namespace GisAem.Tests.GeoEngine.Spatial;

/// <summary>The positions of a made-up survey.</summary>
internal static class WanderingLines
{
    // Metres between lines, and between soundings on a line.
    private const double Across = 200;
    private const double Along = 14;

    /// <summary>Slightly wandering lines, at an angle from east, within a square whose corner is the origin.</summary>
    public static PointSet InSquare(double side, double degrees)
    {
        (double sin, double cos) = Math.SinCos(degrees * Math.PI / 180);
        List<double> eastings = [];
        List<double> northings = [];

        // The lines are laid over three times the side, so that they fill the square at any angle.
        for (int line = 0; line < (int)(3 * side / Across); line++)
        {
            for (int step = 0; step < (int)(3 * side / Along); step++)
            {
                double along = step * Along - 1.5 * side;
                double across = line * Across - 1.5 * side + 7 + 12 * Math.Sin(along / 700 + 2.1 * line);
                double easting = side / 2 + along * cos - across * sin;
                double northing = side / 2 + along * sin + across * cos;
                if (easting <= 0 || northing <= 0 || easting >= side || northing >= side)
                    continue;

                eastings.Add(easting);
                northings.Add(northing);
            }
        }

        return new PointSet([.. eastings], [.. northings]);
    }
}
