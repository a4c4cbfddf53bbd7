using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

internal static class Blanking
{
    /// <summary>For each cell, whether its centre is within the distance of a cell that holds a point.</summary>
    public static bool[] Near(GridGeometry geometry, PointSet points, double distance)
    {
        int columns = geometry.Columns,
            far = columns + geometry.Rows;
        int[] rowsAway = new int[geometry.Count];
        Array.Fill(rowsAway, far);
        for (int i = 0; i < points.Count; i++)
        {
            var (column, row) = geometry.Locate(points.Eastings[i], points.Northings[i]);
            rowsAway[
                Math.Clamp((int)(row + 0.5), 0, geometry.Rows - 1) * columns
                    + Math.Clamp((int)(column + 0.5), 0, columns - 1)
            ] = 0;
        }
        for (int cell = columns; cell < rowsAway.Length; cell++)
            rowsAway[cell] = Math.Min(rowsAway[cell], rowsAway[cell - columns] + 1);
        for (int cell = rowsAway.Length - columns - 1; cell >= 0; cell--)
            rowsAway[cell] = Math.Min(rowsAway[cell], rowsAway[cell + columns] + 1);

        // The nearest point in each column covers a stretch of the row; one sweep each way spreads those stretches.
        double radius = Math.Min(far - 1, distance / geometry.Cell) + 1e-9;
        bool[] near = new bool[geometry.Count];
        for (int row = 0; row < geometry.Rows; row++)
        {
            foreach (int direction in (ReadOnlySpan<int>)[1, -1])
            {
                double reach = -1;
                for (
                    int step = 0, cell = row * columns + (direction > 0 ? 0 : columns - 1);
                    step < columns;
                    step++, cell += direction
                )
                {
                    double away = rowsAway[cell];
                    reach = Math.Max(reach - 1, away <= radius ? Math.Sqrt(radius * radius - away * away) : -1);
                    near[cell] |= reach >= 0;
                }
            }
        }
        return near;
    }

    public static void Apply(Grid grid, bool[] keep)
    {
        for (int cell = 0; cell < keep.Length; cell++)
            grid.Values[cell] = keep[cell] ? grid.Values[cell] : float.NaN;
    }
}
