using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>The cells of a clay model, and which of them the soundings and the bores may fill.</summary>
internal sealed class VoxelSpace
{
    // Enough for the ground not to overshoot between the lines.
    private const double TerrainTension = 0.5;

    // However far apart the lines are, a sounding reaches no more than this many search radii.
    private const double MostReachInRadii = 2;

    private static readonly double MostVoxels = 4.0 * Limits.GridCells;

    private readonly GridPlan _plan;

    // Metres: what it takes to bridge the gaps between the survey's lines.
    private readonly double _bridgingDistance;

    /// <summary>Refuses a model that would be too large.</summary>
    /// <param name="radius">The search radius around a bore, in metres.</param>
    public VoxelSpace(GridPlan plan, int intervals, double radius)
    {
        if ((double)plan.Geometry.Count * intervals > MostVoxels)
        {
            throw new InputException(
                $"The model would have over {MostVoxels:N0} voxels. Give a larger --cell, or fewer intervals."
            );
        }

        _plan = plan;
        _bridgingDistance = plan.Sampling.DefaultBlanking(plan.Geometry.Cell);
        BoreReach = radius;
        SoundingReach = Math.Min(_bridgingDistance, MostReachInRadii * radius);
    }

    public GridGeometry Geometry => _plan.Geometry;

    /// <summary>Metres from a sounding, within which voxels are estimated.</summary>
    public double SoundingReach { get; }

    /// <summary>
    /// Metres from a bore, likewise. It is the whole search radius, so that bores close gaps in the survey.
    /// </summary>
    public double BoreReach { get; }

    /// <summary>Whether any sounding has a ground elevation.</summary>
    public static bool HasElevations(ModelSet models) => models.Models.Any(model => double.IsFinite(model.Elevation));

    /// <summary>
    /// The ground's elevation from soundings and bores, or zero unless <see cref="HasElevations"/>. It is empty out of
    /// their reach, and outside the plan's mask.
    /// </summary>
    public Grid Terrain(ModelSet models, Borehole[] bores, Work work)
    {
        PointSet collars = Borehole.Collars(bores);
        PointSet points = new(
            [.. models.Points.Eastings, .. collars.Eastings],
            [.. models.Points.Northings, .. collars.Northings]
        );
        double[] elevations = HasElevations(models)
            ? [.. models.Models.Select(model => model.Elevation), .. bores.Select(bore => bore.Elevation)]
            : new double[points.Count];
        Grid terrain = MinimumCurvature.Interpolate(Geometry, points, [elevations], TerrainTension, work)[0];

        double reach = Math.Max(_bridgingDistance, BoreReach) + Geometry.Cell;
        Blanking.Apply(terrain, Blanking.Near(Geometry, points, reach));
        if (_plan.KeptCells() is { } kept)
            Blanking.Apply(terrain, kept);
        return terrain;
    }
}
