namespace GisAem.GeoEngine.Boreholes;

/// <summary>The line log = Slope·aem + Intercept.</summary>
/// <param name="Misfit">Equation 14 of Christensen and Lawrie (2018).</param>
internal sealed record Regression(
    int Count,
    double Slope,
    double Intercept,
    double SlopeError,
    double InterceptError,
    double Misfit,
    double RSquared
)
{
    /// <summary>The mean square weighted deviation.</summary>
    public double Mswd => Misfit * Misfit * Count / (Count - 2);

    /// <summary>With errors in both variables (York et al. 2004), and the normalised R² of equation 18. Null for fewer than three pairs.</summary>
    public static Regression? York(IEnumerable<Paired> all)
    {
        Paired[] pairs = [.. all.Where(pair => double.IsFinite(pair.Residual))];
        if (Unweighted(pairs) is not { Slope: var slope })
            return null;
        double[] weights = [],
            shifts = [];
        double x = 0,
            y = 0;
        for (double previous = double.NaN, round = 0; round < 200 && !(Math.Abs(slope - previous) < 1e-13); round++)
        {
            weights =
            [
                .. pairs.Select(p =>
                    1 / (p.LogDeviation * p.LogDeviation + slope * slope * p.AemDeviation * p.AemDeviation)
                ),
            ];
            (x, y) = (Sum(i => pairs[i].Aem) / weights.Sum(), Sum(i => pairs[i].Log) / weights.Sum());
            shifts =
            [
                .. pairs.Select(
                    (p, i) =>
                        weights[i]
                        * (
                            (p.Aem - x) * p.LogDeviation * p.LogDeviation
                            + slope * (p.Log - y) * p.AemDeviation * p.AemDeviation
                        )
                ),
            ];
            (previous, slope) = (
                slope,
                Sum(i => shifts[i] * (pairs[i].Log - y)) / Sum(i => shifts[i] * (pairs[i].Aem - x))
            );
        }
        double intercept = y - slope * x,
            meanShift = Sum(i => shifts[i]) / weights.Sum(),
            slopeVariance = 1 / Sum(i => Math.Pow(shifts[i] - meanShift, 2));
        double errors = Sum(i => Math.Pow(pairs[i].Log - slope * pairs[i].Aem - intercept, 2));
        double meanVariance = 1 / pairs.Sum(p => 1 / (p.LogDeviation * p.LogDeviation)),
            mean = meanVariance * pairs.Sum(p => p.Log / (p.LogDeviation * p.LogDeviation));
        return new(
            pairs.Length,
            slope,
            intercept,
            Math.Sqrt(slopeVariance),
            Math.Sqrt(1 / weights.Sum() + Math.Pow(x + meanShift, 2) * slopeVariance),
            Math.Sqrt(errors / pairs.Length),
            1 - errors / pairs.Sum(p => Math.Pow(p.Log - mean, 2) / (p.LogDeviation * p.LogDeviation + meanVariance))
        );

        double Sum(Func<int, double> term) => weights.Select((weight, i) => weight * term(i)).Sum();
    }

    /// <summary>Ordinary least squares, with the R² of equation 16.</summary>
    public static Regression? Unweighted(IEnumerable<Paired> all)
    {
        Paired[] pairs = [.. all.Where(pair => double.IsFinite(pair.Aem + pair.Log))];
        if (pairs.Length < 3)
            return null;
        double x = pairs.Average(p => p.Aem),
            y = pairs.Average(p => p.Log),
            spread = pairs.Sum(p => Math.Pow(p.Aem - x, 2)),
            slope = pairs.Sum(p => (p.Aem - x) * (p.Log - y)) / spread;
        double errors = pairs.Sum(p => Math.Pow(p.Log - y - slope * (p.Aem - x), 2)),
            variance = errors / (pairs.Length - 2);
        return new(
            pairs.Length,
            slope,
            y - slope * x,
            Math.Sqrt(variance / spread),
            Math.Sqrt(variance * (1.0 / pairs.Length + x * x / spread)),
            Math.Sqrt(errors / pairs.Length),
            1 - errors / pairs.Sum(p => Math.Pow(p.Log - y, 2))
        );
    }
}
