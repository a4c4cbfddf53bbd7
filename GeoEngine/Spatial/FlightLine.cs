using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Spatial;

/// <summary>The points of one line, in order along it.</summary>
/// <param name="Distances">Metres flown from the first point.</param>
internal sealed record FlightLine(string? Name, int[] Indices, double[] Distances)
{
    public double Length => Distances[^1];

    /// <summary>The typical distance between neighbours; 1 where there is none.</summary>
    public double Step =>
        Robust.Median(Distances.Zip(Distances.Skip(1), (from, to) => to > from ? to - from : double.NaN))
            is > 0
                and var step
            ? step
            : 1;

    /// <summary>Points of one name make a line. Points without names are parted where their order jumps or doubles back.</summary>
    public static FlightLine[] Find(PointSet points, IReadOnlyList<string?> names) =>
        [
            .. Enumerable
                .Range(0, points.Count)
                .GroupBy(i => names[i])
                .SelectMany(group =>
                    group.Key is null ? Unnamed(points, [.. group]) : [InOrder(points, group.Key, [.. group])]
                ),
        ];

    /// <summary>The stretches between gaps, across which no filter may reach.</summary>
    public IEnumerable<FlightLine> Stretches(double leastGap = 100)
    {
        double gap = Math.Max(leastGap, 8 * Step);
        return SplitBefore(i => Distances[i] - Distances[i - 1] > gap);
    }

    /// <summary>The line of best fit, pointing east or else north.</summary>
    public LineAxis Fit(PointSet points) => LineAxis.Fit(points, Indices);

    private static FlightLine Along(PointSet points, string? name, int[] indices)
    {
        double[] distances = new double[indices.Length];
        for (int i = 1; i < indices.Length; i++)
            distances[i] = distances[i - 1] + points.Distance(indices[i - 1], indices[i]);
        return new(name, indices, distances);
    }

    // The order of the rows follows a curved line too, unless the table has been sorted by something else.
    private static FlightLine InOrder(PointSet points, string name, int[] indices)
    {
        LineAxis axis = LineAxis.Fit(points, indices);
        FlightLine asGiven = Along(points, name, indices),
            sorted = Along(
                points,
                name,
                [.. indices.OrderBy(i => axis.Along(points.Eastings[i], points.Northings[i]))]
            );
        return asGiven.Length > 1.2 * sorted.Length ? sorted : asGiven;
    }

    private static IEnumerable<FlightLine> Unnamed(PointSet points, int[] indices)
    {
        FlightLine all = Along(points, null, indices);
        double step = all.Step;
        return all.SplitBefore(i =>
            all.Distances[i] - all.Distances[i - 1] > 3 * step
            || (
                i > 1
                && i + 1 < indices.Length
                && points.Distance(indices[i - 2], indices[i + 1]) < 0.6 * (all.Distances[i + 1] - all.Distances[i - 2])
            )
        );
    }

    private IEnumerable<FlightLine> SplitBefore(Func<int, bool> breaks)
    {
        for (int first = 0, end = 1; end <= Indices.Length; end++)
        {
            if (end < Indices.Length && !breaks(end))
                continue;
            yield return new(
                Name,
                Indices[first..end],
                [.. Distances[first..end].Select(distance => distance - Distances[first])]
            );
            first = end;
        }
    }
}

/// <summary>A straight line through a point, with a unit direction.</summary>
internal readonly record struct LineAxis(double Easting, double Northing, double East, double North)
{
    public double Along(double easting, double northing) => (easting - Easting) * East + (northing - Northing) * North;

    /// <summary>Positive to the left.</summary>
    public double Across(double easting, double northing) => (northing - Northing) * East - (easting - Easting) * North;

    public (double X, double Y) At(double along) => (Easting + along * East, Northing + along * North);

    internal static LineAxis Fit(PointSet points, int[] indices)
    {
        double x = indices.Average(i => points.Eastings[i]),
            y = indices.Average(i => points.Northings[i]),
            spread = 0,
            product = 0;
        foreach (int i in indices)
        {
            double dx = points.Eastings[i] - x,
                dy = points.Northings[i] - y;
            (spread, product) = (spread + dx * dx - dy * dy, product + dx * dy);
        }

        // The turn is put at south-south-east, so that the lines of a north-south survey all point one way.
        double angle = Math.Atan2(2 * product, spread) / 2;
        var (sin, cos) = Math.SinCos(angle < -0.4 * Math.PI ? angle + Math.PI : angle);
        return new(x, y, cos, sin);
    }
}
