namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// Filters along a series, over windows of an odd number of samples. Missing (NaN) values count for nothing and stay
/// missing. Near an end the window shrinks on both sides, down to a quarter, so that a slope is not pulled level.
/// </summary>
internal static class RunningFilters
{
    /// <summary>Samples to either side. It keeps an absurd length from overflowing.</summary>
    private const double LongestHalfWindow = 1e6;

    /// <summary>The odd number of samples, a step apart, that spans a length.</summary>
    public static int Window(double length, double step)
    {
        int half = (int)Math.Min(LongestHalfWindow, Math.Round(length / step / 2));
        return 2 * half + 1;
    }

    /// <summary>The running median, which removes spikes and keeps steps.</summary>
    public static double[] Median(double[] values, int window)
    {
        double[] filtered = new double[values.Length];
        List<double> sorted = [];
        int entered = 0;
        int left = 0;
        for (int i = 0; i < values.Length; i++)
        {
            var (first, end) = Bounds(i, values.Length, window);
            for (; entered < end; entered++)
                Insert(sorted, values[entered]);
            for (; left < first; left++)
                Remove(sorted, values[left]);
            filtered[i] = double.IsFinite(values[i]) ? Middle(sorted) : double.NaN;
        }
        return filtered;
    }

    /// <summary>The running mean, with equal weights.</summary>
    public static double[] Mean(double[] values, int window)
    {
        double[] filtered = [.. values];
        if (window <= 1)
            return filtered;

        // Of the values before each index, so that any window's are a difference.
        double[] totals = new double[values.Length + 1];
        int[] counts = new int[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
        {
            bool isPresent = double.IsFinite(values[i]);
            totals[i + 1] = isPresent ? totals[i] + values[i] : totals[i];
            counts[i + 1] = isPresent ? counts[i] + 1 : counts[i];
        }

        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                continue;
            var (first, end) = Bounds(i, values.Length, window);
            filtered[i] = (totals[end] - totals[first]) / (counts[end] - counts[first]);
        }
        return filtered;
    }

    /// <summary>The running mean, with weights that fall from the centre as a raised cosine.</summary>
    public static double[] Hanning(double[] values, int window)
    {
        double[] filtered = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
            filtered[i] = double.IsFinite(values[i]) ? HanningAt(values, i, window) : double.NaN;
        return filtered;
    }

    private static double HanningAt(double[] values, int centre, int window)
    {
        var (first, end) = Bounds(centre, values.Length, window);
        double sum = 0;
        double totalWeight = 0;
        for (int i = first; i < end; i++)
        {
            if (!double.IsFinite(values[i]))
                continue;
            double weight = 1 + Math.Cos(2 * Math.PI * (i - centre) / (window + 1));
            sum += weight * values[i];
            totalWeight += weight;
        }
        return sum / totalWeight;
    }

    /// <summary>The first index of the window around a sample, and the first after it.</summary>
    private static (int First, int End) Bounds(int centre, int count, int window)
    {
        int toNearerEnd = Math.Min(centre, count - 1 - centre);
        int half = Math.Min(window / 2, Math.Max(window / 8, toNearerEnd));
        return (Math.Max(0, centre - half), Math.Min(count, centre + half + 1));
    }

    private static void Insert(List<double> sorted, double value)
    {
        if (!double.IsFinite(value))
            return;
        int place = sorted.BinarySearch(value);
        sorted.Insert(place < 0 ? ~place : place, value);
    }

    private static void Remove(List<double> sorted, double value)
    {
        if (double.IsFinite(value))
            sorted.RemoveAt(sorted.BinarySearch(value));
    }

    private static double Middle(List<double> sorted) =>
        (sorted[sorted.Count / 2] + sorted[(sorted.Count - 1) / 2]) / 2;
}
