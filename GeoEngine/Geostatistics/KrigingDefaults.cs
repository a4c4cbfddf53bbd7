using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Geostatistics;

/// <summary>How variograms are measured, and how many points an estimate uses, where the user does not say.</summary>
internal static class KrigingDefaults
{
    /// <summary>Up to this many points, every estimate uses them all.</summary>
    public const int AllPointsUpTo = 500;

    /// <summary>Where there are more points than that, kriging uses this many of the nearest.</summary>
    public const int Neighbours = 40;

    /// <summary>Degrees from its direction that a pair of a directional variogram may lie.</summary>
    public const double Tolerance = 22.5;

    private const int Bins = 15;

    // A cross-validation solves a system for every point, so it uses no more neighbours than this.
    private const int MostValidationNeighbours = 100;

    // Metres.
    private const double LeastCutoff = 1;

    // A variogram reaches over this part of the diagonal of its points, or, for kriging, over this many line spacings.
    private const int DiagonalOverCutoff = 3;
    private const int SpacingsForKriging = 15;

    /// <summary>How many of the nearest points an estimate uses.</summary>
    public static int NeighboursFor(int points) => points <= AllPointsUpTo ? points : Neighbours;

    /// <summary>Metres: a third of the diagonal of the points.</summary>
    public static double Cutoff(PointSet points)
    {
        double width = points.Eastings.Max() - points.Eastings.Min();
        double height = points.Northings.Max() - points.Northings.Min();
        return Math.Max(LeastCutoff, double.Hypot(width, height) / DiagonalOverCutoff);
    }

    /// <summary>
    /// Metres: shorter than <see cref="Cutoff"/> in a large survey, since estimates depend on near points alone.
    /// </summary>
    public static double CutoffForKriging(PointSet points)
    {
        SurveySpacing sampling = SurveySpacing.Measure(points);
        double near = SpacingsForKriging * sampling.Across;
        return !sampling.IsSingleLine && near < sampling.Extent / DiagonalOverCutoff ? near : Cutoff(points);
    }

    /// <summary>Metres: the width of a variogram's bins.</summary>
    public static double BinWidth(double cutoff) => cutoff / Bins;

    /// <summary>The plan by which each point is estimated from the others.</summary>
    public static KrigingPlan ForValidation(KrigingPlan plan) =>
        plan with
        {
            Block = 0,
            Neighbours = Math.Min(plan.Neighbours, MostValidationNeighbours),
        };
}
