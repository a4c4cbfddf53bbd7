using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>A bore's conductivity log.</summary>
/// <param name="Depths">Metres, increasing. There is at least one.</param>
/// <param name="Conductivities">The apparent conductivity at each depth, in S/m.</param>
internal sealed record InductionLog(double[] Depths, double[] Conductivities)
{
    /// <summary>Metres. A longer stretch without samples leaves a model of the log to guess at that ground.</summary>
    public const double LongestHarmlessGap = 10;

    /// <summary>The depth of the last sample.</summary>
    public double Bottom => Depths[^1];

    /// <summary>The median distance between samples; 1 m if that is not above zero.</summary>
    public double Step()
    {
        double median = Robust.Median(Depths.Zip(Depths.Skip(1), (above, below) => below - above));
        return median > 0 ? median : 1;
    }

    /// <summary>Whether much ground went unlogged, at the top or between two samples.</summary>
    public bool HasLongGap()
    {
        IEnumerable<double> gaps = Depths.Zip(Depths.Prepend(0), (depth, above) => depth - above);
        return gaps.Max() > LongestHarmlessGap;
    }

    /// <summary>
    /// The plain mean of the readings between two depths; NaN unless they cover half of that interval.
    /// </summary>
    public double Mean(double top, double bottom)
    {
        int first = SamplesAbove(top);
        int end = SamplesAbove(bottom);
        if (end <= first)
            return double.NaN;

        double meanStep = (Depths[^1] - Depths[0]) / Math.Max(1, Depths.Length - 1);
        double covered = Depths[end - 1] - Depths[first] + meanStep;
        return covered >= (bottom - top) / 2 ? Conductivities[first..end].Average() : double.NaN;
    }

    private int SamplesAbove(double depth)
    {
        int place = Array.BinarySearch(Depths, depth);
        return place < 0 ? ~place : place;
    }
}
