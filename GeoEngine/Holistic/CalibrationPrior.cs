namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// What is expected of the calibration before the data are seen: that each parameter lies near its reference, and that
/// biases bend little from knot to knot. These are its parts of Φr and Φb in equation 2 of Brodie and Sambridge (2009).
/// </summary>
internal sealed class CalibrationPrior(HolisticProblem problem)
{
    // The square of the −2 in the middle of a second difference.
    private const double MiddleSquared = 4;

    private readonly Calibration _layout = problem.Calibration;
    private readonly int[] _innerBiases = [.. problem.Calibration.InnerBiases()];
    private readonly double _bendVariance = Math.Pow(problem.BiasRoughness, 2);

    /// <summary>Adds half the prior's Hessian, times x, to the sums.</summary>
    /// <param name="redundancy">See <see cref="TermWeights.Redundancy"/>.</param>
    public void AddProduct(ReadOnlySpan<float> x, double redundancy, double[] sums)
    {
        for (int place = 0; place < sums.Length; place++)
            sums[place] += x[place] * Weight(place, redundancy);

        foreach (int middle in _innerBiases)
        {
            int before = middle - _layout.BiasesPerKnot;
            int after = middle + _layout.BiasesPerKnot;
            double bend = (x[before] - 2 * x[middle] + x[after]) / _bendVariance;
            sums[before] += bend;
            sums[middle] -= 2 * bend;
            sums[after] += bend;
        }
    }

    /// <summary>
    /// A parameter's curvature from the data, with roughly the prior's added. It is infinite for one that is held.
    /// </summary>
    public double Curvature(int place, double fromData, double redundancy)
    {
        if (!(problem.CalibrationDeviations[place] > 0))
            return double.PositiveInfinity;

        double fromBending = _layout.Biases.Contains(place) ? MiddleSquared / _bendVariance : 0;
        return fromData + Weight(place, redundancy) + fromBending;
    }

    private double Weight(int place, double redundancy)
    {
        float deviation = problem.CalibrationDeviations[place];
        return deviation > 0 ? redundancy / (deviation * deviation) : 0;
    }
}
