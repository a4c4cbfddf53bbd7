namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// Estimates how much an altimeter scatters. Noise is alike in all directions of the data, and unfitted ground changes
/// little from one sounding to the next. So what the heights that fit best scatter by, beyond the noise, is the
/// altimeter's.
/// </summary>
internal sealed class HeightScatter
{
    // Soundings whose mean square residual passes this count for less, in proportion.
    private const float PoorFit = 4;

    // The altimeter is taken as exact unless the heights scatter this many times as much as noise would make them.
    private const double LeastExcess = 2;

    // Sums over consecutive soundings, each weighted by how far they are trusted. The scatter is in units of the noise.
    private double _scatter;
    private double _noise;
    private double _curvature;
    private double _trust;

    /// <summary>Takes in a sounding and the one that was flown before it.</summary>
    public void Add(HeightEvidence sounding, HeightEvidence before)
    {
        bool bothTell = sounding.Curvature > 0 && before.Curvature > 0;
        float worseFit = Math.Max(sounding.Unexplained, before.Unexplained);
        double trust = bothTell ? 1 / Math.Max(1, worseFit / PoorFit) : 0;
        float jump = sounding.Rise - before.Rise;

        _scatter += trust * sounding.Curvature * jump * jump / 2;
        _noise += trust * sounding.Unexplained;
        _curvature += trust * sounding.Curvature;
        _trust += trust;
    }

    /// <summary>
    /// The variance that <see cref="SampleHeight"/> takes, from the soundings of all the ranks; zero if the altimeter
    /// counts as exact. Every rank must call it.
    /// </summary>
    public double Variance(IRanks ranks)
    {
        Span<double> sums = [_scatter, _noise, _curvature, _trust];
        ranks.Sum(sums);
        return Variance(scatter: sums[0], noise: sums[1], curvature: sums[2], trust: sums[3]);
    }

    private static double Variance(double scatter, double noise, double curvature, double trust) =>
        scatter > LeastExcess * noise ? (scatter / noise - 1) * trust / curvature : 0;
}
