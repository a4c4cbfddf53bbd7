using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// The nodes of an earlier run's translator. The user may have moved, changed or deleted any of them.
/// </summary>
internal sealed class ScatteredTranslators
{
    // The nodes of each interval, from the top down.
    private readonly IGrouping<Slice, TranslatorNode>[] _levels;

    /// <param name="nodes">At least one.</param>
    public ScatteredTranslators(IEnumerable<TranslatorNode> nodes)
    {
        _levels =
        [
            .. nodes
                .GroupBy(node => node.Slice)
                .OrderBy(level => level.Key.ByElevation ? -level.Key.Top : level.Key.Top),
        ];
    }

    /// <summary>Whether the nodes' intervals are between elevations, rather than depths.</summary>
    public bool ByElevation => _levels[0].Key.ByElevation;

    /// <summary>The tops and bottoms of those intervals.</summary>
    public SliceBoundaries Boundaries =>
        new([.. _levels.SelectMany(level => new[] { level.Key.Top, level.Key.Bottom })], ByElevation);

    /// <summary>
    /// For each node of a lattice, the nearest of these in the nearest interval. So deleted nodes and other intervals
    /// do no harm.
    /// </summary>
    public TranslatorNode[] NearestTo(TranslatorGrid lattice)
    {
        List<TranslatorNode> nearest = new(lattice.Count);
        foreach (Slice slice in lattice.Slices)
        {
            TranslatorNode[] level = NearestLevel(slice);
            PointSet places = new(
                Array.ConvertAll(level, node => node.Easting),
                Array.ConvertAll(level, node => node.Northing)
            );
            PointIndex index = new(places);
            for (int node = 0; node < lattice.PerSlice; node++)
            {
                Neighbour found = index.Nearest(lattice.EastingOf(node), lattice.NorthingOf(node))!.Value;
                nearest.Add(level[found.Index]);
            }
        }
        return [.. nearest];
    }

    // Intervals are as near as their middles are.
    private TranslatorNode[] NearestLevel(Slice slice) =>
        [.. _levels.MinBy(level => Math.Abs(level.Key.Top + level.Key.Bottom - slice.Top - slice.Bottom))!];
}

/// <summary>A translator at a place in an interval.</summary>
/// <param name="Factors">Its uncertainty; NaN if that is not known.</param>
internal sealed record TranslatorNode(
    double Easting,
    double Northing,
    Slice Slice,
    Translator Translator,
    CutoffFactors Factors
)
{
    /// <summary>Whether its interval has a thickness, and its cut-offs are positive and in order.</summary>
    public bool IsValid => Slice.Thickness > 0 && Translator.Low > 0 && Translator.Up > Translator.Low;
}
