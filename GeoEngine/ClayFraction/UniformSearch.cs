namespace GisAem.GeoEngine.ClayFraction;

/// <summary>The one translator that fits best everywhere. It is found by trial, since the function is flat far from its cut-offs.</summary>
internal sealed class UniformSearch
{
    private readonly BoreholeResponse _response;
    private readonly List<(Translator Translator, double[] Predicted)> _trials = [];

    public UniformSearch(BoreholeResponse response, TranslatorGrid lattice, Work work)
    {
        _response = response;
        Try(
            Enumerable
                .Range(0, 14)
                .SelectMany(i => ((double[])[0.5, 1.5, 3]).Select(width => (Math.Log(2) + 0.5 * i, width)))
        );
        foreach (double step in (double[])[0.2, 0.07])
        {
            var (low, up) = Best(_ => true).Translator;
            Try(
                Enumerable
                    .Range(0, 25)
                    .Select(i =>
                        (
                            Math.Log((low + up) / 2) + step * (i % 5 - 2),
                            Math.Log(up / low) * Math.Exp(2 * step * (i / 5 - 2))
                        )
                    )
            );
        }

        void Try(IEnumerable<(double LogMiddle, double LogRatio)> trials) =>
            _trials.AddRange(
                trials
                    .Select(trial =>
                        2 * Math.Exp(trial.LogMiddle) / (1 + Math.Exp(trial.LogRatio)) is var low
                            ? new Translator(low, low * Math.Exp(trial.LogRatio))
                            : default
                    )
                    .Select(translator => (translator, response.Predict(lattice.Filled(translator), work)))
            );
    }

    public (Translator Translator, double[] Predicted) Best(Func<int, bool> usesBore) =>
        _trials.MinBy(trial =>
            _response
                .Data.Select(
                    (datum, d) =>
                        usesBore(datum.Bore)
                            ? Math.Pow(datum.Fraction - trial.Predicted[d], 2) / _response.Variances[d]
                            : 0
                )
                .Sum()
        );
}
