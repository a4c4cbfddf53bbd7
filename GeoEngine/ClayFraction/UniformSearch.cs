namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// Finds the one translator that fits best everywhere. It does so by trial, since a translator is flat far from its
/// cut-offs and gives no slope to follow there.
/// </summary>
internal sealed class UniformSearch
{
    // A trial is set by the natural logarithms of its cut-offs' mean and of their ratio.
    // The first trials have means from 2 Ω·m to about 1,300, each with a sharp, a middling and a gradual ratio.
    private const double LowestMean = 2;
    private const double CoarseStep = 0.5;
    private const int CoarseMeans = 14;
    private static readonly double[] CoarseLogRatios = [0.5, 1.5, 3];

    // Later trials go this many steps to either side of the best so far, with ever finer steps.
    private const int StepsAside = 2;
    private static readonly double[] FineSteps = [0.2, 0.07];

    private readonly BoreholeResponse _response;
    private readonly TranslatorGrid _lattice;
    private readonly List<UniformTrial> _trials = [];

    /// <summary>Makes all the trials, with the response's present kriging weights.</summary>
    public UniformSearch(BoreholeResponse response, TranslatorGrid lattice, Work work)
    {
        _response = response;
        _lattice = lattice;
        for (int step = 0; step < CoarseMeans; step++)
        {
            foreach (double logRatio in CoarseLogRatios)
                Try(Math.Log(LowestMean) + CoarseStep * step, logRatio, work);
        }
        foreach (double step in FineSteps)
            TryAround(Best().Translator, step, work);
    }

    /// <summary>
    /// A translator so gradual that it suits most ground, by which to fix the weights before a search.
    /// </summary>
    public static Translator Gradual { get; } = new(Low: 10, Up: 200);

    /// <summary>The trial that fits all the bores best, under the response's present variances.</summary>
    public UniformTrial Best() => Best(usesBore: _ => true);

    /// <summary>The best uniform translator for some of the bores.</summary>
    public UniformTrial Best(Func<int, bool> usesBore) => _trials.MinBy(trial => SumOfSquares(trial, usesBore))!;

    private void TryAround(Translator centre, double step, Work work)
    {
        double logMean = Math.Log((centre.Low + centre.Up) / 2);
        double logRatio = Math.Log(centre.Up / centre.Low);
        for (int ratioSteps = -StepsAside; ratioSteps <= StepsAside; ratioSteps++)
        {
            for (int meanSteps = -StepsAside; meanSteps <= StepsAside; meanSteps++)
                Try(logMean + step * meanSteps, logRatio * Math.Exp(2 * step * ratioSteps), work);
        }
    }

    private void Try(double logMean, double logRatio, Work work)
    {
        double ratio = Math.Exp(logRatio);
        double low = 2 * Math.Exp(logMean) / (1 + ratio);
        Translator translator = new(low, low * ratio);
        _trials.Add(new UniformTrial(translator, _response.Predict(_lattice.Filled(translator), work)));
    }

    private double SumOfSquares(UniformTrial trial, Func<int, bool> usesBore)
    {
        double sum = 0;
        for (int datum = 0; datum < trial.Predicted.Length; datum++)
        {
            LogFraction log = _response.Data[datum];
            if (usesBore(log.Bore))
                sum += Math.Pow(log.Fraction - trial.Predicted[datum], 2) / _response.Variances[datum];
        }
        return sum;
    }
}

/// <summary>One translator for everywhere, and the clay fraction that it predicts for each datum.</summary>
internal sealed record UniformTrial(Translator Translator, double[] Predicted);
