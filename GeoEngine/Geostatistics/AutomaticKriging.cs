using GisAem.GeoEngine.Spatial;
using MathNet.Numerics.Statistics;

namespace GisAem.GeoEngine.Geostatistics;

/// <summary>Kriging of flight-line data with no choices to make.</summary>
internal static class AutomaticKriging
{
    /// <summary>The most points that an estimate uses.</summary>
    public const int Neighbours = 24;

    /// <summary>A model has three numbers to fit.</summary>
    private const int FewestBins = 3;

    /// <summary>Pairs beyond these are sampled, since every field needs a variogram of its own.</summary>
    private const double MostPairs = 5e6;

    private const double CutoffInLineSpacings = 8;

    /// <summary>
    /// The side, in metres, of the blocks to average the points over; zero for none. The nearest points of a dense line
    /// all lie on that line, and means over blocks bring the next lines into reach.
    /// </summary>
    public static double BlockFor(SurveySpacing sampling, double cell)
    {
        if (sampling.HasLines)
            return Math.Max(cell, sampling.Across / 2);
        return sampling.IsSingleLine ? cell : 0;
    }

    /// <summary>An exponential model. Too few points give a pure nugget.</summary>
    /// <param name="cutoff">The longest lag to fit, in metres: about what a neighbourhood spans.</param>
    public static VariogramModel Fit(PointSet points, double[] values, double cutoff, Work work)
    {
        ExperimentalVariogram variogram = new(cutoff, KrigingDefaults.BinWidth(cutoff)) { MostPairs = MostPairs };
        VariogramBin[] bins = variogram.Of(points, values, work).Bins;
        if (bins.Length >= FewestBins)
            return new VariogramFit().To(bins);

        double variance = values.Where(double.IsFinite).DefaultIfEmpty().PopulationVariance();
        return new VariogramModel(VariogramShape.Exponential, Sill: 0, Range: cutoff, Nugget: variance);
    }

    /// <summary>A grid for each field, by a variogram of its own. NaN values are left out.</summary>
    /// <param name="wanted">The cells to estimate; the others stay empty. Null estimates all.</param>
    public static Grid[] Interpolate(
        GridGeometry geometry,
        PointSet points,
        IReadOnlyList<double[]> fields,
        SurveySpacing sampling,
        bool[]? wanted,
        Work work
    )
    {
        PointGroups blocks = new(points, BlockFor(sampling, geometry.Cell));
        double cutoff = CutoffFor(sampling);
        var grids = new Grid[fields.Count];
        for (int field = 0; field < grids.Length; field++)
        {
            double[] means = blocks.Means(fields[field]);
            VariogramModel model = Fit(blocks.Centres, means, cutoff, work with { Progress = null });

            int[] present = [.. Enumerable.Range(0, means.Length).Where(i => double.IsFinite(means[i]))];
            double[] values = Array.ConvertAll(present, i => means[i]);
            Kriging kriging = new(blocks.Centres.Subset(present), new KrigingPlan(model, Neighbours));
            Work part = work.Part((double)field / fields.Count, (field + 1.0) / fields.Count);
            grids[field] = kriging.On(geometry, wanted, [values], part).Estimates[0];
        }
        return grids;
    }

    /// <summary>
    /// A few line spacings, but no more than half the survey; on a single line, a fifth of its extent.
    /// </summary>
    private static double CutoffFor(SurveySpacing sampling)
    {
        if (sampling.IsSingleLine)
            return sampling.Extent / 5;
        return Math.Min(CutoffInLineSpacings * sampling.Across, sampling.Extent / 2);
    }
}
