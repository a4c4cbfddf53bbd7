namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// How the clay fractions that a translator predicts compare with the bores', datum by datum and bore by bore.
/// </summary>
/// <param name="predicted">For each of the response's data.</param>
internal sealed class BoreFit(BoreholeResponse response, double[] predicted)
{
    private readonly ILookup<int, int> _dataByBore = Enumerable
        .Range(0, predicted.Length)
        .ToLookup(datum => response.Data[datum].Bore);

    public LogFraction[] Data => response.Data;

    public double[] Predicted => predicted;

    /// <summary>The standard deviation of a datum and its prediction together.</summary>
    public double Deviation(int datum) => Math.Sqrt(response.Variances[datum]);

    /// <summary>A datum less its prediction, in those deviations.</summary>
    public double Residual(int datum) => (Data[datum].Fraction - predicted[datum]) / Deviation(datum);

    /// <summary>How many data a bore has.</summary>
    public int CountAt(int bore) => _dataByBore[bore].Count();

    /// <summary>The root mean square of a bore's residuals, which is its own R_dat; NaN if it has no data.</summary>
    public double MisfitAt(int bore) => Math.Sqrt(MeanAt(bore, datum => Residual(datum) * Residual(datum)));

    /// <summary>The mean of a bore's predicted fractions less its logged ones; NaN if it has no data.</summary>
    public double BiasAt(int bore) => MeanAt(bore, datum => predicted[datum] - Data[datum].Fraction);

    private double MeanAt(int bore, Func<int, double> ofDatum) => _dataByBore[bore].Sum(ofDatum) / CountAt(bore);
}
