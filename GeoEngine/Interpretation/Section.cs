using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Sampling;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>
/// A vertical section, as columns of equal width along a path. A column is null where there are no data.
/// </summary>
/// <param name="HasElevations">False if the ground's elevation is not known, and levels are minus the depth.</param>
internal sealed record Section(SectionPath Path, SectionColumn?[] Columns, bool HasElevations)
{
    // What is shown reaches this many times the depth of investigation, taken as at least some metres.
    private const double ShownOverSeen = 1.15;
    private const double LeastSeen = 10;

    // This share of the columns may reach below what is shown.
    private const double DeepestQuantile = 0.05;

    // The room above the ground, as a share of the height.
    private const double Headroom = 0.07;

    /// <summary>The width of a column, in metres.</summary>
    public double Width => Path.Length / Columns.Length;

    /// <summary>The columns that have data.</summary>
    public IEnumerable<SectionColumn> Present => Columns.OfType<SectionColumn>();

    /// <summary>The distance along the path to the middle of a column.</summary>
    public double DistanceOf(int column) => (column + 0.5) * Width;

    /// <summary>
    /// The levels worth showing: down to a little below the depth of investigation. There must be some data.
    /// </summary>
    public LevelRange ShownLevels()
    {
        double highest = Present.Max(column => column.Ground);
        double lowest = Robust.Quantile(Present.Select(LowestShown), DeepestQuantile);
        return new LevelRange(lowest, highest + Headroom * Math.Max(1, highest - lowest));
    }

    private static double LowestShown(SectionColumn column)
    {
        double endOfValues = column.Levels[Array.FindLastIndex(column.Values, double.IsFinite) + 1];
        double belowSeen = column.Ground - ShownOverSeen * Math.Max(LeastSeen, column.DepthOfInvestigation);
        return double.MaxNumber(endOfValues, belowSeen);
    }
}

/// <summary>One place on a section. Levels are in metres, upward.</summary>
/// <param name="Levels">The boundaries from the top down; one more than there are values.</param>
internal sealed record SectionColumn(double Ground, double[] Levels, double[] Values)
{
    public double DepthOfInvestigation { get; init; } = double.NaN;

    public double BasementDepth => BasementBand?.Median ?? double.NaN;

    /// <summary>Φd.</summary>
    public double Misfit { get; init; } = double.NaN;

    /// <summary>Metres: the basement's depth. Its P10 and P90 are NaN unless it was picked from posteriors.</summary>
    public Percentiles? BasementBand { get; init; }

    /// <summary>Of posteriors: for each value, from 0 where only the prior speaks to 1 where the data decide.</summary>
    public double[]? Certainties { get; init; }

    /// <summary>The value at a level; NaN in the air and below the last boundary.</summary>
    public double At(double level) => LayerAt(level) is { } layer ? Values[layer] : double.NaN;

    /// <summary>The certainty at a level in the ground. It is 0 below the depth of investigation.</summary>
    public double CertaintyAt(double level)
    {
        if (Ground - level > DepthOfInvestigation)
            return 0;
        return Certainties is not null && LayerAt(level) is { } layer ? Certainties[layer] : 1;
    }

    private int? LayerAt(double level)
    {
        int layer = Array.FindLastIndex(Levels, top => top >= level);
        return level <= Ground && layer >= 0 && layer < Values.Length ? layer : null;
    }
}

/// <summary>The bottom and the top of a picture, in metres upward.</summary>
internal readonly record struct LevelRange(double Low, double High);
