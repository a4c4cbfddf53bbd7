using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Spatial;

/// <summary>A place on a grid, in cells east and south, with whole numbers at cell centres.</summary>
internal readonly record struct GridPosition(double Column, double Row);

/// <summary>Square cells in rows from north to south. A value belongs to its cell's centre.</summary>
/// <param name="Cell">The side of a cell, in the unit of the coordinates.</param>
internal sealed record GridGeometry(double West, double North, double Cell, int Columns, int Rows)
{
    /// <summary>The share of a cell by which an area may overhang, through rounding, without one more cell.</summary>
    private const double Overhang = 1e-6;

    /// <summary>The rows or columns that gridding adds around a grid. They count towards the limit.</summary>
    private const int Padding = 6;

    /// <summary>A stray lies this many times as far from the centre as three quarters of the points do.</summary>
    private const double StrayFactor = 50;

    /// <summary>Metres. A tighter cluster counts as this wide, or its nearest neighbours would be strays.</summary>
    private const double LeastSpread = 100;

    /// <summary>Far points are part of the survey once there are more than two, and more than one in so many.</summary>
    private const int PointsPerStray = 50;

    public int Count => Columns * Rows;

    public double East => West + Columns * Cell;

    public double South => North - Rows * Cell;

    /// <summary>
    /// The grid around the points and a margin. Its edges lie at multiples of the cell, so that grids of one cell size
    /// align. Throws <see cref="InputException"/> if it would be too large.
    /// </summary>
    public static GridGeometry Covering(PointSet points, double cell, double margin)
    {
        // In whole cells.
        double west = Math.Floor((points.Eastings.Min() - margin) / cell);
        double east = Math.Floor((points.Eastings.Max() + margin) / cell) + 1;
        double south = Math.Ceiling((points.Northings.Min() - margin) / cell) - 1;
        double north = Math.Ceiling((points.Northings.Max() + margin) / cell);
        return Sized(west * cell, north * cell, cell, columns: east - west, rows: north - south);
    }

    /// <summary>
    /// The grid that starts at an area's north-west corner and covers it. Throws <see cref="InputException"/> if it
    /// would be too large.
    /// </summary>
    public static GridGeometry Within(double west, double south, double east, double north, double cell)
    {
        double columns = Math.Max(1, Math.Ceiling((east - west) / cell - Overhang));
        double rows = Math.Max(1, Math.Ceiling((north - south) / cell - Overhang));
        return Sized(west, north, cell, columns, rows);
    }

    /// <summary>Throws, naming the point, if a few points lie absurdly far from all the others.</summary>
    public static void RefuseStrays(PointSet points)
    {
        double easting = Robust.Median(points.Eastings);
        double northing = Robust.Median(points.Northings);
        double[] distances =
        [
            .. points.Eastings.Zip(points.Northings, (x, y) => double.Hypot(x - easting, y - northing)),
        ];
        double farthest = distances.Max();
        double reach = StrayFactor * Math.Max(Robust.Quantile(distances, fraction: 0.75), LeastSpread);
        int strays = distances.Count(distance => distance > reach);
        if (strays == 0 || strays > Math.Max(2, points.Count / PointsPerStray))
            return;

        int worst = Array.IndexOf(distances, farthest);
        string others = strays > 1 ? $" ({strays} points are that far out)" : "";
        throw new InputException(
            $"The point {points.Name(worst)} at ({points.Eastings[worst]:0.##}, {points.Northings[worst]:0.##}) "
                + $"lies {farthest / 1000:N0} km from the rest{others}. "
                + "Mend or delete it, or leave it out with --where or --mask."
        );
    }

    /// <summary>The easting of the centres of a column's cells.</summary>
    public double Easting(int column) => West + (column + 0.5) * Cell;

    /// <summary>The northing of the centres of a row's cells.</summary>
    public double Northing(int row) => North - (row + 0.5) * Cell;

    /// <summary>Where a point lies among the cells, be it inside the grid or not.</summary>
    public GridPosition Locate(double easting, double northing) =>
        new((easting - West) / Cell - 0.5, (North - northing) / Cell - 0.5);

    // The counts are doubles until they are known to be sane.
    private static GridGeometry Sized(double west, double north, double cell, double columns, double rows)
    {
        double paddedCount = (columns + Padding) * (rows + Padding);
        if (paddedCount <= Limits.GridCells)
            return new GridGeometry(west, north, cell, (int)columns, (int)rows);

        // A hundredth more, since the advice is rounded to three digits.
        double leastCell = 1.01 * cell * Math.Sqrt(paddedCount / Limits.GridCells);
        throw new InputException(
            $"A cell of {cell:G6} m gives a grid of {columns:N0} × {rows:N0} cells "
                + $"over {columns * cell:N0} × {rows * cell:N0} m; the limit is {Limits.GridCells:N0} cells. "
                + $"Give a --cell above {leastCell:G3} m, or a smaller area with --where or --mask."
        );
    }
}
