using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Interpretation;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>Ψ_log: the share of clay in one interval of one bore.</summary>
internal readonly record struct LogFraction(int Bore, int Slice, double Fraction, double Deviation)
{
    /// <summary>For the intervals of which at least half is described. Undescribed ground is missing, never "not clay".</summary>
    /// <param name="clayOf">From 0 to 1, or NaN for a code that describes nothing.</param>
    public static LogFraction[] Of(
        IReadOnlyList<Borehole> bores,
        IReadOnlyList<Slice> slices,
        Func<string?, double> clayOf
    ) =>
        [
            .. bores
                .SelectMany(
                    (bore, b) =>
                        slices.Select(
                            (slice, k) =>
                            {
                                var (top, bottom) = slice.Depths(bore.Elevation);
                                double described = 0,
                                    clay = 0;
                                foreach (LithologyInterval part in bore.Intervals)
                                {
                                    if (
                                        Math.Min(bottom, part.Bottom) - Math.Max(top, part.Top) is > 0 and var overlap
                                        && clayOf(part.Code) is >= 0 and var share
                                    )
                                    {
                                        (described, clay) = (described + overlap, clay + share * overlap);
                                    }
                                }
                                return new LogFraction(
                                    b,
                                    k,
                                    described >= slice.Thickness / 2 ? clay / described : double.NaN,
                                    bore.Uncertainty
                                );
                            }
                        )
                )
                .Where(datum => double.IsFinite(datum.Fraction)),
        ];
}
