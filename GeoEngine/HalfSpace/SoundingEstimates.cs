namespace GisAem.GeoEngine.HalfSpace;

/// <summary>The half-spaces that one sounding's coil pairs give, by one method or several.</summary>
/// <param name="Height">Metres, as measured.</param>
/// <param name="ByMethod">By method, and then by coil pair.</param>
internal sealed record SoundingEstimates(double Height, HalfSpaceEstimate[][] ByMethod)
{
    /// <summary>How many of the first method's estimates are doubtful.</summary>
    public int Flagged => ByMethod[0].Count(estimate => estimate.Flag != HalfSpaceFlag.None);

    /// <summary>Estimates every coil pair by every method.</summary>
    /// <param name="estimators">One for each reading.</param>
    public static SoundingEstimates Of(
        HalfSpaceEstimator[] estimators,
        HalfSpaceMethod[] methods,
        ReadOnlySpan<CoilReading> readings
    )
    {
        var byMethod = new HalfSpaceEstimate[methods.Length][];
        for (int method = 0; method < methods.Length; method++)
        {
            byMethod[method] = new HalfSpaceEstimate[readings.Length];
            for (int pair = 0; pair < readings.Length; pair++)
                byMethod[method][pair] = estimators[pair].Estimate(methods[method], readings[pair]);
        }
        return new SoundingEstimates(readings[0].Height, byMethod);
    }

    /// <summary>Decades between the highest and the lowest resistivity that the methods find for a coil pair.</summary>
    public double Disagreement(int pair)
    {
        double highest = ByMethod.Max(estimates => estimates[pair].Resistivity);
        double lowest = ByMethod.Min(estimates => estimates[pair].Resistivity);
        return Math.Log10(highest / lowest);
    }

    /// <summary>
    /// The first method's resistivity, for a map. It is NaN for a negative quadrature, which says nothing of the
    /// ground.
    /// </summary>
    public double MappedResistivity(int pair)
    {
        HalfSpaceEstimate estimate = ByMethod[0][pair];
        return estimate.Flag == HalfSpaceFlag.NegativeQuadrature ? double.NaN : estimate.Resistivity;
    }
}
