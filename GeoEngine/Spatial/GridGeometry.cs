using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Spatial;

/// <summary>Square cells in rows from north to south. A value belongs to its cell's centre.</summary>
internal sealed record GridGeometry(double West, double North, double Cell, int Columns, int Rows)
{
    public int Count => Columns * Rows;

    public double East => West + Columns * Cell;

    public double South => North - Rows * Cell;

    public double Easting(int column) => West + (column + 0.5) * Cell;

    public double Northing(int row) => North - (row + 0.5) * Cell;

    /// <summary>In cells, with whole numbers at cell centres.</summary>
    public (double Column, double Row) Locate(double easting, double northing) =>
        ((easting - West) / Cell - 0.5, (North - northing) / Cell - 0.5);

    /// <summary>The grid around the points and a margin, with edges at multiples of the cell so that grids of one cell size align.</summary>
    public static GridGeometry Covering(PointSet points, double cell, double margin)
    {
        double west = Math.Floor((points.Eastings.Min() - margin) / cell),
            east = Math.Floor((points.Eastings.Max() + margin) / cell) + 1;
        double south = Math.Ceiling((points.Northings.Min() - margin) / cell) - 1,
            north = Math.Ceiling((points.Northings.Max() + margin) / cell);
        return Sized(west * cell, north * cell, cell, east - west, north - south);
    }

    /// <summary>The grid that starts at an area's north-west corner and covers it.</summary>
    public static GridGeometry Within(double west, double south, double east, double north, double cell) =>
        Sized(
            west,
            north,
            cell,
            Math.Max(1, Math.Ceiling((east - west) / cell - 1e-6)),
            Math.Max(1, Math.Ceiling((north - south) / cell - 1e-6))
        );

    /// <summary>Throws, naming the point, if a few points lie absurdly far from all the others.</summary>
    public static void RefuseStrays(PointSet points)
    {
        double easting = Robust.Median(points.Eastings),
            northing = Robust.Median(points.Northings);
        double[] distances =
        [
            .. points.Eastings.Zip(points.Northings, (x, y) => double.Hypot(x - easting, y - northing)),
        ];
        double farthest = distances.Max(),
            reach = 50 * Math.Max(Robust.Quantile(distances, 0.75), 100);
        int strays = distances.Count(distance => distance > reach),
            worst = Array.IndexOf(distances, farthest);
        if (strays > 0 && strays <= Math.Max(2, points.Count / 50))
        {
            throw new InputException(
                $"The point {points.Name(worst)} at ({points.Eastings[worst]:0.##}, {points.Northings[worst]:0.##}) lies {farthest / 1000:N0} km from the rest"
                    + $"{(strays > 1 ? $" ({strays} points are that far out)" : "")}. Mend or delete it, or leave it out with --where or --mask."
            );
        }
    }

    private static GridGeometry Sized(double west, double north, double cell, double columns, double rows) =>
        (columns + 6) * (rows + 6) <= Limits.GridCells
            ? new(west, north, cell, (int)columns, (int)rows)
            : throw new InputException(
                $"A cell of {cell:G6} m gives a grid of {columns:N0} × {rows:N0} cells over {columns * cell:N0} × {rows * cell:N0} m; the limit is {Limits.GridCells:N0} cells. "
                    + $"Give a --cell above {1.01 * cell * Math.Sqrt((columns + 6) * (rows + 6) / Limits.GridCells):G3} m, or a smaller area with --where or --mask."
            );
}
