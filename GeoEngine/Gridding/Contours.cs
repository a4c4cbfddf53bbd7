using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

/// <summary>Marching squares between cell centres. Lines end at empty cells.</summary>
internal static class Contours
{
    public static IEnumerable<(double X, double Y)[]> Trace(Grid grid, double level)
    {
        // Each piece runs with the high ground on one side, so the edge by which it leaves a square names the next piece.
        Dictionary<int, int> next = Pieces(grid, level);
        HashSet<int> entered = [.. next.Values];
        foreach (int start in next.Keys.OrderBy(entered.Contains).ToArray().Where(next.ContainsKey))
        {
            List<(double, double)> line = [Crossing(grid, level, start)];
            for (int edge = start; next.Remove(edge, out edge); )
                line.Add(Crossing(grid, level, edge));
            if (line.Exists(point => point != line[0]))
                yield return [.. line];
        }
    }

    /// <summary>Edge 2n runs east from cell n, and edge 2n + 1 south.</summary>
    private static Dictionary<int, int> Pieces(Grid grid, double level)
    {
        Dictionary<int, int> next = [];
        var (v, columns) = (grid.Values, grid.Geometry.Columns);
        for (int row = 0; row < grid.Geometry.Rows - 1; row++)
        {
            for (int cell = row * columns; cell < (row + 1) * columns - 1; cell++)
            {
                int high =
                    (v[cell] >= level ? 1 : 0)
                    | (v[cell + 1] >= level ? 2 : 0)
                    | (v[cell + columns + 1] >= level ? 4 : 0)
                    | (v[cell + columns] >= level ? 8 : 0);
                if (
                    high is 0 or 15
                    || (v[cell] + v[cell + 1] + v[cell + columns] + v[cell + columns + 1]) / 4 is var centre
                        && float.IsNaN(centre)
                )
                {
                    continue;
                }
                int[] edges = [2 * cell, 2 * cell + 3, 2 * (cell + columns), 2 * cell + 1];
                bool IsHigh(int corner) => (high >> (corner & 3) & 1) == 1;
                foreach (int side in Enumerable.Range(0, 4).Where(side => !IsHigh(side) && IsHigh(side + 1)))
                {
                    // At a saddle, the centre decides which corners are joined.
                    int turn = centre >= level ? 3 : 1,
                        exit = side + turn;
                    while (!IsHigh(exit) || IsHigh(exit + 1))
                        exit += turn;
                    next[edges[side]] = edges[exit & 3];
                }
            }
        }
        return next;
    }

    private static (double, double) Crossing(Grid grid, double level, int edge)
    {
        var (g, cell, south) = (grid.Geometry, edge / 2, edge % 2 == 1);
        double share =
            (level - grid.Values[cell]) / ((double)grid.Values[cell + (south ? g.Columns : 1)] - grid.Values[cell]);
        return (
            g.Easting(cell % g.Columns) + (south ? 0 : share * g.Cell),
            g.Northing(cell / g.Columns) - (south ? share * g.Cell : 0)
        );
    }
}
