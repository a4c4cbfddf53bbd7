using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Spatial;

/// <summary>How a survey covers the ground, measured from positions alone, so that tie lines and line names do not matter.</summary>
/// <param name="Along">The typical distance to the nearest neighbour.</param>
/// <param name="Across">The typical distance to the next point sideways: the line spacing. NaN for a single line.</param>
/// <param name="Extent">The diagonal of the bounding box.</param>
internal sealed record Sampling(double Along, double Across, double Extent)
{
    private const int Probes = 200;

    public bool IsSingleLine => double.IsNaN(Across);

    public bool HasLines => Across > 2.5 * Along;

    /// <summary>A fifth of the line spacing, as at Billabong Creek (40 m for 200 m), to a round number.</summary>
    public double DefaultCell =>
        Round(Math.Max(IsSingleLine ? Math.Max(2 * Along, Extent / 500) : Across / (HasLines ? 5 : 3), Extent / 2500));

    /// <summary>Far enough to bridge one missing line, or the gaps among scattered points.</summary>
    public double DefaultBlanking(double cell) =>
        IsSingleLine ? Math.Max(4 * cell, Along) : Math.Max(1.5 * cell, Across * (HasLines ? 1 : 3));

    public static Sampling Measure(PointSet points)
    {
        double extent = double.Hypot(
            points.Eastings.Max() - points.Eastings.Min(),
            points.Northings.Max() - points.Northings.Min()
        );
        if (extent == 0)
            return new(1, double.NaN, 1);
        int count = Math.Min(Probes, points.Count);
        // A golden-ratio sequence cannot fall into step with the lines, as a fixed stride can.
        var probes = Enumerable
            .Range(0, count)
            .Select(i => Probe(points, count == points.Count ? i : (int)(i * 0.6180339887 % 1 * points.Count)))
            .ToArray();
        bool area = probes.Count(probe => double.IsFinite(probe.Across)) > count / 2;
        return new(
            Robust.Median(probes.Select(probe => probe.Along)),
            area ? Robust.Median(probes.Select(probe => probe.Across)) : double.NaN,
            extent
        );
    }

    /// <summary>The nearest of 1, 2, 2.5, 4, 5 and 8 times a power of ten.</summary>
    public static double Round(double value)
    {
        int exponent = (int)Math.Floor(Math.Log10(value));
        double step = ((double[])[1, 2, 2.5, 4, 5, 8, 10]).MinBy(candidate =>
            Math.Abs(Math.Log10(candidate / value) + exponent)
        );
        return exponent >= 0 ? step * Math.Pow(10, exponent) : step / Math.Pow(10, -exponent);
    }

    private static (double Along, double Across) Probe(PointSet points, int centre)
    {
        double[] x = points.Eastings,
            y = points.Northings;
        double nearest = double.PositiveInfinity,
            alongX = 0,
            alongY = 0,
            sideways = double.PositiveInfinity;
        for (int i = 0; i < x.Length; i++)
        {
            double dx = x[i] - x[centre],
                dy = y[i] - y[centre],
                squared = dx * dx + dy * dy;
            if (squared < nearest && squared > 0)
                (nearest, alongX, alongY) = (squared, dx, dy);
        }
        for (int i = 0; i < x.Length; i++)
        {
            // Within 30° of square to the line.
            double dx = x[i] - x[centre],
                dy = y[i] - y[centre],
                squared = dx * dx + dy * dy,
                along = dx * alongX + dy * alongY;
            if (squared < sideways && along * along < 0.25 * squared * nearest)
                sideways = squared;
        }
        return (Math.Sqrt(nearest), Math.Sqrt(sideways));
    }
}
