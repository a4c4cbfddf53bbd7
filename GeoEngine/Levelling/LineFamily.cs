using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Levelling;

/// <summary>Parallel flight lines, which can be cut into strips that run across them.</summary>
internal sealed class LineFamily
{
    /// <summary>Fewer lines cannot tell a stripe from a parabola across them.</summary>
    public const int FewestLines = 4;

    /// <summary>The cosine of 20°: lines that differ by less are parallel.</summary>
    private const double LeastAlignment = 0.94;

    /// <summary>Lines that lie this many times as far apart as the first family's are tie lines.</summary>
    private const double TieSpacingRatio = 2.5;

    /// <summary>Of more lines than this, only a sample is tried for the commonest direction.</summary>
    private const int MostTrialLines = 200;

    /// <summary>The spacing is measured in this many strips of the longest line, none narrower than a metre.</summary>
    private const int SpacingStrips = 20;

    private readonly PointSet _points;

    private LineFamily(PointSet points, FlightLine[] lines, LineAxis axis)
    {
        _points = points;
        Lines = lines;
        Axis = axis;
        Spacing = MeasureSpacing();
    }

    public FlightLine[] Lines { get; }

    /// <summary>The line of best fit of one of the lines, which stands for them all.</summary>
    public LineAxis Axis { get; }

    /// <summary>The median distance between neighbouring lines, in metres; NaN if none run side by side.</summary>
    public double Spacing { get; }

    /// <summary>
    /// The traverses: first the direction with most points, then any other block that is flown as densely. Sparser
    /// lines are ties, and are left out.
    /// </summary>
    public static List<LineFamily> Traverses(PointSet points, IEnumerable<FlightLine> lines)
    {
        List<FittedLine> left =
        [
            .. lines.Where(line => line.Length > 0).Select(line => new FittedLine(line, line.Fit(points))),
        ];
        List<LineFamily> families = [];
        while (left.Count >= FewestLines)
        {
            LineAxis axis = CommonestDirection(left);
            FlightLine[] members = [.. left.Where(fitted => fitted.IsParallelTo(axis)).Select(fitted => fitted.Line)];
            left.RemoveAll(fitted => fitted.IsParallelTo(axis));

            LineFamily family = new(points, members, axis);
            bool areTies = families.Count > 0 && family.Spacing > TieSpacingRatio * families[0].Spacing;
            if (members.Length >= FewestLines && family.Spacing > 0 && !areTies)
                families.Add(family);
        }
        return families;
    }

    /// <summary>
    /// For each strip that holds any point, in order, the pieces of the lines in it, in order across.
    /// </summary>
    /// <param name="width">Of a strip, in metres along the lines.</param>
    /// <param name="isUsed">Which points, by index, are to be taken.</param>
    public LinePiece[][] Strips(double width, Func<int, bool> isUsed)
    {
        List<LinePiece> pieces = [];
        for (int line = 0; line < Lines.Length; line++)
        {
            IEnumerable<int> used = Lines[line].Indices.Where(isUsed);
            foreach (IGrouping<double, int> inStrip in used.GroupBy(point => Math.Floor(Along(point) / width)))
                pieces.Add(new LinePiece(line, inStrip.Key, inStrip.Average(Across), [.. inStrip]));
        }

        var strips = pieces.GroupBy(piece => piece.Strip).OrderBy(strip => strip.Key);
        return [.. strips.Select(strip => strip.OrderBy(piece => piece.Across).ToArray())];
    }

    /// <summary>How far a point lies along the axis, in metres.</summary>
    public double Along(int point) => Axis.Along(_points.Eastings[point], _points.Northings[point]);

    /// <summary>The axis of the line that most points are parallel to; of equals, that of the longest.</summary>
    private static LineAxis CommonestDirection(List<FittedLine> lines)
    {
        int PointsParallelTo(LineAxis axis) =>
            lines.Where(fitted => fitted.IsParallelTo(axis)).Sum(fitted => fitted.Line.Indices.Length);

        int stride = lines.Count / MostTrialLines + 1;
        IEnumerable<FittedLine> trials = lines.Where((_, i) => i % stride == 0);
        return trials.MaxBy(trial => (PointsParallelTo(trial.Axis), trial.Line.Length))!.Axis;
    }

    private double Across(int point) => Axis.Across(_points.Eastings[point], _points.Northings[point]);

    private double MeasureSpacing()
    {
        double width = Math.Max(Lines.Max(line => line.Length) / SpacingStrips, 1);
        List<double> gaps = [];
        foreach (LinePiece[] strip in Strips(width, isUsed: _ => true))
        {
            for (int i = 1; i < strip.Length; i++)
                gaps.Add(strip[i].Across - strip[i - 1].Across);
        }
        return Robust.Median(gaps);
    }

    private sealed record FittedLine(FlightLine Line, LineAxis Axis)
    {
        internal bool IsParallelTo(LineAxis other) =>
            Math.Abs(other.East * Axis.East + other.North * Axis.North) > LeastAlignment;
    }
}
