namespace GisAem.GeoEngine.Spatial;

/// <summary>Values row by row from the north-west corner; NaN is no data.</summary>
internal sealed record Grid(GridGeometry Geometry, float[] Values)
{
    public static Grid Empty(GridGeometry geometry) => new(geometry, [.. Enumerable.Repeat(float.NaN, geometry.Count)]);

    public float this[int column, int row] => Values[row * Geometry.Columns + column];

    /// <summary>Bilinear between the cell centres that have data; NaN if the point's own cell has none.</summary>
    public double Sample(double easting, double northing)
    {
        var (column, row) = Geometry.Locate(easting, northing);
        if (
            !(column >= -0.5 && row >= -0.5 && column < Geometry.Columns - 0.5 && row < Geometry.Rows - 0.5)
            || float.IsNaN(this[(int)(column + 0.5), (int)(row + 0.5)])
        )
        {
            return double.NaN;
        }
        double sum = 0,
            total = 0;
        for (int r = Math.Max(0, (int)Math.Floor(row)); r <= Math.Min(Geometry.Rows - 1, Math.Floor(row) + 1); r++)
        {
            for (
                int c = Math.Max(0, (int)Math.Floor(column));
                c <= Math.Min(Geometry.Columns - 1, Math.Floor(column) + 1);
                c++
            )
            {
                double weight = (1 - Math.Abs(column - c)) * (1 - Math.Abs(row - r));
                if (!float.IsNaN(this[c, r]))
                    (sum, total) = (sum + weight * this[c, r], total + weight);
            }
        }
        return sum / total;
    }

    /// <summary>The value of the cell that holds the point.</summary>
    public double Nearest(double easting, double northing) =>
        Geometry.Locate(easting, northing) is var (column, row)
        && column >= -0.5
        && row >= -0.5
        && column < Geometry.Columns - 0.5
        && row < Geometry.Rows - 0.5
            ? this[(int)(column + 0.5), (int)(row + 0.5)]
            : double.NaN;

    public Grid Map(Func<double, double> function) =>
        this with
        {
            Values = Array.ConvertAll(Values, value => (float)function(value)),
        };
}
