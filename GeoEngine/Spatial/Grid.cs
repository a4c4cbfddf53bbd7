namespace GisAem.GeoEngine.Spatial;

/// <summary>Values row by row from the north-west corner; NaN is no data.</summary>
internal sealed record Grid(GridGeometry Geometry, float[] Values)
{
    public float this[int column, int row] => Values[row * Geometry.Columns + column];

    /// <summary>A grid with no data in any cell.</summary>
    public static Grid Empty(GridGeometry geometry) => new(geometry, [.. Enumerable.Repeat(float.NaN, geometry.Count)]);

    /// <summary>The value of the cell that holds the point; NaN outside the grid.</summary>
    public double Nearest(double easting, double northing) => ValueOfCell(Geometry.Locate(easting, northing));

    /// <summary>Bilinear between the cell centres that have data; NaN if the point's own cell has none.</summary>
    public double Sample(double easting, double northing)
    {
        GridPosition position = Geometry.Locate(easting, northing);
        if (double.IsNaN(ValueOfCell(position)))
            return double.NaN;

        int west = (int)Math.Floor(position.Column);
        int north = (int)Math.Floor(position.Row);
        int east = Math.Min(Geometry.Columns - 1, west + 1);
        int south = Math.Min(Geometry.Rows - 1, north + 1);
        double sum = 0;
        double totalWeight = 0;
        for (int row = Math.Max(0, north); row <= south; row++)
        {
            for (int column = Math.Max(0, west); column <= east; column++)
            {
                if (float.IsNaN(this[column, row]))
                    continue;
                double weight = (1 - Math.Abs(position.Column - column)) * (1 - Math.Abs(position.Row - row));
                sum += weight * this[column, row];
                totalWeight += weight;
            }
        }
        return sum / totalWeight;
    }

    /// <summary>A new grid of a function of each value. The function is given the NaN of empty cells too.</summary>
    public Grid Map(Func<double, double> function) =>
        new(Geometry, Array.ConvertAll(Values, value => (float)function(value)));

    private double ValueOfCell(GridPosition position)
    {
        bool withinColumns = position.Column >= -0.5 && position.Column < Geometry.Columns - 0.5;
        bool withinRows = position.Row >= -0.5 && position.Row < Geometry.Rows - 0.5;
        if (!withinColumns || !withinRows)
            return double.NaN;
        return this[(int)(position.Column + 0.5), (int)(position.Row + 0.5)];
    }
}
