using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Noise;

/// <summary>Estimates additive noise from survey data, for systems that come with no high-altitude figures.</summary>
internal static class NoiseFloor
{
    private const int FewestDifferences = 20,
        LongestLag = 16;

    /// <summary>
    /// Along a line, geology changes slowly and noise quickly, so second differences of the late windows are mostly noise.
    /// Earlier windows are mostly geology; they are capped by the rule that noise falls as the root of the window's width.
    /// </summary>
    /// <param name="runs">Stretches of consecutive soundings, each sounding holding one channel's windows.</param>
    /// <returns>Null if the runs are too short to tell.</returns>
    public static double[]? Estimate(IReadOnlyList<IReadOnlyList<double[]>> runs, IReadOnlyList<double> widths)
    {
        double[] scatter = Scatter(runs, widths.Count, 1);
        int[] late =
        [
            .. Enumerable.Range(0, widths.Count).Where(w => scatter[w] > 0).TakeLast(Math.Max(2, widths.Count / 6)),
        ];
        if (late.Length == 0)
            return null;

        // Contractors smooth along the line, which hides noise at short lags. The scatter then grows
        // with the lag, until the lag passes the filter's length.
        for (int lag = 2; lag <= LongestLag; lag *= 2)
        {
            double[] wider = Scatter(runs, widths.Count, lag);
            if (!(wider[late[^1]] > 1.15 * scatter[late[^1]]))
                break;
            scatter = wider;
        }
        double density = Robust.Median(late.Select(w => scatter[w] * Math.Sqrt(widths[w])));
        return
        [
            .. widths.Select(
                (width, w) =>
                    Math.Min(
                        scatter[w] > 0 ? scatter[w] : double.PositiveInfinity,
                        (late.Contains(w) ? 2 : 1) * density / Math.Sqrt(width)
                    )
            ),
        ];
    }

    /// <summary>For coil pairs, whose scatter may be all geology and whose levelling errors show in none: the scatter, kept within 0.5 to 3% of the typical response.</summary>
    public static double[] OfCoils(IReadOnlyList<IReadOnlyList<double[]>> runs, int pairs) =>
        [
            .. Scatter(runs, pairs, 2)
                .Select(
                    (scatter, pair) =>
                        double.MaxNumber(
                            Robust.Median(runs.SelectMany(run => run).Select(data => Math.Abs(data[pair]))),
                            1
                        )
                            is var typical
                            ? Math.Max(1, Math.Max(0.005 * typical, double.MinNumber(scatter, 0.03 * typical)))
                            : 0
                ),
        ];

    private static double[] Scatter(IReadOnlyList<IReadOnlyList<double[]>> runs, int windows, int lag) =>
        [
            .. Enumerable
                .Range(0, windows)
                .Select(w =>
                {
                    double[] differences =
                    [
                        .. runs.SelectMany(run =>
                                Enumerable
                                    .Range(0, Math.Max(0, run.Count - 2 * lag))
                                    .Select(i => run[i][w] - 2 * run[i + lag][w] + run[i + 2 * lag][w])
                            )
                            .Where(double.IsFinite),
                    ];
                    return differences.Length < FewestDifferences
                        ? double.NaN
                        : Robust.Deviation(differences) / Math.Sqrt(6);
                }),
        ];
}
