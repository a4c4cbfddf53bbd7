namespace GisAem.GeoEngine.Numerics;

/// <summary>How predictions compare with known values, over the pairs that have both.</summary>
/// <param name="Bias">The mean of predicted minus known.</param>
internal readonly record struct Agreement(int Count, double Rms, double Bias, double Correlation)
{
    public static Agreement Of(IEnumerable<double> known, IEnumerable<double> predicted)
    {
        var pairs = known.Zip(predicted).Where(pair => double.IsFinite(pair.First + pair.Second)).ToArray();
        return new(
            pairs.Length,
            Math.Sqrt(pairs.Sum(pair => Math.Pow(pair.Second - pair.First, 2)) / pairs.Length),
            pairs.Sum(pair => pair.Second - pair.First) / pairs.Length,
            MathNet.Numerics.Statistics.Correlation.Pearson(
                pairs.Select(pair => pair.First),
                pairs.Select(pair => pair.Second)
            )
        );
    }
}
