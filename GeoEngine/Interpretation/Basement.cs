using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>Brodie and Fisher (2008), section 6.5.</summary>
/// <param name="Conductive">The base conducts better than its cover, as Palaeogene clay or saline water does.</param>
/// <param name="MedianLength">Metres along the line.</param>
internal sealed record Basement(double Threshold, bool Conductive, double MedianLength, double MeanLength)
{
    /// <summary>The filters act on depth, as suits a base of weathering, not on elevation.</summary>
    public bool FollowsGround { get; init; }

    /// <summary>The depth from which the model stays beyond the threshold, down to the depth of investigation; NaN if there is none.</summary>
    public double Pick(LayeredEarth earth, double depthOfInvestigation)
    {
        double pick = double.NaN,
            top = 0;
        for (
            int j = 0;
            j < earth.Count && !(top >= depthOfInvestigation);
            top += j < earth.Count - 1 ? earth.Thicknesses[j] : 0, j++
        )
        {
            bool beyond = Conductive ? earth.Conductivities[j] > Threshold : earth.Conductivities[j] < Threshold;
            pick = beyond ? double.MinNumber(pick, top) : double.NaN;
        }
        return pick;
    }

    /// <summary>Filtered depths for one stretch of line. A stretch without elevations is filtered by depth.</summary>
    public double[] Along(FlightLine stretch, ModelSet set)
    {
        ModelPoint[] models = Array.ConvertAll(stretch.Indices, i => set.Models[i]);
        bool grounded = !FollowsGround && models.Count(model => double.IsFinite(model.Elevation)) > models.Length / 2;
        double[] picks = Array.ConvertAll(models, model =>
            model.Earth is null
                ? double.NaN
                : (grounded ? model.Elevation : 0) - Pick(model.Earth, model.DepthOfInvestigation)
        );
        double step = stretch.Step;
        double[] smooth = RunningFilters.Mean(
            RunningFilters.Median(picks, RunningFilters.Window(MedianLength, step)),
            RunningFilters.Window(MeanLength, step)
        );
        return [.. smooth.Select((elevation, i) => Math.Max(0, (grounded ? models[i].Elevation : 0) - elevation))];
    }

    public double[] Depths(ModelSet models, IReadOnlyList<FlightLine> stretches, Work work)
    {
        double[] depths = new double[models.Models.Length];
        work.For(stretches.Count, s =>
        {
            foreach (var (index, depth) in stretches[s].Indices.Zip(Along(stretches[s], models)))
                depths[index] = depth;
        });
        return depths;
    }

    /// <summary>The rms distance by which the filters move the picks, on some of the stretches.</summary>
    public double Movement(ModelSet models, IReadOnlyList<FlightLine> stretches) =>
        Math.Sqrt(
            stretches
                .Where((_, s) => s % (stretches.Count / 50 + 1) == 0)
                .SelectMany(stretch =>
                    stretch.Indices.Zip(Along(stretch, models), (i, depth) =>
                        models.Models[i] is { Earth: { } earth } model
                            ? depth - Pick(earth, model.DepthOfInvestigation)
                            : double.NaN
                    )
                )
                .Where(double.IsFinite)
                .DefaultIfEmpty()
                .Average(move => move * move)
        );
}
