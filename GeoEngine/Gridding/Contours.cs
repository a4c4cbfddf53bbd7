using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// Marching squares between cell centres. A contour crosses the edges that join neighbouring centres: edge 2n runs
/// east from the centre of cell n, and edge 2n + 1 runs south.
/// </summary>
internal static class Contours
{
    /// <summary>
    /// The contours at one level, as eastings and northings. They end at empty cells and at the grid's rim; a ring
    /// repeats its first point.
    /// </summary>
    public static IEnumerable<(double X, double Y)[]> Trace(Grid grid, double level)
    {
        Dictionary<int, int> nextEdge = FindPieces(grid, level);

        // Open lines come first, from the edges that no piece leads to. Whatever is left then lies on rings.
        HashSet<int> ledTo = [.. nextEdge.Values];
        int[] starts = [.. nextEdge.Keys.OrderBy(ledTo.Contains)];
        foreach (int start in starts)
        {
            if (!nextEdge.ContainsKey(start))
                continue;
            List<(double X, double Y)> line = TakeLine(grid, level, nextEdge, start);
            bool hasLength = line.Exists(point => point != line[0]);
            if (hasLength)
                yield return [.. line];
        }
    }

    /// <summary>Follows the pieces from an edge, and removes them.</summary>
    private static List<(double X, double Y)> TakeLine(
        Grid grid,
        double level,
        Dictionary<int, int> nextEdge,
        int start
    )
    {
        List<(double X, double Y)> line = [Crossing(grid, level, start)];
        int edge = start;
        while (nextEdge.Remove(edge, out int next))
        {
            line.Add(Crossing(grid, level, next));
            edge = next;
        }
        return line;
    }

    /// <summary>
    /// For each edge by which a contour enters a square, the edge by which it leaves. Every piece has the high ground
    /// on the same side, so that is also where the next piece enters.
    /// </summary>
    private static Dictionary<int, int> FindPieces(Grid grid, double level)
    {
        Dictionary<int, int> nextEdge = [];
        float[] values = grid.Values;
        int columns = grid.Geometry.Columns;
        for (int row = 0; row < grid.Geometry.Rows - 1; row++)
        {
            for (int column = 0; column < columns - 1; column++)
            {
                int cell = row * columns + column;
                Square square = new(values, cell, columns, level);
                if (square.IsCrossed)
                    AddPieces(square, [East(cell), South(cell + 1), East(cell + columns), South(cell)], nextEdge);
            }
        }
        return nextEdge;
    }

    /// <param name="edges">Of the square's sides, clockwise from the north.</param>
    private static void AddPieces(Square square, ReadOnlySpan<int> edges, Dictionary<int, int> nextEdge)
    {
        for (int side = 0; side < edges.Length; side++)
        {
            if (square.RisesAlong(side))
                nextEdge[edges[side]] = edges[square.ExitFrom(side)];
        }
    }

    private static int East(int cell) => 2 * cell;

    private static int South(int cell) => 2 * cell + 1;

    /// <summary>Where the level is reached along an edge, by linear interpolation.</summary>
    private static (double X, double Y) Crossing(Grid grid, double level, int edge)
    {
        GridGeometry geometry = grid.Geometry;
        int cell = edge / 2;
        bool runsSouth = edge == South(cell);
        double from = grid.Values[cell];
        double to = grid.Values[runsSouth ? cell + geometry.Columns : cell + 1];
        double distance = (level - from) / (to - from) * geometry.Cell;

        double easting = geometry.Easting(cell % geometry.Columns);
        double northing = geometry.Northing(cell / geometry.Columns);
        return runsSouth ? (easting, northing - distance) : (easting + distance, northing);
    }

    /// <summary>
    /// Four neighbouring centres, numbered clockwise from the north-west. Side k runs from corner k to the next.
    /// </summary>
    private readonly struct Square
    {
        private const int AllCorners = 0b1111;

        /// <summary>Bit k is set where corner k reaches the level.</summary>
        private readonly int _highCorners;
        private readonly bool _isCentreHigh;

        public Square(float[] values, int cell, int columns, double level)
        {
            float northWest = values[cell];
            float northEast = values[cell + 1];
            float southWest = values[cell + columns];
            float southEast = values[cell + columns + 1];
            _highCorners |= northWest >= level ? 0b0001 : 0;
            _highCorners |= northEast >= level ? 0b0010 : 0;
            _highCorners |= southEast >= level ? 0b0100 : 0;
            _highCorners |= southWest >= level ? 0b1000 : 0;

            float centre = (northWest + northEast + southWest + southEast) / 4;
            _isCentreHigh = centre >= level;
            IsCrossed = _highCorners is not (0 or AllCorners) && !float.IsNaN(centre);
        }

        public bool IsCrossed { get; }

        internal bool RisesAlong(int side) => !IsHigh(side) && IsHigh(side + 1);

        /// <summary>The next side that falls. At a saddle two do, and the centre decides which way to look.</summary>
        internal int ExitFrom(int entry)
        {
            int turn = _isCentreHigh ? 3 : 1;
            int side = entry + turn;
            while (!FallsAlong(side))
                side += turn;
            return side % 4;
        }

        private bool FallsAlong(int side) => IsHigh(side) && !IsHigh(side + 1);

        private bool IsHigh(int corner) => (_highCorners & (1 << (corner % 4))) != 0;
    }
}
