namespace GisAem.GeoEngine.Boreholes;

/// <summary>The straight line log = Slope·aem + Intercept through pairs of values, with standard errors.</summary>
/// <param name="Count">The pairs that were used.</param>
/// <param name="Misfit">
/// The root mean square residual. With weights it is equation 14 of Christensen and Lawrie (2018).
/// </param>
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
    // Two pairs fix the line, and leave nothing to judge it by.
    private const int FewestPairs = 3;

    private const int MostRounds = 200;
    private const double SettledSlopeChange = 1e-13;

    /// <summary>The mean square weighted deviation.</summary>
    public double Mswd => Misfit * Misfit * Count / (Count - 2);

    /// <summary>
    /// With errors in both variables (York et al. 2004), and the normalised R² of equation 18 of Christensen and Lawrie
    /// (2018). Null for fewer than three complete pairs.
    /// </summary>
    public static Regression? York(IEnumerable<Paired> all)
    {
        Paired[] pairs = [.. all.Where(pair => double.IsFinite(pair.Residual))];
        if (Unweighted(pairs) is not { } start)
            return null;

        YorkRound round = new(pairs, start.Slope);
        for (int rounds = 1; rounds < MostRounds; rounds++)
        {
            if (round.SlopeChange < SettledSlopeChange)
                break;
            round = new YorkRound(pairs, round.Slope);
        }
        return round.ToRegression();
    }

    /// <summary>
    /// Ordinary least squares, with the R² of equation 16 of Christensen and Lawrie (2018). Null for fewer than three
    /// complete pairs.
    /// </summary>
    public static Regression? Unweighted(IEnumerable<Paired> all)
    {
        Paired[] pairs = [.. all.Where(pair => double.IsFinite(pair.Aem + pair.Log))];
        if (pairs.Length < FewestPairs)
            return null;

        double meanAem = pairs.Average(pair => pair.Aem);
        double meanLog = pairs.Average(pair => pair.Log);
        double aemSquares = pairs.Sum(pair => Math.Pow(pair.Aem - meanAem, 2));
        double logSquares = pairs.Sum(pair => Math.Pow(pair.Log - meanLog, 2));
        double slope = pairs.Sum(pair => (pair.Aem - meanAem) * (pair.Log - meanLog)) / aemSquares;
        double errorSquares = pairs.Sum(pair => Math.Pow(pair.Log - meanLog - slope * (pair.Aem - meanAem), 2));
        double variance = errorSquares / (pairs.Length - 2);
        return new Regression(
            pairs.Length,
            slope,
            Intercept: meanLog - slope * meanAem,
            SlopeError: Math.Sqrt(variance / aemSquares),
            InterceptError: Math.Sqrt(variance * (1.0 / pairs.Length + meanAem * meanAem / aemSquares)),
            Misfit: Math.Sqrt(errorSquares / pairs.Length),
            RSquared: 1 - errorSquares / logSquares
        );
    }

    /// <summary>
    /// One round of York's iteration: the weights that a trial slope gives, and the slope that those give.
    /// </summary>
    private sealed class YorkRound
    {
        private readonly Paired[] _pairs;
        private readonly double[] _weights;
        private readonly double _totalWeight;
        private readonly double _meanAem;
        private readonly double _meanLog;

        // York's β: where the line would put each pair's survey value, measured from the mean.
        private readonly double[] _adjusted;

        public YorkRound(Paired[] pairs, double trialSlope)
        {
            _pairs = pairs;
            _weights = Array.ConvertAll(pairs, pair => 1 / VarianceAboutLine(pair, trialSlope));
            _totalWeight = _weights.Sum();
            _meanAem = WeightedSum(i => pairs[i].Aem) / _totalWeight;
            _meanLog = WeightedSum(i => pairs[i].Log) / _totalWeight;
            _adjusted = [.. pairs.Zip(_weights, (pair, weight) => Adjusted(pair, weight, trialSlope))];

            double rise = WeightedSum(i => _adjusted[i] * (pairs[i].Log - _meanLog));
            double run = WeightedSum(i => _adjusted[i] * (pairs[i].Aem - _meanAem));
            Slope = rise / run;
            SlopeChange = Math.Abs(Slope - trialSlope);
        }

        public double Slope { get; }

        public double SlopeChange { get; }

        /// <summary>The line of this round's slope, with its errors by this round's weights.</summary>
        public Regression ToRegression()
        {
            double intercept = _meanLog - Slope * _meanAem;
            double meanAdjusted = WeightedSum(i => _adjusted[i]) / _totalWeight;
            double slopeVariance = 1 / WeightedSum(i => Math.Pow(_adjusted[i] - meanAdjusted, 2));
            double interceptVariance = 1 / _totalWeight + Math.Pow(_meanAem + meanAdjusted, 2) * slopeVariance;
            double errorSquares = WeightedSum(i => Math.Pow(_pairs[i].Log - Slope * _pairs[i].Aem - intercept, 2));
            return new Regression(
                _pairs.Length,
                Slope,
                intercept,
                SlopeError: Math.Sqrt(slopeVariance),
                InterceptError: Math.Sqrt(interceptVariance),
                Misfit: Math.Sqrt(errorSquares / _pairs.Length),
                RSquared: 1 - errorSquares / NormalisedLogSquares()
            );
        }

        private static double LogVariance(Paired pair) => pair.LogDeviation * pair.LogDeviation;

        private static double VarianceAboutLine(Paired pair, double slope) =>
            LogVariance(pair) + slope * slope * pair.AemDeviation * pair.AemDeviation;

        private double Adjusted(Paired pair, double weight, double slope)
        {
            double fromAem = (pair.Aem - _meanAem) * pair.LogDeviation * pair.LogDeviation;
            double fromLog = slope * (pair.Log - _meanLog) * pair.AemDeviation * pair.AemDeviation;
            return weight * (fromAem + fromLog);
        }

        /// <summary>
        /// The denominator of equation 18: the scatter of the logs' values about their weighted mean.
        /// </summary>
        private double NormalisedLogSquares()
        {
            double varianceOfMean = 1 / _pairs.Sum(pair => 1 / LogVariance(pair));
            double mean = varianceOfMean * _pairs.Sum(pair => pair.Log / LogVariance(pair));
            return _pairs.Sum(pair => Math.Pow(pair.Log - mean, 2) / (LogVariance(pair) + varianceOfMean));
        }

        private double WeightedSum(Func<int, double> termOfPair) =>
            _weights.Select((weight, i) => weight * termOfPair(i)).Sum();
    }
}
