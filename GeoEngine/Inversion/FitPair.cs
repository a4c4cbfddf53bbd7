namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Two fits of one sounding from different references (Oldenburg and Li 1999). Where they agree the data have decided,
/// and where they part the reference has.
/// </summary>
internal sealed class FitPair
{
    // Decades. Under a conductor, data give little more than an upper limit. A wide gap there still leaves it certain
    // that the ground is resistive, so the gap may be wider than the fall that both fits show, within these limits.
    private const double GapPerFall = 1.6;
    private const double LeastAllowedGap = 0.3;
    private const double LargestAllowedGap = 1.0;

    // A fall is measured from the best conductor that lies at least this share as deep.
    private const double FallReach = 0.3;

    // Decades. A fall of less than the first may be noise, and one of the second is certain.
    private const double DoubtfulFall = 0.15;
    private const double CertainFall = 0.45;

    private readonly double[] _lower;
    private readonly double[] _middles;

    // The layer from which they stay apart; the number of layers if they agree in the last.
    private readonly int _firstApart;

    /// <param name="first">log₁₀ S/m, for each layer.</param>
    /// <param name="thicknesses">Metres, of all layers but the last.</param>
    public FitPair(double[] first, double[] second, IReadOnlyList<double> thicknesses)
    {
        Upper = [.. first.Zip(second, Math.Max)];
        _lower = [.. first.Zip(second, Math.Min)];
        _middles = new double[first.Length];
        double top = 0;
        for (int layer = 0; layer < thicknesses.Count; layer++)
        {
            _middles[layer] = top + thicknesses[layer] / 2;
            top += thicknesses[layer];
        }
        _middles[^1] = top;

        _firstApart = first.Length;
        while (_firstApart > 0 && Excess(_firstApart - 1) > 0)
            _firstApart--;
    }

    /// <summary>The higher of the two in each layer.</summary>
    public double[] Upper { get; }

    /// <summary>Metres: the depth from which they stay apart. It is infinite if they agree in the last layer.</summary>
    public double PartingDepth()
    {
        if (_firstApart == 0)
            return 0;
        if (_firstApart == Upper.Length)
            return double.PositiveInfinity;

        int lastTogether = _firstApart - 1;
        double share = Excess(lastTogether) / (Excess(lastTogether) - Excess(_firstApart));
        return double.Lerp(_middles[lastTogether], _middles[_firstApart], share);
    }

    /// <summary>
    /// log₁₀ S/m: the best guess for the ground below that depth. The last ground that was seen goes on, unless both
    /// fits were falling there. Data that see the top of a resistor cannot say how far it falls.
    /// </summary>
    /// <param name="resistive">What such a fall is taken to end at, and the least that is guessed.</param>
    public double Beneath(double resistive)
    {
        if (_firstApart == 0)
            return resistive;

        int lastTogether = _firstApart - 1;
        double lastSeen = (Upper[lastTogether] + _lower[lastTogether]) / 2;
        double fall = Math.Max(Fall(lastTogether), Fall(Math.Min(_firstApart, Upper.Length - 1)));
        double certainty = Math.Clamp((fall - DoubtfulFall) / (CertainFall - DoubtfulFall), 0, 1);
        return Math.Max(resistive, double.Lerp(lastSeen, resistive, certainty));
    }

    // By how much the gap is wider than is allowed.
    private double Excess(int layer) =>
        Upper[layer] - _lower[layer] - Math.Clamp(GapPerFall * Fall(layer), LeastAllowedGap, LargestAllowedGap);

    // How far even the more conductive fit has fallen by a layer.
    private double Fall(int layer)
    {
        double peak = Upper[layer];
        for (int above = layer - 1; above >= 0 && _middles[above + 1] >= FallReach * _middles[layer]; above--)
            peak = Math.Max(peak, Upper[above]);
        return peak - Upper[layer];
    }
}
