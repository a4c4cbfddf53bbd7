using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Electromagnetics.Transforms;

/// <summary>
/// Made-up earths, from brine to dry rock, each given as a spread of decay rates. They tell a
/// <see cref="TransformFit"/> how much an error at each rate matters.
/// </summary>
internal sealed class StandInEarths
{
    /// <summary>The slowest rate of decay, per second.</summary>
    private const double SlowestRate = 0.001;

    /// <summary>The fastest rate over the slowest.</summary>
    private const double RateSpan = 1e13;

    /// <summary>The step from one rate to the next, in ln rate.</summary>
    private const double RateStep = 0.25;

    // One earth peaks at every fourth rate between these two, per second. Brine that lies deep decays as slowly as the
    // first, since the whole of its depth acts as an inductance.
    private const int RatesPerEarth = 4;
    private const double SlowestPeakRate = 0.1;
    private const double FastestPeakRate = 3e7;

    /// <summary>For each earth, its share at each rate.</summary>
    private readonly double[][] _densities;

    public StandInEarths()
    {
        int count = (int)(Math.Log(RateSpan) / RateStep);
        Rates = [.. Enumerable.Range(0, count).Select(i => SlowestRate * Math.Exp(i * RateStep))];
        IEnumerable<double> peaks = Rates.Where(
            (rate, i) => i % RatesPerEarth == 0 && rate is > SlowestPeakRate and < FastestPeakRate
        );
        _densities = [.. peaks.Select(peak => Array.ConvertAll(Rates, rate => Density(rate, peak)))];
    }

    /// <summary>The rates of decay, per second, rising evenly in their logarithm.</summary>
    public double[] Rates { get; }

    /// <summary>For each earth, a quantity that is given for each rate, summed over the earth's spread.</summary>
    public double[] Sum(ReadOnlySpan<double> byRate)
    {
        double[] sums = new double[_densities.Length];
        for (int earth = 0; earth < sums.Length; earth++)
            sums[earth] = TensorPrimitives.Dot<double>(_densities[earth], byRate);
        return sums;
    }

    /// <summary>For each rate, the largest share that it has in any earth, once each earth is scaled.</summary>
    public double[] LargestShares(double[] scaleByEarth)
    {
        double[] largest = new double[Rates.Length];
        for (int earth = 0; earth < _densities.Length; earth++)
        {
            for (int i = 0; i < largest.Length; i++)
                largest[i] = Math.Max(largest[i], _densities[earth][i] * scaleByEarth[earth]);
        }
        return largest;
    }

    /// <summary>
    /// Below its peak rate a half-space falls off as rate^1.5, and a thin conductor more steeply, until the ground
    /// beneath it takes over. Above the peak, both fall as rate^−0.5.
    /// </summary>
    private static double Density(double rate, double peak)
    {
        double conductor = Math.Pow(rate / peak, 2.5);
        double groundBeneath = Math.Pow(rate / FastestPeakRate, 1.5);
        return RateStep / (Math.Sqrt(rate / peak) + 1 / (conductor + groundBeneath));
    }
}
