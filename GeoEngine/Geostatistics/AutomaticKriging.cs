using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Geostatistics;

/// <summary>Kriging of flight-line data with no choices to make.</summary>
internal static class AutomaticKriging
{
    public const int Neighbours = 24;

    /// <summary>The nearest points of a dense line all lie on that line. Means over blocks of this side bring the next lines into reach.</summary>
    public static double BlockFor(Sampling sampling, double cell) =>
        sampling.HasLines ? Math.Max(cell, sampling.Across / 2)
        : sampling.IsSingleLine ? cell
        : 0;

    /// <summary>An exponential model, fitted over the lags that a neighbourhood spans. Too few points give a pure nugget.</summary>
    public static VariogramModel Fit(PointSet points, double[] values, double cutoff, Work work)
    {
        VariogramBin[] bins = new ExperimentalVariogram(cutoff, cutoff / 15) { MostPairs = 5e6 }
            .Of(points, values, work)
            .Bins;
        return bins.Length >= 3
            ? new VariogramFit().To(bins)
            : new(
                VariogramShape.Exponential,
                0,
                cutoff,
                MathNet.Numerics.Statistics.Statistics.PopulationVariance(
                    values.Where(double.IsFinite).DefaultIfEmpty()
                )
            );
    }

    /// <summary>Each field has its own variogram.</summary>
    public static Grid[] Interpolate(
        GridGeometry geometry,
        PointSet points,
        IReadOnlyList<double[]> fields,
        Sampling sampling,
        bool[]? wanted,
        Work work
    )
    {
        PointGroups blocks = new(points, BlockFor(sampling, geometry.Cell));
        double cutoff = sampling.IsSingleLine
            ? sampling.Extent / 5
            : Math.Min(8 * sampling.Across, sampling.Extent / 2);
        return
        [
            .. fields.Select(
                (field, f) =>
                {
                    double[] means = blocks.Means(field);
                    int[] present = [.. Enumerable.Range(0, means.Length).Where(i => double.IsFinite(means[i]))];
                    Kriging kriging = new(
                        blocks.Centres.Subset(present),
                        new(Fit(blocks.Centres, means, cutoff, work with { Progress = null }), Neighbours)
                    );
                    return kriging
                        .On(
                            geometry,
                            wanted,
                            [Array.ConvertAll(present, i => means[i])],
                            work.Part((double)f / fields.Count, (f + 1.0) / fields.Count)
                        )
                        .Estimates[0];
                }
            ),
        ];
    }
}
