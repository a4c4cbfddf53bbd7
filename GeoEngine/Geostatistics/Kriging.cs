using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Geostatistics;

/// <param name="Neighbours">The most points that an estimate uses.</param>
/// <param name="Block">The side of the square whose mean is estimated, from 4 × 4 points; zero estimates at a point.</param>
internal sealed record KrigingPlan(
    VariogramModel Model,
    int Neighbours,
    double Radius = double.PositiveInfinity,
    double Block = 0
);

/// <summary>
/// Ordinary kriging. Points in the same place are merged. Weights depend on positions alone, so any number of fields share them.
/// It is immutable; each thread takes its own <see cref="KrigingWeights"/>.
/// </summary>
internal sealed class Kriging
{
    // Without a nugget, a Gaussian covariance is singular to rounding and swings wildly between close points.
    private const double LeastGaussianNugget = 1e-3,
        LeastNugget = 1e-11;

    /// <param name="errorVariances">Of each point's value; they are added to the diagonal.</param>
    public Kriging(PointSet points, KrigingPlan plan, double[]? errorVariances = null)
    {
        VariogramModel model = plan.Model;

        // Usually no two points share a place, so their index is built while that is checked.
        Task<PointIndex> unmerged = Task.Run(() => new PointIndex(points));
        Places = new(points, 0);
        Index = Places.Count == points.Count ? unmerged.GetAwaiter().GetResult() : new(Places.Centres);
        Merged = points.Count - Places.Count;
        Plan = plan with { Neighbours = Math.Min(plan.Neighbours, Places.Count) };
        (Along, Across, Origin) = (
            new double[Places.Count],
            new double[Places.Count],
            points.Count > 0 ? (points.Eastings[0], points.Northings[0]) : default
        );
        double least =
            model.Sill + model.Nugget > 0
                ? model.Sill * (model.Shape == VariogramShape.Gaussian ? LeastGaussianNugget : LeastNugget)
                : 1e-30;
        Diagonal = errorVariances is null ? new double[Places.Count] : Places.Means(errorVariances);
        for (int place = 0; place < Places.Count; place++)
        {
            (Along[place], Across[place]) = model.InRanges(
                Places.Centres.Eastings[place] - Origin.X,
                Places.Centres.Northings[place] - Origin.Y
            );
            Diagonal[place] =
                model.Sill
                + Math.Max(least, model.Nugget + (Diagonal[place] > 0 ? Diagonal[place] / Places[place].Length : 0));
        }
    }

    /// <summary>How many points shared their place with an earlier one.</summary>
    public int Merged { get; }

    internal KrigingPlan Plan { get; }

    internal PointGroups Places { get; }

    internal PointIndex Index { get; }

    internal (double X, double Y) Origin { get; }

    internal double[] Along { get; }

    internal double[] Across { get; }

    internal double[] Diagonal { get; }

    /// <summary>An estimate of each field, and the kriging variance, at each target; NaN where no point is in reach.</summary>
    /// <param name="leaveOut">Cross-validation: a point at the target itself is not used.</param>
    public (double[][] Estimates, double[] Variances) At(
        PointSet targets,
        IReadOnlyList<double[]> fields,
        Work work,
        bool leaveOut = false
    )
    {
        const int Batch = 64;
        double[][] estimates = [.. fields.Select(_ => new double[targets.Count])];
        double[] variances = new double[targets.Count];
        work.For(
            (targets.Count + Batch - 1) / Batch,
            () => new KrigingWeights(this),
            (batch, weights) =>
            {
                for (int t = batch * Batch; t < Math.Min(targets.Count, (batch + 1) * Batch); t++)
                {
                    variances[t] = weights.Solve(targets.Eastings[t], targets.Northings[t], leaveOut);
                    for (int f = 0; f < estimates.Length; f++)
                        estimates[f][t] = weights.Estimate(fields[f]);
                }
            }
        );
        return (estimates, variances);
    }

    /// <param name="wanted">The cells to estimate; the others stay empty.</param>
    public (Grid[] Estimates, Grid Variance) On(
        GridGeometry geometry,
        bool[]? wanted,
        IReadOnlyList<double[]> fields,
        Work work
    )
    {
        int[] cells = [.. Enumerable.Range(0, geometry.Count).Where(cell => wanted?[cell] != false)];
        var (estimates, variances) = At(
            new(
                Array.ConvertAll(cells, cell => geometry.Easting(cell % geometry.Columns)),
                Array.ConvertAll(cells, cell => geometry.Northing(cell / geometry.Columns))
            ),
            fields,
            work
        );
        return (Array.ConvertAll(estimates, ToGrid), ToGrid(variances));

        Grid ToGrid(double[] values)
        {
            Grid grid = Grid.Empty(geometry);
            for (int i = 0; i < cells.Length; i++)
                grid.Values[cells[i]] = (float)values[i];
            return grid;
        }
    }
}
