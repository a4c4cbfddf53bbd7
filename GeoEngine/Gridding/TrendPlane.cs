using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

/// <summary>A plane over a grid: its level at a centre, and its rise with each column and each row.</summary>
internal readonly record struct TrendPlane(GridPosition Centre, double Level, double PerColumn, double PerRow)
{
    /// <summary>The least-squares plane. Across a single line, which cannot show a slope, it is level.</summary>
    public static TrendPlane Fit(GridPosition[] positions, double[] values)
    {
        GridPosition centre = new(positions.Average(at => at.Column), positions.Average(at => at.Row));
        double level = values.Average();

        // Sums of products about the centre, with x for the column, y for the row and z for the value.
        double xx = 0;
        double xy = 0;
        double yy = 0;
        double xz = 0;
        double yz = 0;
        for (int k = 0; k < values.Length; k++)
        {
            double x = positions[k].Column - centre.Column;
            double y = positions[k].Row - centre.Row;
            double z = values[k] - level;
            xx += x * x;
            xy += x * y;
            yy += y * y;
            xz += x * z;
            yz += y * z;
        }

        // Along the principal axes of the positions, the two slopes can be fitted one by one.
        var (sin, cos) = Math.SinCos(Math.Atan2(2 * xy, xx - yy) / 2);
        double spreadAlong = xx * cos * cos + 2 * xy * sin * cos + yy * sin * sin;
        double spreadAcross = xx + yy - spreadAlong;
        bool isWiderThanCell = spreadAcross > values.Length;
        double along = spreadAlong > 0 ? (xz * cos + yz * sin) / spreadAlong : 0;
        double across = isWiderThanCell ? (yz * cos - xz * sin) / spreadAcross : 0;
        return new TrendPlane(centre, level, PerColumn: along * cos - across * sin, PerRow: along * sin + across * cos);
    }

    /// <summary>The plane's value at a position in cells.</summary>
    public double At(double column, double row) =>
        Level + PerColumn * (column - Centre.Column) + PerRow * (row - Centre.Row);
}
