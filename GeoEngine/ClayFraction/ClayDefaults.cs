using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// What a clay-fraction model uses unless the user says otherwise. "The paper" is Foged et al. (2014).
/// </summary>
internal static class ClayDefaults
{
    /// <summary>Metres from a bore, within which soundings are kriged to it, as in the paper's section 2.2.</summary>
    public const double Radius = 500;

    /// <summary>The width of a voxel in metres, as in its section 3.3.</summary>
    public const double Cell = 100;

    /// <summary>By what factor a cut-off may change from node to node, as in section 3.3.</summary>
    public const double HorizontalFactor = 2;

    /// <summary>By what factor a cut-off may change from interval to interval, as in section 3.3.</summary>
    public const double VerticalFactor = 3;

    /// <summary>By what factor a cut-off may stray from a prior that states no uncertainty.</summary>
    public const double PriorFactor = 2;

    /// <summary>
    /// The standard deviation of the clay fractions of a bore that is not rated: that of quality group 3.
    /// </summary>
    public const double UnratedDeviation = 0.3;

    /// <summary>The groups that the bores are split into for cross-validation.</summary>
    public const int Folds = 5;

    // Nodes are at least the paper's 1 km apart. Over a large area the spacing grows in round steps, so that an
    // interval has no more than about so many of them.
    private const double LeastNodeSpacing = 1000;
    private const double NodeSpacingStep = 500;
    private const int NodesPerInterval = 400;

    // The paper's intervals, in metres. All are made thicker where there would be too many.
    private const double ThinInterval = 4;
    private const double ThickInterval = 2 * ThinInterval;
    private const int MostIntervals = 60;

    // Thin intervals reach this many metres below the low ground, which is this quantile of the elevations.
    private const double ThinDepth = 32;
    private const double LowGroundQuantile = 0.1;

    // Metres below the typical ground, between which the intervals end.
    private const double LeastDepth = 8;
    private const double GreatestDepth = 400;

    // The last boundary of a model with few layers says nothing of how deep it sees, so this many metres are assumed.
    private const double DepthOfFewLayers = 150;

    /// <summary>The depths, in metres, between which clay is added up.</summary>
    public static IReadOnlyList<double> ThicknessDepths { get; } = [0, 30];

    /// <summary>The metres between the translator's nodes, for some soundings.</summary>
    public static double NodeSpacing(PointSet soundings)
    {
        double width = soundings.Eastings.Max() - soundings.Eastings.Min();
        double height = soundings.Northings.Max() - soundings.Northings.Min();
        double evenSpacing = Math.Sqrt(width * height / NodesPerInterval);
        return Math.Max(LeastNodeSpacing, NodeSpacingStep * Math.Ceiling(evenSpacing / NodeSpacingStep));
    }

    /// <summary>
    /// Intervals from the highest ground to as deep as the models typically see: thin near the surface, and twice as
    /// thick below. They go by elevation if most of the models have one.
    /// </summary>
    public static SliceBoundaries Intervals(ModelSet models)
    {
        double[] grounds = models.Field(model => model.Elevation);
        double depth = Math.Clamp(Robust.Median(models.Field(DepthSeen)), LeastDepth, GreatestDepth);
        if (grounds.Count(double.IsFinite) <= grounds.Length / 2)
        {
            // Subtracting from zero gives the surface a depth of 0, where a change of sign would give −0.
            List<double> belowZero = Levels(top: 0, thinBottom: -ThinDepth, bottom: -depth);
            return new SliceBoundaries([.. belowZero.Select(level => 0 - level)], ByElevation: false);
        }

        List<double> elevations = Levels(
            top: grounds.Where(double.IsFinite).Max(),
            thinBottom: Robust.Quantile(grounds, LowGroundQuantile) - ThinDepth,
            bottom: Robust.Median(grounds) - depth
        );
        return new SliceBoundaries([.. elevations], ByElevation: true);
    }

    private static double DepthSeen(ModelPoint model)
    {
        LayeredEarth earth = model.Earth!;
        bool isSmooth = earth.Count >= InversionSettings.FewestSmoothLayers;
        double modelled = isSmooth ? earth.Thicknesses.Sum() : DepthOfFewLayers;
        return double.MinNumber(model.DepthOfInvestigation, modelled);
    }

    /// <summary>Round elevations that fall from at or above the top to at or below the bottom.</summary>
    private static List<double> Levels(double top, double thinBottom, double bottom)
    {
        double finestCount = (top - thinBottom) / ThinInterval + Math.Max(0, thinBottom - bottom) / ThickInterval;
        double thin = ThinInterval * Math.Ceiling(finestCount / MostIntervals);
        List<double> levels = [thin * Math.Ceiling(top / thin)];
        while (levels[^1] > bottom)
        {
            double thickness = levels[^1] > thinBottom ? thin : 2 * thin;
            levels.Add(levels[^1] - thickness);
        }
        return levels;
    }
}

/// <summary>The boundaries between some intervals, in metres: depths, or elevations. They may repeat.</summary>
internal sealed record SliceBoundaries(double[] Values, bool ByElevation);
