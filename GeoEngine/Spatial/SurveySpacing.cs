using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Spatial;

/// <summary>
/// How a survey covers the ground, in metres. It is measured from positions alone, so that tie lines and line names do
/// not matter.
/// </summary>
/// <param name="Along">The typical distance to the nearest neighbour.</param>
/// <param name="Across">The typical distance to the next point sideways: the line spacing. NaN for one line.</param>
/// <param name="Extent">The diagonal of the bounding box.</param>
internal sealed record SurveySpacing(double Along, double Across, double Extent)
{
    /// <summary>The points at which the spacings are measured. Each costs two passes through all the points.</summary>
    private const int MostProbes = 200;

    /// <summary>A neighbour is sideways within 30° of square to the line: this is cos² 60°.</summary>
    private const double MostSidewaysCosineSquared = 0.25;

    /// <summary>Rows follow a line if one step differs from the next by less than this share of it.</summary>
    private const double MostStepChange = 0.3;

    /// <summary>A line's repeat is this many times nearer than the next line is.</summary>
    private const double LeastRepeatRatio = 4;

    /// <summary>Points lie on lines if they are this many times farther apart across than along.</summary>
    private const double LeastLineRatio = 2.5;

    /// <summary>As at Billabong Creek, with 40 m cells for lines 200 m apart (Brodie and Fisher 2008).</summary>
    private const double CellsPerLineSpacing = 5;

    private const double CellsPerScatteredSpacing = 3;
    private const double MostCellsAlongSingleLine = 500;
    private const double MostCellsAlongDiagonal = 2500;

    private static readonly double[] RoundNumbers = [1, 2, 2.5, 4, 5, 8, 10];

    public bool IsSingleLine => double.IsNaN(Across);

    /// <summary>False for scattered points, and for a single line.</summary>
    public bool HasLines => Across > LeastLineRatio * Along;

    /// <summary>The cell size that the spacing supports, as a round number, and never for a huge grid.</summary>
    public double DefaultCell => Round(Math.Max(SupportedCell(), Extent / MostCellsAlongDiagonal));

    /// <summary>Measures the spacings at a sample of the points. Points all in one place count as one line.</summary>
    public static SurveySpacing Measure(PointSet points)
    {
        double width = points.Eastings.Max() - points.Eastings.Min();
        double height = points.Northings.Max() - points.Northings.Min();
        double extent = double.Hypot(width, height);
        if (extent == 0)
            return new SurveySpacing(Along: 1, Across: double.NaN, Extent: 1);

        int count = Math.Min(MostProbes, points.Count);
        double[] alongs = new double[count];
        double[] acrosses = new double[count];
        for (int i = 0; i < count; i++)
        {
            int probe = count == points.Count ? i : (int)(GoldenSample.Fraction(i) * points.Count);
            Offset nearest = NearestOffset(points, probe);
            alongs[i] = Math.Sqrt(nearest.SquaredLength);
            acrosses[i] = SidewaysDistance(points, probe, Heading(points, probe) ?? nearest);
        }

        bool coversArea = acrosses.Count(double.IsFinite) > count / 2;
        return new SurveySpacing(Robust.Median(alongs), coversArea ? Robust.Median(acrosses) : double.NaN, extent);
    }

    /// <summary>The nearest, by ratio, of 1, 2, 2.5, 4, 5 and 8 times a power of ten.</summary>
    public static double Round(double value)
    {
        int exponent = (int)Math.Floor(Math.Log10(value));
        double number = RoundNumbers.MinBy(candidate => Math.Abs(Math.Log10(candidate / value) + exponent));

        // Negative powers of ten are not exact, so a small value is made by dividing.
        return exponent >= 0 ? number * Math.Pow(10, exponent) : number / Math.Pow(10, -exponent);
    }

    /// <summary>
    /// How far from the points a grid is kept: far enough to bridge one missing line, or the gaps among scattered
    /// points. A single line gets a ribbon that is wide enough to see.
    /// </summary>
    public double DefaultBlanking(double cell)
    {
        if (IsSingleLine)
            return Math.Max(4 * cell, Along);
        double halfGap = HasLines ? Across : 3 * Across;
        return Math.Max(1.5 * cell, halfGap);
    }

    /// <summary>The offset to the nearest point in another place, which shows the direction of the line.</summary>
    private static Offset NearestOffset(PointSet points, int probe)
    {
        double[] eastings = points.Eastings;
        double[] northings = points.Northings;
        Offset nearest = new(East: 0, North: 0, SquaredLength: double.PositiveInfinity);
        for (int i = 0; i < eastings.Length; i++)
        {
            double dx = eastings[i] - eastings[probe];
            double dy = northings[i] - northings[probe];
            double squared = dx * dx + dy * dy;
            if (squared < nearest.SquaredLength && squared > 0)
                nearest = new Offset(dx, dy, squared);
        }
        return nearest;
    }

    /// <summary>
    /// The step to the next row, if the one before is in line with it. A line's repeat may lie nearer than its own next
    /// point, and then the nearest point does not show its direction.
    /// </summary>
    private static Offset? Heading(PointSet points, int probe)
    {
        if (probe == 0 || probe + 1 == points.Count)
            return null;
        Offset before = Offset.Between(points, probe - 1, probe);
        Offset after = Offset.Between(points, probe, probe + 1);
        double change = Math.Pow(after.East - before.East, 2) + Math.Pow(after.North - before.North, 2);
        return change < MostStepChange * MostStepChange * after.SquaredLength ? after : null;
    }

    /// <summary>
    /// The distance to the nearest point that lies to the side of a direction; infinite if none does. A point that is
    /// far nearer than any on the other side belongs to a repeat of the same line.
    /// </summary>
    private static double SidewaysDistance(PointSet points, int probe, Offset direction)
    {
        double[] eastings = points.Eastings;
        double[] northings = points.Northings;
        Span<double> leastBySide = [double.PositiveInfinity, double.PositiveInfinity];
        for (int i = 0; i < eastings.Length; i++)
        {
            double dx = eastings[i] - eastings[probe];
            double dy = northings[i] - northings[probe];
            double squared = dx * dx + dy * dy;
            double dot = dx * direction.East + dy * direction.North;
            if (dot * dot >= MostSidewaysCosineSquared * squared * direction.SquaredLength)
                continue;
            int side = dx * direction.North > dy * direction.East ? 0 : 1;
            leastBySide[side] = Math.Min(leastBySide[side], squared);
        }

        double nearer = Math.Sqrt(Math.Min(leastBySide[0], leastBySide[1]));
        double farther = Math.Sqrt(Math.Max(leastBySide[0], leastBySide[1]));
        return double.IsFinite(farther) && farther > LeastRepeatRatio * nearer ? farther : nearer;
    }

    private double SupportedCell()
    {
        if (IsSingleLine)
            return Math.Max(2 * Along, Extent / MostCellsAlongSingleLine);
        return Across / (HasLines ? CellsPerLineSpacing : CellsPerScatteredSpacing);
    }

    private readonly record struct Offset(double East, double North, double SquaredLength)
    {
        public static Offset Between(PointSet points, int from, int to)
        {
            double east = points.Eastings[to] - points.Eastings[from];
            double north = points.Northings[to] - points.Northings[from];
            return new Offset(east, north, east * east + north * north);
        }
    }
}
