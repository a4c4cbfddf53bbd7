using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;

namespace GisAem.GeoEngine.Sampling;

/// <summary>How deep a posterior is decided by its data, and the reasons to doubt it.</summary>
/// <param name="layers">The posterior on the layers of the best fit.</param>
internal sealed class PosteriorDoubts(FittedModel fit, LayerStatistics[] layers, EarthPrior prior)
{
    // A layer is seen while its band is no wider than this share of the prior's.
    private const double WidestSeen = 0.625;

    // A median within this share of the range from one of its ends is held there.
    private const double NearLimit = 0.03;

    // The best fit is far past the range at this many times its top.
    private const double FarPast = 1.5;

    private readonly double[] _tops = fit.Earth.Tops();

    /// <summary>
    /// Metres: the depth from which the bands stay nearly as wide as the prior's. It is no deeper than that of the best
    /// fit, since a deep conductor that only soaks up errors in the data has a narrow band too.
    /// </summary>
    public double DepthOfInvestigation
    {
        get
        {
            int firstUnseen = Array.FindLastIndex(layers, IsNarrow) + 1;
            return Math.Min(fit.DepthOfInvestigation, _tops[Math.Min(firstUnseen, _tops.Length - 1)]);
        }
    }

    /// <summary>The worst <see cref="ChainAgreement"/> above that depth, or else that of the top layer.</summary>
    public double Agreement => Seen.DefaultIfEmpty(layers[0]).Max(layer => layer.Agreement);

    private LayerStatistics[] Seen
    {
        get
        {
            double depth = DepthOfInvestigation;
            return layers[.._tops.Count(top => top < depth)];
        }
    }

    /// <summary>The flags, given the robust Φd of a typical sample.</summary>
    public SoundingFlags Flags(double misfit)
    {
        SoundingFlags flags = Doubts.AboutFit(misfit) | (fit.Flags & SoundingFlags.Outliers);
        if (DepthOfInvestigation == 0)
            flags |= SoundingFlags.Blind;
        if (Agreement > ChainAgreement.Tolerable)
            flags |= SoundingFlags.Unconverged;
        if (Seen.Any(IsAtLimit) || FitPassesPrior())
            flags |= SoundingFlags.AtPriorLimit;
        return flags;
    }

    /// <summary>A posterior's geometry has no bounds, but is flagged where it passes those of a fit.</summary>
    public static SoundingFlags AboutGeometry(
        SoundingGeometry median,
        SoundingGeometry measured,
        IEnumerable<SolvedGeometry> solved
    )
    {
        bool isPast = solved.Any(unknown =>
            Math.Abs(median[unknown.Element] - measured[unknown.Element]) > unknown.Bound
        );
        return isPast ? SoundingFlags.GeometryAtBound : SoundingFlags.None;
    }

    private bool IsNarrow(LayerStatistics layer) => layer.Logs.P90 - layer.Logs.P10 <= WidestSeen * prior.BandDecades;

    // A conductor far past the range does not press on it: the noise factor grows to hide it.
    private bool FitPassesPrior()
    {
        IEnumerable<double> seen = fit.Earth.Conductivities.Take(_tops.Count(top => top < fit.DepthOfInvestigation));
        return seen.Any(conductivity => conductivity > FarPast * prior.Highest);
    }

    private bool IsAtLimit(LayerStatistics layer) =>
        prior.ShareBelow(double.Exp10(layer.Logs.Median)) is < NearLimit or > 1 - NearLimit;
}
