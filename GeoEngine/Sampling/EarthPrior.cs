namespace GisAem.GeoEngine.Sampling;

/// <summary>
/// What is believed of the ground before its data are seen. Every allowed number of layers is as likely as any other.
/// Each layer's conductivity is uniform in its logarithm, and each interface is uniform in its place.
/// </summary>
/// <param name="Lowest">S/m.</param>
/// <param name="Highest">S/m.</param>
/// <param name="Deepest">Metres: no interface lies below this.</param>
internal sealed record EarthPrior(double Lowest, double Highest, double Deepest)
{
    // S/m: from fresh rock to brine.
    public const double UsualLowest = 1e-4;
    public const double UsualHighest = 10;

    public int FewestLayers { get; init; } = 1;

    public int MostLayers { get; init; } = 10;

    /// <summary>Metres. Interfaces are spread evenly above this depth, and ever more thinly below it.</summary>
    public double Knee { get; init; } = 10;

    /// <summary>The width of the range of conductivity.</summary>
    public double Decades => Math.Log10(Highest / Lowest);

    /// <summary>The width from P10 to P90.</summary>
    public double BandDecades => 0.8 * Decades;

    /// <summary>
    /// The place of a depth: ln(depth + knee), scaled to run from 0 at the ground to 1 at the deepest.
    /// </summary>
    public double PlaceOf(double depth) => Math.Log(1 + depth / Knee) / Math.Log(1 + Deepest / Knee);

    /// <summary>
    /// How far the data have decided a layer, from its P10 and P90: 1 while that band is narrow, and 0 once it
    /// nears the prior's.
    /// </summary>
    public double Certainty(double p10, double p90)
    {
        const double Sure = 0.2;
        const double Unsure = 0.9;
        double share = Math.Log10(p90 / p10) / BandDecades;
        return Math.Clamp((Unsure - share) / (Unsure - Sure), 0, 1);
    }

    /// <summary>The probability that a layer conducts less than this, in S/m.</summary>
    public double ShareBelow(double conductivity) => Math.Clamp(Math.Log10(conductivity / Lowest) / Decades, 0, 1);

    /// <summary>S/m: the inverse of <see cref="ShareBelow"/>.</summary>
    public double ConductivityAt(double share) => Lowest * double.Exp10(share * Decades);

    /// <summary>Metres.</summary>
    public double DepthAt(double place) => Knee * (Math.Pow(1 + Deepest / Knee, place) - 1);
}
