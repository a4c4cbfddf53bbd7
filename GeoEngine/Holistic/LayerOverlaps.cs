using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// How the layers at one node overlap in elevation with those at a neighbour whose ground is higher or lower, as in
/// figure 1 of Brodie and Sambridge (2009).
/// </summary>
internal sealed class LayerOverlaps
{
    // Overlaps depend only on the difference in ground level, so they are shared, to the nearest 5 cm.
    private const int StepsPerMetre = 20;

    // Metres, for a model with no other layer to go by.
    private const double LoneLayerThickness = 1;

    private readonly double[] _tops;
    private readonly double[] _bottoms;
    private readonly Dictionary<int, LayerOverlap[]> _bySteps = [];

    /// <param name="thicknesses">Metres. The last layer is taken to be as thick as the one above it.</param>
    public LayerOverlaps(double[] thicknesses)
    {
        _tops = new LayeredEarth(new double[thicknesses.Length + 1], thicknesses).Tops();
        _bottoms = [.. _tops[1..], _tops[^1] + thicknesses.LastOrDefault(LoneLayerThickness)];
    }

    /// <summary>The overlaps with a neighbour; null where each layer meets just the same one there.</summary>
    /// <param name="rise">Metres from the ground here up to the neighbour's. NaN counts as level.</param>
    public LayerOverlap[]? With(float rise)
    {
        int steps = float.IsFinite(rise) ? (int)Math.Round(StepsPerMetre * rise) : 0;
        if (steps == 0)
            return null;

        if (!_bySteps.TryGetValue(steps, out LayerOverlap[]? overlaps))
        {
            overlaps = [.. Find((double)steps / StepsPerMetre)];
            _bySteps[steps] = overlaps;
        }
        return overlaps;
    }

    // The neighbour's first layer reaches up for ever, and its last one down, so each layer's shares add to one.
    private IEnumerable<LayerOverlap> Find(double rise)
    {
        for (int own = 0; own < _tops.Length; own++)
        {
            for (int other = 0; other < _tops.Length; other++)
            {
                double otherTop = other == 0 ? double.MinValue : _tops[other] - rise;
                double otherBottom = other == _tops.Length - 1 ? double.MaxValue : _bottoms[other] - rise;
                double metres = Math.Min(_bottoms[own], otherBottom) - Math.Max(_tops[own], otherTop);
                float share = (float)(metres / (_bottoms[own] - _tops[own]));
                if (share > 0)
                    yield return new LayerOverlap(own, other, share);
            }
        }
    }
}

/// <summary>The share of a node's own layer that lies level with one of its neighbour's.</summary>
internal readonly record struct LayerOverlap(int Own, int Other, float Share);
