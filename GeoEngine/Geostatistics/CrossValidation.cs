using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Geostatistics;

/// <summary>Each point as kriged from all the others, which tests both the estimates and their stated errors.</summary>
internal sealed record CrossValidation(double[] Observed, double[] Estimates, double[] Variances)
{
    /// <summary>Each error over its stated standard deviation.</summary>
    public double[] Scores { get; } =
    [.. Observed.Select((value, i) => (value - Estimates[i]) / Math.Sqrt(Variances[i]))];

    public Agreement Agreement => Agreement.Of(Observed, Estimates);

    /// <summary>The rms of the scores: 1 if the stated errors are right.</summary>
    public double ScoreRms => Agreement.Of(new double[Scores.Length], Scores).Rms;

    /// <summary>Leaves out each point in turn.</summary>
    /// <param name="errorVariances">Of each point's own value, if they are known.</param>
    public static CrossValidation Of(
        PointSet points,
        double[] values,
        KrigingPlan plan,
        double[]? errorVariances,
        Work work
    )
    {
        Kriging kriging = new(points, KrigingDefaults.ForValidation(plan), errorVariances);
        var (estimates, variances) = kriging.At(points, [values], work, leaveOut: true);
        return new CrossValidation(values, estimates[0], variances);
    }
}
