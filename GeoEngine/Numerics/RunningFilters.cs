namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// Filters along a series, over windows of an odd number of samples. Missing (NaN) values count for nothing and stay missing.
/// Near an end the window shrinks on both sides, down to a quarter, so that a slope is not pulled level.
/// </summary>
internal static class RunningFilters
{
    /// <summary>The odd number of samples that spans a length.</summary>
    public static int Window(double length, double step) => 2 * (int)Math.Min(1e6, Math.Round(length / step / 2)) + 1;

    public static double[] Median(double[] values, int window)
    {
        double[] filtered = new double[values.Length];
        List<double> sorted = [];
        for (int i = 0, first = 0, end = 0; i < values.Length; i++)
        {
            var (from, to) = Bounds(i, values.Length, window);
            for (; end < to; end++)
            {
                if (double.IsFinite(values[end]))
                {
                    sorted.Insert(
                        sorted.BinarySearch(values[end]) is var place && place < 0 ? ~place : place,
                        values[end]
                    );
                }
            }
            for (; first < from; first++)
            {
                if (double.IsFinite(values[first]))
                    sorted.RemoveAt(sorted.BinarySearch(values[first]));
            }
            filtered[i] = double.IsFinite(values[i])
                ? (sorted[sorted.Count / 2] + sorted[(sorted.Count - 1) / 2]) / 2
                : double.NaN;
        }
        return filtered;
    }

    public static double[] Mean(double[] values, int window)
    {
        var sums = new (double Total, int Count)[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
            sums[i + 1] = double.IsFinite(values[i]) ? (sums[i].Total + values[i], sums[i].Count + 1) : sums[i];
        return
        [
            .. values.Select(
                (value, i) =>
                    Bounds(i, values.Length, window) is var (from, to) && double.IsFinite(value) && window > 1
                        ? (sums[to].Total - sums[from].Total) / (sums[to].Count - sums[from].Count)
                        : value
            ),
        ];
    }

    public static double[] Hanning(double[] values, int window) =>
        [
            .. values.Select(
                (value, i) =>
                {
                    var (from, to) = Bounds(i, values.Length, window);
                    double sum = 0,
                        total = 0;
                    for (int j = from; j < to && double.IsFinite(value); j++)
                    {
                        double weight = 1 + Math.Cos(2 * Math.PI * (j - i) / (window + 1));
                        (sum, total) = double.IsFinite(values[j])
                            ? (sum + weight * values[j], total + weight)
                            : (sum, total);
                    }
                    return sum / total;
                }
            ),
        ];

    private static (int From, int To) Bounds(int index, int count, int window)
    {
        int half = Math.Min(window / 2, Math.Max(window / 8, Math.Min(index, count - 1 - index)));
        return (Math.Max(0, index - half), Math.Min(count, index + half + 1));
    }
}
