using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>
/// Makes up for a change in a profile by the conductivities of a few layers beside it, so that the data hardly notice.
/// This is how a chain moves along equivalent models, such as those of one conductance. The layers end as far from
/// their best fit, in standard deviations, as they were before. So the reverse change undoes it exactly.
/// </summary>
[SkipLocalsInit]
internal static class Rebalancing
{
    public const int MostLayers = 3;

    /// <summary>
    /// Changes some layers of the later earth, and its residuals. Returns the factor that this adds to the odds of the
    /// move (Green 1995), or zero if a layer leaves the prior's range.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Apply(
        LinearEarth before,
        in Neighbours layersBefore,
        in Vector512<float> residualsBefore,
        LinearEarth after,
        in Neighbours layersAfter,
        ref Vector512<float> residualsAfter,
        float lowest,
        float highest
    )
    {
        int count = layersBefore.Count;
        Triangle old = Triangle.Of(before, layersBefore, residualsBefore);
        Triangle now = Triangle.Of(after, layersAfter, residualsAfter);

        float odds = 1;
        Vector512<float> residuals = residualsAfter;
        float[] conductivities = after.Profile.Conductivities;
        Floats changes = default;
        for (int i = count - 1; i >= 0; i--)
        {
            float stretch = MathF.Sqrt(old.Squares[i] / now.Squares[i]);
            float change = now.Fits[i] - stretch * old.Fits[i];
            for (int later = i + 1; later < count; later++)
                change -= now.Shares[i + later - 1] * changes[later];
            changes[i] = change;

            int layer = layersAfter[i];
            float conductivity = conductivities[layer] + change;
            if (!(conductivity >= lowest && conductivity <= highest))
                return 0;

            // The prior's density is one over the conductivity.
            odds *= stretch * conductivities[layer] / conductivity;
            conductivities[layer] = conductivity;
            residuals -= after.SlopeOf(layer) * change;
        }
        residualsAfter = residuals;
        return odds;
    }

    /// <summary>The slopes of the layers, each made orthogonal to those before it.</summary>
    private struct Triangle
    {
        /// <summary>The squared length of each.</summary>
        public Floats Squares;

        /// <summary>The multiple of each that best fits the residuals.</summary>
        public Floats Fits;

        /// <summary>At i + j − 1, the multiple of slope i that was taken from the later slope j.</summary>
        public Floats Shares;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Triangle Of(LinearEarth earth, in Neighbours layers, Vector512<float> residuals)
        {
            Triangle triangle = default;
            Vector512<float> first = triangle.Take(0, earth.SlopeOf(layers[0]), residuals);
            if (layers.Count == 1)
                return triangle;

            Vector512<float> second = triangle.Less(0, first, 1, earth.SlopeOf(layers[1]));
            triangle.Take(1, second, residuals);
            if (layers.Count == 2)
                return triangle;

            Vector512<float> third = triangle.Less(0, first, 2, earth.SlopeOf(layers[2]));
            triangle.Take(2, triangle.Less(1, second, 2, third), residuals);
            return triangle;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector512<float> Take(int i, Vector512<float> slope, Vector512<float> residuals)
        {
            Squares[i] = Vector512.Dot(slope, slope);
            Fits[i] = Vector512.Dot(slope, residuals) / Squares[i];
            return slope;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector512<float> Less(int i, Vector512<float> earlier, int j, Vector512<float> later)
        {
            float share = Vector512.Dot(earlier, later) / Squares[i];
            Shares[i + j - 1] = share;
            return later - earlier * share;
        }
    }

    [InlineArray(MostLayers)]
    private struct Floats
    {
        private float _first;
    }
}

/// <summary>Some layers in a row, which pass over one that is not theirs.</summary>
/// <param name="Skipped">That layer, or a number past the last if there is none.</param>
internal readonly record struct Neighbours(int First, int Count, int Skipped = int.MaxValue)
{
    public int this[int i] => First + i < Skipped ? First + i : First + i + 1;
}
