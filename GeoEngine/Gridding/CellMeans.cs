using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

/// <summary>The points reduced to one a cell, at their mean position, in the grid's own units.</summary>
internal sealed class CellMeans
{
    // From a cell's centre, a point on the grid's edge lies half a cell out. A thousandth more allows for rounding.
    private const double BeforeFirstCentre = 0.501;
    private const double ShortOfCentreBeyond = 0.499;

    /// <summary>The points that lie inside the grid.</summary>
    private readonly int[] _points;

    /// <summary>For each of the points that are used, the mean that it belongs to.</summary>
    private readonly int[] _meanOf;

    /// <summary>For each mean, the number of its points.</summary>
    private readonly int[] _counts;

    /// <param name="used">Indices of the points to take; those outside the grid are left out.</param>
    public CellMeans(GridGeometry geometry, PointSet points, IEnumerable<int> used)
    {
        // Counted from one, so that zero marks a cell that has no mean yet.
        int[] numberOfCell = new int[geometry.Count];
        List<GridPosition> sums = [];
        List<int> counts = [];
        List<int> inside = [];
        List<int> meanOf = [];
        foreach (int point in used)
        {
            GridPosition position = geometry.Locate(points.Eastings[point], points.Northings[point]);
            if (!IsInside(position, geometry))
                continue;

            int cell = CellOf(position, geometry);
            if (numberOfCell[cell] == 0)
            {
                sums.Add(new GridPosition(Column: 0, Row: 0));
                counts.Add(0);
                numberOfCell[cell] = sums.Count;
            }

            int mean = numberOfCell[cell] - 1;
            sums[mean] = new GridPosition(sums[mean].Column + position.Column, sums[mean].Row + position.Row);
            counts[mean]++;
            inside.Add(point);
            meanOf.Add(mean);
        }

        _points = [.. inside];
        _meanOf = [.. meanOf];
        _counts = [.. counts];
        Positions = new GridPosition[sums.Count];
        for (int mean = 0; mean < Positions.Length; mean++)
            Positions[mean] = new GridPosition(sums[mean].Column / _counts[mean], sums[mean].Row / _counts[mean]);
    }

    /// <summary>One for each cell that holds a point.</summary>
    public GridPosition[] Positions { get; }

    /// <summary>The mean of a field at each of <see cref="Positions"/>.</summary>
    public double[] Of(double[] field)
    {
        double[] means = new double[Positions.Length];
        for (int i = 0; i < _points.Length; i++)
        {
            int mean = _meanOf[i];
            means[mean] += field[_points[i]] / _counts[mean];
        }
        return means;
    }

    private static bool IsInside(GridPosition position, GridGeometry geometry) =>
        position.Column > -BeforeFirstCentre
        && position.Row > -BeforeFirstCentre
        && position.Column < geometry.Columns - ShortOfCentreBeyond
        && position.Row < geometry.Rows - ShortOfCentreBeyond;

    private static int CellOf(GridPosition position, GridGeometry geometry)
    {
        int row = Math.Min((int)(position.Row + 0.5), geometry.Rows - 1);
        int column = Math.Min((int)(position.Column + 0.5), geometry.Columns - 1);
        return row * geometry.Columns + column;
    }
}
