namespace GisAem.GeoEngine.Numerics;

/// <summary>How predictions compare with known values, over the pairs that have both.</summary>
/// <param name="Rms">The root mean square of predicted minus known.</param>
/// <param name="Bias">The mean of predicted minus known.</param>
/// <param name="Correlation">Pearson's coefficient.</param>
internal readonly record struct Agreement(int Count, double Rms, double Bias, double Correlation)
{
    /// <summary>Pairs the values in order. With no complete pair, every figure but the count is NaN.</summary>
    public static Agreement Of(IEnumerable<double> known, IEnumerable<double> predicted)
    {
        (double Known, double Predicted)[] pairs =
        [
            .. known.Zip(predicted).Where(pair => double.IsFinite(pair.First + pair.Second)),
        ];
        double[] errors = Array.ConvertAll(pairs, pair => pair.Predicted - pair.Known);

        double rms = Math.Sqrt(errors.Sum(error => Math.Pow(error, 2)) / errors.Length);
        double bias = errors.Sum() / errors.Length;
        double correlation = MathNet.Numerics.Statistics.Correlation.Pearson(
            pairs.Select(pair => pair.Known),
            pairs.Select(pair => pair.Predicted)
        );
        return new Agreement(pairs.Length, rms, bias, correlation);
    }
}
