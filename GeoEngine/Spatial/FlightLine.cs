using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Spatial;

/// <summary>The points of one line, in order along it.</summary>
/// <param name="Indices">Into the survey's points.</param>
/// <param name="Distances">Metres flown from the first point.</param>
internal sealed record FlightLine(string? Name, int[] Indices, double[] Distances)
{
    /// <summary>A hole in a line is a gap only if it is longer than this many typical steps.</summary>
    private const double StepsInGap = 8;

    /// <summary>Among points without names, a move of more typical steps than this starts a new line.</summary>
    private const double StepsInJump = 3;

    /// <summary>A track has turned back where three steps end nearer their start than this share of the way.</summary>
    private const double LeastHeadway = 0.6;

    /// <summary>Rows are out of order if their path is this many times as long as the one along the axis.</summary>
    private const double MostDetour = 1.2;

    /// <summary>Metres flown.</summary>
    public double Length => Distances[^1];

    /// <summary>The typical distance between neighbours, in metres; 1 where there is none.</summary>
    public double Step
    {
        get
        {
            IEnumerable<double> steps = Distances.Zip(Distances.Skip(1), (from, to) => to - from);
            double median = Robust.Median(steps.Where(step => step > 0));
            return median > 0 ? median : 1;
        }
    }

    /// <summary>
    /// Points of one name make a line. Points without names are parted where their order jumps or doubles back.
    /// </summary>
    public static FlightLine[] Find(PointSet points, IReadOnlyList<string?> names)
    {
        List<FlightLine> lines = [];
        foreach (IGrouping<string?, int> group in Enumerable.Range(0, points.Count).GroupBy(i => names[i]))
        {
            if (group.Key is null)
                lines.AddRange(SplitUnnamed(points, [.. group]));
            else
                lines.Add(InOrder(points, group.Key, [.. group]));
        }
        return [.. lines];
    }

    /// <summary>The stretches between gaps, across which no filter may reach.</summary>
    /// <param name="leastGap">Metres. Where the points are far apart, a gap must be longer still.</param>
    public IEnumerable<FlightLine> Stretches(double leastGap = 100)
    {
        double gap = Math.Max(leastGap, StepsInGap * Step);
        return SplitBefore(i => StepTo(i) > gap);
    }

    /// <summary>The line of best fit, pointing east or else north.</summary>
    public LineAxis Fit(PointSet points) => LineAxis.Fit(points, Indices);

    private static FlightLine Through(PointSet points, string? name, int[] indices)
    {
        double[] distances = new double[indices.Length];
        for (int i = 1; i < indices.Length; i++)
            distances[i] = distances[i - 1] + points.Distance(indices[i - 1], indices[i]);
        return new FlightLine(name, indices, distances);
    }

    /// <summary>Keeps the rows' order, which follows a curve too, unless they were sorted by something else.</summary>
    private static FlightLine InOrder(PointSet points, string name, int[] indices)
    {
        LineAxis axis = LineAxis.Fit(points, indices);
        int[] alongAxis = [.. indices.OrderBy(i => axis.Along(points.Eastings[i], points.Northings[i]))];
        FlightLine asGiven = Through(points, name, indices);
        FlightLine sorted = Through(points, name, alongAxis);
        return asGiven.Length > MostDetour * sorted.Length ? sorted : asGiven;
    }

    private static IEnumerable<FlightLine> SplitUnnamed(PointSet points, int[] indices)
    {
        FlightLine track = Through(points, name: null, indices);
        double jump = StepsInJump * track.Step;
        return track.SplitBefore(i => track.StepTo(i) > jump || track.TurnsBackBefore(i, points));
    }

    private double StepTo(int i) => Distances[i] - Distances[i - 1];

    private bool TurnsBackBefore(int i, PointSet points)
    {
        if (i < 2 || i + 1 >= Indices.Length)
            return false;
        double headway = points.Distance(Indices[i - 2], Indices[i + 1]);
        double flown = Distances[i + 1] - Distances[i - 2];
        return headway < LeastHeadway * flown;
    }

    private IEnumerable<FlightLine> SplitBefore(Func<int, bool> startsPiece)
    {
        int first = 0;
        for (int end = 1; end <= Indices.Length; end++)
        {
            if (end < Indices.Length && !startsPiece(end))
                continue;
            yield return Piece(first..end);
            first = end;
        }
    }

    private FlightLine Piece(Range range)
    {
        double start = Distances[range.Start];
        return new FlightLine(Name, Indices[range], Array.ConvertAll(Distances[range], distance => distance - start));
    }
}
