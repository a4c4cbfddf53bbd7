using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>A profile with its residuals by one linearisation, in the lanes that the geometry cannot change.</summary>
internal sealed unsafe class LinearEarth
{
    private readonly AlignedBuffer<Vector512<float>> _buffer = new();

    // For the top of each layer, the effect of all the ground below it. A zero follows the last.
    private readonly Vector512<float>* _below;

    public LinearEarth(int mostLayers)
    {
        Profile = new Profile(mostLayers);
        _below = _buffer.Reserve(mostLayers + 1);
    }

    public Profile Profile { get; }

    public Vector512<float> Residuals { get; set; }

    /// <summary>
    /// Becomes another, but for a gap that is opened for an interface, or an interface that is left out.
    /// </summary>
    /// <param name="change">1, −1, or 0 for a plain copy.</param>
    /// <param name="top">The layer whose top is new, or is lost.</param>
    /// <param name="layer">The layer whose conductivity is new, or is lost.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyFrom(LinearEarth other, int change = 0, int top = 0, int layer = 0)
    {
        int count = other.Profile.Count + change;
        float[] places = Profile.Places;
        float[] conductivities = Profile.Conductivities;
        float[] otherPlaces = other.Profile.Places;
        float[] otherConductivities = other.Profile.Conductivities;

        // A new top layer has nothing above it to copy. Its conductivity is set afterwards.
        int firstMovedLayer = change > 0 ? Math.Max(1, layer) : layer;
        for (int i = 0; i < count; i++)
        {
            // Products and not choices, which the processor would mispredict.
            int source = i - change * (i >= top ? 1 : 0);
            places[i] = otherPlaces[source];
            _below[i] = other._below[source];
            conductivities[i] = otherConductivities[i - change * (i >= firstMovedLayer ? 1 : 0)];
        }
        _below[count] = default;
        Profile.Count = count;
    }

    /// <summary>Puts the top of a layer at a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetTop(int layer, float place, Vector512<float> below)
    {
        Profile.Places[layer] = place;
        _below[layer] = below;
        _below[Profile.Count] = default;
    }

    /// <summary>What 1 S/m in a layer adds to the predictions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<float> SlopeOf(int layer) => _below[layer] - _below[layer + 1];

    /// <summary>What all its layers add to the predictions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<float> Effect()
    {
        Vector512<float> sum = default;
        float[] conductivities = Profile.Conductivities;
        for (int layer = 0; layer < Profile.Count; layer++)
            sum = Vector512.MultiplyAddEstimate(SlopeOf(layer), Vector512.Create(conductivities[layer]), sum);
        return sum;
    }
}
