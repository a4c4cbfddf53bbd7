using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Sampling;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>
/// Picks the basement in each sample of one sounding, as the top of the basement that holds the depth where the samples
/// are surest of it. To ask each to stay basement all the way down would not do: some have a thin conductor deep in it,
/// just because the data allow one.
/// </summary>
internal sealed class SamplePicker
{
    // The depth of investigation ends where a conductivity is no longer known, which under cover is just about at the
    // basement. That the ground there is resistive is known to this many times that depth.
    private const double Reach = 1.5;

    // The samples are compared at this many depths down to that reach, which lie closer together near the top.
    private const int Levels = 48;

    // A probability within this of the highest is as sure.
    private const double AsSure = 0.01;

    private readonly LayeredEarth[] _samples;
    private readonly double _seen;
    private readonly double _deepest;
    private readonly double[] _depths;

    // S/m, by depth and then by sample.
    private readonly double[][] _conductivities;

    /// <param name="deepest">Metres: stands for the depth in a sample that has no basement at all.</param>
    public SamplePicker(LayeredEarth[] samples, double depthOfInvestigation, double deepest)
    {
        _samples = samples;
        _seen = double.MinNumber(depthOfInvestigation, deepest);
        _deepest = deepest;
        double reach = Math.Min(Reach * _seen, deepest);
        _depths = [.. Enumerable.Range(1, Levels).Select(level => reach * Math.Pow((double)level / Levels, 2))];
        _conductivities = Array.ConvertAll(_depths, depth =>
            Array.ConvertAll(samples, earth => earth.ConductivityAbove(depth))
        );
    }

    /// <summary>The band and the probability for a threshold and a polarity.</summary>
    public SampledBasement Pick(Basement basement)
    {
        double surest = SurestDepth(basement);
        Span<double> depths = stackalloc double[_samples.Length];
        int seen = 0;
        for (int i = 0; i < _samples.Length; i++)
        {
            depths[i] = basement.Pick(_samples[i], surest);
            if (double.IsNaN(depths[i]))
                depths[i] = double.MinNumber(basement.FirstBelow(_samples[i], surest), _deepest);
            else
                seen++;
        }
        return new SampledBasement(Percentiles.Of(depths), (double)seen / _samples.Length);
    }

    // It lies below all the ground that is seen to be cover, so that a sand above a clay is not taken for the basement.
    private double SurestDepth(Basement basement)
    {
        double[] chances = Array.ConvertAll(_conductivities, level =>
            (double)basement.CountBeyond(level) / level.Length
        );
        int first = 0;
        for (int level = 0; level < Levels - 1 && _depths[level] <= _seen; level++)
        {
            if (chances[level] <= 0.5)
                first = level + 1;
        }
        double highest = chances[first..].Max();
        return _depths[Array.FindIndex(chances, first, chance => chance >= highest - AsSure)];
    }
}
