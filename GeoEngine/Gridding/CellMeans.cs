using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

/// <summary>The points reduced to one a cell, at their mean position, in the grid's own units.</summary>
internal sealed class CellMeans
{
    private readonly int[] _points,
        _meanOf;
    private readonly List<int> _counts = [];

    /// <param name="used">Indices of the points to take; those outside the grid are left out.</param>
    public CellMeans(GridGeometry geometry, PointSet points, IEnumerable<int> used)
    {
        int[] meanOfCell = new int[geometry.Count];
        List<int> inside = [],
            meanOf = [];
        List<(double Column, double Row)> sums = [];
        foreach (int i in used)
        {
            var (column, row) = geometry.Locate(points.Eastings[i], points.Northings[i]);
            if (!(column > -0.501 && row > -0.501 && column < geometry.Columns - 0.499 && row < geometry.Rows - 0.499))
                continue;
            ref int number = ref meanOfCell[
                Math.Min((int)(row + 0.5), geometry.Rows - 1) * geometry.Columns
                    + Math.Min((int)(column + 0.5), geometry.Columns - 1)
            ];
            if (number == 0)
            {
                sums.Add(default);
                _counts.Add(0);
                number = sums.Count;
            }
            sums[number - 1] = (sums[number - 1].Column + column, sums[number - 1].Row + row);
            _counts[number - 1]++;
            inside.Add(i);
            meanOf.Add(number - 1);
        }
        (_points, _meanOf) = ([.. inside], [.. meanOf]);
        Positions = [.. sums.Select((sum, k) => (sum.Column / _counts[k], sum.Row / _counts[k]))];
    }

    public (double Column, double Row)[] Positions { get; }

    public double[] Of(double[] field)
    {
        double[] means = new double[Positions.Length];
        for (int i = 0; i < _points.Length; i++)
            means[_meanOf[i]] += field[_points[i]] / _counts[_meanOf[i]];
        return means;
    }

    /// <summary>The least-squares plane through the means. Across a single line, which cannot show a slope, it is level.</summary>
    public Func<double, double, double> Plane(double[] means)
    {
        double x0 = Positions.Average(p => p.Column),
            y0 = Positions.Average(p => p.Row),
            z0 = means.Average(),
            xx = 0,
            xy = 0,
            yy = 0,
            xz = 0,
            yz = 0;
        for (int k = 0; k < means.Length; k++)
        {
            double x = Positions[k].Column - x0,
                y = Positions[k].Row - y0,
                z = means[k] - z0;
            (xx, xy, yy, xz, yz) = (xx + x * x, xy + x * y, yy + y * y, xz + x * z, yz + y * z);
        }
        var (sin, cos) = Math.SinCos(Math.Atan2(2 * xy, xx - yy) / 2);
        double major = xx * cos * cos + 2 * xy * sin * cos + yy * sin * sin,
            minor = xx + yy - major;
        double along = major > 0 ? (xz * cos + yz * sin) / major : 0,
            across = minor > means.Length ? (yz * cos - xz * sin) / minor : 0;
        double byColumn = along * cos - across * sin,
            byRow = along * sin + across * cos;
        return (column, row) => z0 + byColumn * (column - x0) + byRow * (row - y0);
    }
}
