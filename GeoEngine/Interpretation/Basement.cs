using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>
/// Picks the depth to basement by a threshold of conductivity, and filters it along the lines, after Brodie and Fisher
/// (2008), section 6.5.
/// </summary>
/// <param name="Threshold">S/m.</param>
/// <param name="Conductive">The base conducts better than its cover, as Palaeogene clay or saline water does.</param>
/// <param name="MedianLength">Metres along the line, of the median filter that comes first.</param>
/// <param name="MeanLength">Metres along the line, of the averaging filter that follows.</param>
internal sealed record Basement(double Threshold, bool Conductive, double MedianLength, double MeanLength)
{
    /// <summary>S/m.</summary>
    public const double DefaultThreshold = 0.1;

    // Metres: their filters, and the line spacing that they had. Closer lines get shorter filters in proportion.
    private const double PublishedMedianLength = 625;
    private const double PublishedMeanLength = 1225;
    private const double PublishedLineSpacing = 200;

    // Filtering depth must move the picks less than this share as far as filtering elevation does, with metres to
    // spare.
    private const double PlainlyBetterShare = 0.5;
    private const double PlainlyBetterMargin = 0.25;

    private const int StretchesSampled = 50;

    /// <summary>The filters act on depth, as suits a base of weathering, and not on elevation.</summary>
    public bool FollowsGround { get; init; }

    /// <summary>
    /// A resistive basement at the usual threshold, with filters that suit the survey's line spacing.
    /// </summary>
    public static Basement DefaultFor(ModelSet models)
    {
        // Scattered soundings without line names have no order to filter along.
        SurveySpacing sampling = SurveySpacing.Measure(models.Points);
        bool hasOrder = sampling.HasLines || sampling.IsSingleLine || models.Models[0].Line is not null;
        double share = hasOrder ? double.MinNumber(1, sampling.Across / PublishedLineSpacing) : 0;
        return new Basement(
            DefaultThreshold,
            Conductive: false,
            PublishedMedianLength * share,
            PublishedMeanLength * share
        );
    }

    /// <summary>
    /// The depth from which a model stays beyond the threshold, down to its depth of investigation; NaN if there is
    /// none.
    /// </summary>
    public double Pick(LayeredEarth earth, double depthOfInvestigation)
    {
        double pick = double.NaN;
        double top = 0;
        for (int layer = 0; layer < earth.Count; layer++)
        {
            // An unknown depth of investigation is NaN, and stops nothing.
            if (top >= depthOfInvestigation)
                break;
            pick = IsBasement(earth.Conductivities[layer]) ? double.MinNumber(pick, top) : double.NaN;
            if (layer < earth.Thicknesses.Length)
                top += earth.Thicknesses[layer];
        }
        return pick;
    }

    /// <summary>The unfiltered pick at a sounding; NaN if it has no model.</summary>
    public double Pick(ModelPoint model)
    {
        if (model.Earth is null)
            return double.NaN;
        return model.Picks?.At(Threshold) ?? Pick(model.Earth, model.DepthOfInvestigation);
    }

    /// <summary>
    /// The top of the first layer beyond the threshold that begins at a depth or below; NaN if none does.
    /// </summary>
    public double FirstBelow(LayeredEarth earth, double depth)
    {
        double top = 0;
        for (int layer = 1; layer < earth.Count; layer++)
        {
            top += earth.Thicknesses[layer - 1];
            if (top >= depth && IsBasement(earth.Conductivities[layer]))
                return top;
        }
        return double.NaN;
    }

    /// <summary>How many of some conductivities lie on the basement's side of the threshold.</summary>
    public int CountBeyond(ReadOnlySpan<double> conductivities)
    {
        int count = 0;
        foreach (double conductivity in conductivities)
            count += IsBasement(conductivity) ? 1 : 0;
        return count;
    }

    /// <summary>Filtered depths for one stretch of line. A stretch without elevations is filtered by depth.</summary>
    public double[] Along(FlightLine stretch, ModelSet set)
    {
        ModelPoint[] models = Array.ConvertAll(stretch.Indices, i => set.Models[i]);
        bool byElevation =
            !FollowsGround && models.Count(model => double.IsFinite(model.Elevation)) > models.Length / 2;
        double[] grounds = Array.ConvertAll(models, model => byElevation ? model.Elevation : 0);
        double[] levels = [.. models.Select((model, i) => grounds[i] - Pick(model))];

        double step = stretch.Step;
        double[] despiked = RunningFilters.Median(levels, RunningFilters.Window(MedianLength, step));
        double[] smooth = RunningFilters.Mean(despiked, RunningFilters.Window(MeanLength, step));
        return [.. smooth.Select((level, i) => Math.Max(0, grounds[i] - level))];
    }

    /// <summary>The filtered depth at every sounding.</summary>
    public double[] Depths(ModelSet models, IReadOnlyList<FlightLine> stretches, Work work)
    {
        double[] depths = new double[models.Models.Length];
        work.For(stretches.Count, FilterStretch);
        return depths;

        void FilterStretch(int number)
        {
            FlightLine stretch = stretches[number];
            foreach (var (index, depth) in stretch.Indices.Zip(Along(stretch, models)))
                depths[index] = depth;
        }
    }

    /// <summary>Whether the picks plainly follow the ground, so that the filters should act on their depth.</summary>
    public bool PlainlyFollowsGround(ModelSet models, IReadOnlyList<FlightLine> stretches)
    {
        double byDepth = (this with { FollowsGround = true }).Movement(models, stretches);
        double byElevation = (this with { FollowsGround = false }).Movement(models, stretches);
        return byDepth < PlainlyBetterShare * byElevation - PlainlyBetterMargin;
    }

    private bool IsBasement(double conductivity) => Conductive ? conductivity > Threshold : conductivity < Threshold;

    // The rms distance by which the filters move the picks, on some of the stretches.
    private double Movement(ModelSet models, IReadOnlyList<FlightLine> stretches)
    {
        int stride = stretches.Count / StretchesSampled + 1;
        List<double> moves = [];
        for (int number = 0; number < stretches.Count; number += stride)
        {
            FlightLine stretch = stretches[number];
            moves.AddRange(
                stretch.Indices.Zip(Along(stretch, models), (index, depth) => depth - Pick(models.Models[index]))
            );
        }
        return Math.Sqrt(moves.Where(double.IsFinite).DefaultIfEmpty().Average(move => move * move));
    }
}
