using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

/// <summary>Empties the cells of a grid that lie too far from the data to be trusted.</summary>
internal static class Blanking
{
    /// <summary>Cells. It keeps a centre that lies at exactly the distance, whatever the rounding.</summary>
    private const double Slack = 1e-9;

    /// <summary>
    /// For each cell, whether its centre is within a distance, in metres, of the centre of a cell that holds a point.
    /// A point outside the grid counts in the nearest cell.
    /// </summary>
    public static bool[] Near(GridGeometry geometry, PointSet points, double distance)
    {
        int outOfReach = geometry.Columns + geometry.Rows;
        int[] rowsAway = RowsToNearestPoint(geometry, points, outOfReach);
        double radius = Math.Min(outOfReach - 1, distance / geometry.Cell) + Slack;

        bool[] near = new bool[geometry.Count];
        for (int row = 0; row < geometry.Rows; row++)
        {
            Range cells = (row * geometry.Columns)..((row + 1) * geometry.Columns);
            SweepRow(rowsAway.AsSpan(cells), radius, eastward: true, near.AsSpan(cells));
            SweepRow(rowsAway.AsSpan(cells), radius, eastward: false, near.AsSpan(cells));
        }
        return near;
    }

    /// <summary>Empties, in place, the cells that are not to be kept.</summary>
    public static void Apply(Grid grid, bool[] keep)
    {
        for (int cell = 0; cell < keep.Length; cell++)
        {
            if (!keep[cell])
                grid.Values[cell] = float.NaN;
        }
    }

    /// <summary>For each cell, how many rows away the nearest point in its own column is.</summary>
    private static int[] RowsToNearestPoint(GridGeometry geometry, PointSet points, int whereNone)
    {
        int columns = geometry.Columns;
        int[] rowsAway = new int[geometry.Count];
        Array.Fill(rowsAway, whereNone);
        for (int i = 0; i < points.Count; i++)
        {
            GridPosition position = geometry.Locate(points.Eastings[i], points.Northings[i]);
            int row = Math.Clamp((int)(position.Row + 0.5), 0, geometry.Rows - 1);
            int column = Math.Clamp((int)(position.Column + 0.5), 0, columns - 1);
            rowsAway[row * columns + column] = 0;
        }

        // Southward, then northward.
        for (int cell = columns; cell < rowsAway.Length; cell++)
            rowsAway[cell] = Math.Min(rowsAway[cell], rowsAway[cell - columns] + 1);
        for (int cell = rowsAway.Length - columns - 1; cell >= 0; cell--)
            rowsAway[cell] = Math.Min(rowsAway[cell], rowsAway[cell + columns] + 1);
        return rowsAway;
    }

    /// <summary>
    /// The circle around each column's nearest point cuts a chord from the row. This marks the halves of those chords
    /// that lie in one direction.
    /// </summary>
    private static void SweepRow(ReadOnlySpan<int> rowsAway, double radius, bool eastward, Span<bool> near)
    {
        // How many more cells the chords met so far cover; negative once they have all ended.
        double reach = -1;
        for (int step = 0; step < near.Length; step++)
        {
            int column = eastward ? step : near.Length - 1 - step;
            double away = rowsAway[column];
            double halfChord = away <= radius ? Math.Sqrt(radius * radius - away * away) : -1;
            reach = Math.Max(reach - 1, halfChord);
            near[column] |= reach >= 0;
        }
    }
}
