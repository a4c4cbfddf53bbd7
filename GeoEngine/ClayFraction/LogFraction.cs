using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Interpretation;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// Ψ_log of Foged et al. (2014): the share of clay in one interval of one bore. These are the data to fit.
/// </summary>
/// <param name="Bore">Its place among the bores.</param>
/// <param name="Slice">Its place among the intervals.</param>
/// <param name="Deviation">The standard deviation of the fraction.</param>
internal readonly record struct LogFraction(int Bore, int Slice, double Fraction, double Deviation)
{
    public double Variance => Deviation * Deviation;

    /// <summary>
    /// Bore by bore, for the intervals of which at least half is described. Undescribed ground is missing, never "not
    /// clay".
    /// </summary>
    /// <param name="clayOf">The share of clay in a code: from 0 to 1, or NaN for one that describes nothing.</param>
    public static LogFraction[] Of(
        IReadOnlyList<Borehole> bores,
        IReadOnlyList<Slice> slices,
        Func<string?, double> clayOf
    )
    {
        List<LogFraction> data = [];
        for (int bore = 0; bore < bores.Count; bore++)
        {
            for (int slice = 0; slice < slices.Count; slice++)
            {
                double fraction = FractionIn(bores[bore], slices[slice], clayOf);
                if (double.IsFinite(fraction))
                    data.Add(new LogFraction(bore, slice, fraction, bores[bore].Uncertainty));
            }
        }
        return [.. data];
    }

    private static double FractionIn(Borehole bore, Slice slice, Func<string?, double> clayOf)
    {
        var (top, bottom) = slice.Depths(bore.Elevation);
        double described = 0;
        double clay = 0;
        foreach (LithologyInterval interval in bore.Intervals)
        {
            double overlap = Math.Min(bottom, interval.Bottom) - Math.Max(top, interval.Top);
            double share = overlap > 0 ? clayOf(interval.Code) : double.NaN;
            if (double.IsNaN(share))
                continue;
            described += overlap;
            clay += share * overlap;
        }
        return described >= slice.Thickness / 2 ? clay / described : double.NaN;
    }
}
