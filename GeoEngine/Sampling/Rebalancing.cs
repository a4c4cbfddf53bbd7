using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>
/// Makes up for a change in a profile by the conductivities of one or two layers beside it, so that the data hardly
/// notice. This is how a chain moves along equivalent models, such as those of one conductance. The layers end as far
/// from their best fit, in standard deviations, as they were before. So the reverse change undoes it exactly.
/// </summary>
/// <param name="Lowest">S/m.</param>
/// <param name="Highest">S/m.</param>
[SkipLocalsInit]
internal readonly record struct Rebalancing(float Lowest, float Highest)
{
    public const int MostLayers = 2;

    /// <summary>
    /// Changes some layers of the later earth, and its residuals. Returns the factor that this adds to the odds of the
    /// move (Green 1995), or zero if a layer leaves the prior's range.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Apply(LinearEarth before, in Neighbours layersBefore, LinearEarth after, in Neighbours layersAfter)
    {
        Vector512<float> oldSlope = before.SlopeOf(layersBefore[0]);
        Vector512<float> slope = after.SlopeOf(layersAfter[0]);
        Fit old = Fit.Of(oldSlope, before.Residuals);
        Fit now = Fit.Of(slope, after.Residuals);
        float stretch = now.StretchFrom(old);
        float change = now.Best - stretch * old.Best;
        if (layersBefore.Count == 1)
            return stretch * Change(after, layersAfter[0], change);

        // The second layer answers for what the first cannot, and the first then makes up for the rest of its change.
        Vector512<float> oldSecond = before.SlopeOf(layersBefore[1]);
        Vector512<float> second = after.SlopeOf(layersAfter[1]);
        float oldOverlap = Vector512.Dot(oldSlope, oldSecond) / old.Square;
        float overlap = Vector512.Dot(slope, second) / now.Square;
        Fit oldRest = Fit.Of(oldSecond - oldSlope * oldOverlap, before.Residuals);
        Fit rest = Fit.Of(second - slope * overlap, after.Residuals);
        float secondStretch = rest.StretchFrom(oldRest);
        float secondChange = rest.Best - secondStretch * oldRest.Best;

        float odds = secondStretch * Change(after, layersAfter[1], secondChange);
        return odds * stretch * Change(after, layersAfter[0], change - overlap * secondChange);
    }

    // Returns the ratio of the prior's densities, which go as one over the conductivity.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Change(LinearEarth earth, int layer, float change)
    {
        float old = earth.Profile.Conductivities[layer];
        float conductivity = old + change;
        earth.Profile.Conductivities[layer] = conductivity;
        earth.Residuals -= earth.SlopeOf(layer) * change;
        return conductivity >= Lowest & conductivity <= Highest ? old / conductivity : 0;
    }

    /// <summary>The squared length of a slope, and the multiple of it that best fits some residuals.</summary>
    private readonly record struct Fit(float Square, float Best)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Fit Of(Vector512<float> slope, Vector512<float> residuals)
        {
            float square = Vector512.Dot(slope, slope);
            return new Fit(square, Vector512.Dot(slope, residuals) / square);
        }

        /// <summary>Its standard deviation over that of another.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float StretchFrom(Fit old) => MathF.Sqrt(old.Square / Square);
    }
}

/// <summary>Some layers in a row, which pass over one that is not theirs.</summary>
/// <param name="Skipped">That layer, or a number past the last if there is none.</param>
internal readonly record struct Neighbours(int First, int Count, int Skipped = int.MaxValue)
{
    public int this[int i]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => First + i + (First + i >= Skipped ? 1 : 0);
    }
}
