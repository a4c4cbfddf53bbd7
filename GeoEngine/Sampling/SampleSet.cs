using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>A few of a sounding's samples, packed so that those of a whole survey fit in memory.</summary>
internal sealed class SampleSet
{
    private const int MostSamples = 32;

    // A sample's layers begin at the same place in both. The thickness of its last is not used.
    private readonly double[] _conductivities;
    private readonly double[] _thicknesses;
    private readonly int[] _starts;

    /// <summary>Takes some, evenly spread.</summary>
    public SampleSet(IReadOnlyList<LayeredEarth> all)
    {
        LayeredEarth[] kept = EvenSample.Of(all, MostSamples);
        _conductivities = [.. kept.SelectMany(earth => earth.Conductivities)];
        _thicknesses = [.. kept.SelectMany(earth => earth.Thicknesses.Append(0))];
        _starts = new int[kept.Length + 1];
        for (int sample = 0; sample < kept.Length; sample++)
            _starts[sample + 1] = _starts[sample] + kept[sample].Count;
    }

    public int Count => _starts.Length - 1;

    /// <summary>S/m, of each layer of one sample.</summary>
    public ReadOnlySpan<double> Conductivities(int sample) =>
        _conductivities.AsSpan(_starts[sample].._starts[sample + 1]);

    /// <summary>Metres, of all its layers but the last.</summary>
    public ReadOnlySpan<double> Thicknesses(int sample) =>
        _thicknesses.AsSpan(_starts[sample]..(_starts[sample + 1] - 1));
}
