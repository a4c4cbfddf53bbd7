using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Noise;

/// <summary>
/// Estimates additive noise from survey data, for systems that come with no high-altitude figures. The data are given
/// as runs of consecutive soundings, each sounding holding one channel's windows.
/// </summary>
internal static class NoiseFloor
{
    private const int FewestDifferences = 20;

    // In soundings.
    private const int LongestLag = 16;
    private const int CoilLag = 2;

    // Scatter that grows by less than this when the lag doubles has passed the length of the contractor's filter.
    private const double LeastGrowth = 1.15;

    // One window in this many, counted from the last, is taken to be mostly noise.
    private const int WindowsPerLateOne = 6;

    // A coil pair's floor stays between these shares of its typical response, and above one ppm.
    private const double LeastCoilShare = 0.005;
    private const double LargestCoilShare = 0.03;
    private const double LeastCoilFloor = 1;

    /// <summary>
    /// For a time-domain channel. Along a line, geology changes slowly and noise quickly, so second differences of the
    /// late windows are mostly noise. Earlier windows are mostly geology; they are capped by the rule that noise falls
    /// as the root of the window's width.
    /// </summary>
    /// <param name="widths">Of the windows.</param>
    /// <returns>Null if the runs are too short to tell.</returns>
    public static double[]? Estimate(IReadOnlyList<IReadOnlyList<double[]>> runs, IReadOnlyList<double> widths)
    {
        double[] neighbourScatter = Scatter(runs, widths.Count, lag: 1);
        IEnumerable<int> measured = Enumerable.Range(0, widths.Count).Where(window => neighbourScatter[window] > 0);
        int[] late = [.. measured.TakeLast(Math.Max(2, widths.Count / WindowsPerLateOne))];
        if (late.Length == 0)
            return null;

        double[] scatter = PastSmoothing(runs, neighbourScatter, lastWindow: late[^1]);
        double density = Robust.Median(late.Select(window => scatter[window] * Math.Sqrt(widths[window])));
        double[] floors = new double[widths.Count];
        for (int window = 0; window < floors.Length; window++)
        {
            // The late windows gave the rule, so they may depart from it somewhat.
            int leeway = late.Contains(window) ? 2 : 1;
            double cap = leeway * density / Math.Sqrt(widths[window]);
            floors[window] = scatter[window] > 0 ? Math.Min(scatter[window], cap) : cap;
        }
        return floors;
    }

    /// <summary>
    /// For too few soundings to show scatter: in every window, a percentage of the weakest one's typical size.
    /// </summary>
    public static double[] FromWeakestWindow(IReadOnlyList<IReadOnlyList<double[]>> runs, int windows, double percent)
    {
        IEnumerable<double> sizes = Enumerable.Range(0, windows).Select(window => TypicalSize(runs, window));
        double weakest = sizes.Where(size => size > 0).DefaultIfEmpty().Min();
        return [.. Enumerable.Repeat(weakest * Math.Max(percent, 1) / 100, windows)];
    }

    /// <summary>
    /// For coil pairs, whose scatter may be all geology and whose levelling errors show in none: the scatter, kept
    /// within 0.5 to 3% of the typical response.
    /// </summary>
    public static double[] OfCoils(IReadOnlyList<IReadOnlyList<double[]>> runs, int pairs)
    {
        double[] scatter = Scatter(runs, pairs, CoilLag);
        double[] floors = new double[pairs];
        for (int pair = 0; pair < pairs; pair++)
        {
            double typical = double.MaxNumber(TypicalSize(runs, pair), LeastCoilFloor);
            double capped = double.MinNumber(scatter[pair], LargestCoilShare * typical);
            floors[pair] = Math.Max(LeastCoilFloor, Math.Max(LeastCoilShare * typical, capped));
        }
        return floors;
    }

    // Contractors smooth along the line, which hides noise at short lags. The scatter then grows with the lag, until
    // the lag passes the filter's length.
    private static double[] PastSmoothing(IReadOnlyList<IReadOnlyList<double[]>> runs, double[] scatter, int lastWindow)
    {
        for (int lag = 2; lag <= LongestLag; lag *= 2)
        {
            double[] wider = Scatter(runs, scatter.Length, lag);
            bool stillGrows = wider[lastWindow] > LeastGrowth * scatter[lastWindow];
            if (!stillGrows)
                break;
            scatter = wider;
        }
        return scatter;
    }

    private static double TypicalSize(IReadOnlyList<IReadOnlyList<double[]>> runs, int window) =>
        Robust.Median(runs.SelectMany(run => run).Select(data => Math.Abs(data[window])));

    private static double[] Scatter(IReadOnlyList<IReadOnlyList<double[]>> runs, int windows, int lag) =>
        [.. Enumerable.Range(0, windows).Select(window => WindowScatter(runs, window, lag))];

    // The second difference of white noise has √6 times its deviation. NaN if there are too few.
    private static double WindowScatter(IReadOnlyList<IReadOnlyList<double[]>> runs, int window, int lag)
    {
        List<double> differences = [];
        foreach (IReadOnlyList<double[]> run in runs)
        {
            for (int i = 0; i + 2 * lag < run.Count; i++)
            {
                double difference = run[i][window] - 2 * run[i + lag][window] + run[i + 2 * lag][window];
                if (double.IsFinite(difference))
                    differences.Add(difference);
            }
        }
        return differences.Count < FewestDifferences ? double.NaN : Robust.Deviation(differences) / Math.Sqrt(6);
    }
}
