using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Noise;

/// <summary>
/// Finds the windows that disagree with the rest throughout a survey, and discounts them. One sounding cannot show
/// this: a wild enough model fits a biased window too.
/// </summary>
internal static class ResidualAudit
{
    /// <summary>A window is judged only if this many soundings of the sample have it.</summary>
    public const int FewestSoundings = 24;

    // A window is at fault if its residuals have a median, or a deviation, of this many times the noise. Where all
    // windows fit badly, the typical one's deviation stands for the noise.
    private const double LargestBias = 1.2;
    private const double LargestDeviation = 2.2;

    // An error that every sounding repeats never averages out, so it counts as noise of this many times its size.
    private const double Severity = 3;

    private const double LargestWhiteLikeness = 0.2;

    // Past one window in this many, it is no longer plain which of them are the wrong ones.
    private const int WindowsPerDiscount = 3;

    /// <summary>Discounts one window after another, the worst first, and fits the sample again after each.</summary>
    /// <param name="isJudged">For each value that is fitted in a sounding, whether it may be discounted.</param>
    /// <param name="first">The residuals of the sample with its noise as stated.</param>
    /// <param name="refit">Gives them with each window's noise multiplied by a factor.</param>
    public static WindowDiscount[] Run(bool[] isJudged, FitResiduals[] first, Func<double[], FitResiduals[]> refit)
    {
        int windows = isJudged.Length;
        double[] factors = [.. Enumerable.Repeat(1.0, windows)];
        FitResiduals[] sample = first;
        for (int round = 0; round < windows / WindowsPerDiscount && Worst(sample, isJudged) is { } worst; round++)
        {
            factors[worst] *= double.Hypot(1, Severity * Robust.Deviation(LeftOut(sample, worst)));
            sample = refit(factors);
        }

        // A window may have been blamed for a neighbour that was discounted only later.
        IEnumerable<int> discounted = Enumerable.Range(0, windows).Where(window => factors[window] > 1);
        return [.. discounted.Select(window => Reassess(sample, window, factors[window])).OfType<WindowDiscount>()];
    }

    /// <summary>
    /// Whether residuals are like noise alone: alike neither from one window to the next, nor from one sounding to the
    /// next. A pattern in them is ground, or error, that the models have left out.
    /// </summary>
    public static bool AreWhite(FitResiduals[] sample)
    {
        double acrossWindows = Robust.Median(sample.Select(fit => Likeness(fit.Values[..^1], fit.Values[1..])));
        double acrossSoundings = Robust.Median(
            sample.Zip(sample.Skip(1), (one, next) => Likeness(one.Values, next.Values))
        );
        return sample.Length >= FewestSoundings && Math.Max(acrossWindows, acrossSoundings) < LargestWhiteLikeness;
    }

    // The cosine between two lists, where both have a value.
    private static double Likeness(double[] first, double[] second)
    {
        int[] both =
        [
            .. Enumerable.Range(0, first.Length).Where(place => double.IsFinite(first[place] + second[place])),
        ];
        double product = both.Sum(place => first[place] * second[place]);
        return product
            / Math.Sqrt(
                both.Sum(place => first[place] * first[place]) * both.Sum(place => second[place] * second[place])
            );
    }

    private static int? Worst(FitResiduals[] sample, bool[] isJudged)
    {
        double[][] scores = [.. isJudged.Select((judged, window) => judged ? Studentised(sample, window) : [])];
        double usual = double.MaxNumber(1, Robust.Median(scores.Select(Robust.Deviation)));
        double[] faults = Array.ConvertAll(scores, score => score.Length < FewestSoundings ? 0 : Fault(score) / usual);
        int worst = Array.IndexOf(faults, faults.Max());
        return faults[worst] > 1 ? worst : null;
    }

    // Above 1 for residuals that noise does not explain.
    private static double Fault(double[] residuals) =>
        Math.Max(Math.Abs(Robust.Median(residuals)) / LargestBias, Robust.Deviation(residuals) / LargestDeviation);

    private static WindowDiscount? Reassess(FitResiduals[] sample, int window, double factor)
    {
        double[] residuals = [.. LeftOut(sample, window).Select(residual => factor * residual)];
        if (!(Fault(residuals) > 1))
            return null;
        return new WindowDiscount(
            window,
            Factor: double.Hypot(1, Severity * Robust.Deviation(residuals)),
            Bias: Robust.Median(residuals),
            Deviation: Robust.Deviation(residuals)
        );
    }

    // A fit follows some windows more than others, and spreads their error. Scaled thus, the culprit's is the largest.
    private static double[] Studentised(FitResiduals[] sample, int window) =>
        [.. sample.Select(fit => fit.Values[window] / Math.Sqrt(1 - fit.Leverages[window])).Where(double.IsFinite)];

    // What the residuals would be had the window been left out of the fits.
    private static double[] LeftOut(FitResiduals[] sample, int window) =>
        [.. sample.Select(fit => fit.Values[window] / (1 - fit.Leverages[window])).Where(double.IsFinite)];
}

/// <summary>How one sounding's data lie about its model.</summary>
/// <param name="Values">Observed less predicted, in units of the noise; NaN for what is missing.</param>
/// <param name="Leverages">The share of a change in each datum that its own prediction would follow.</param>
internal sealed record FitResiduals(double[] Values, double[] Leverages);

/// <summary>A window that disagrees with the rest.</summary>
/// <param name="Window">Its place among the values that are fitted.</param>
/// <param name="Factor">Multiplies its noise.</param>
/// <param name="Bias">The median of its residuals, in units of its stated noise.</param>
/// <param name="Deviation">Their typical size, likewise.</param>
internal sealed record WindowDiscount(int Window, double Factor, double Bias, double Deviation);
