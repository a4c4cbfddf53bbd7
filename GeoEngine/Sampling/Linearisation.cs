using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>
/// The residuals as a linear function of conductivity, about one earth: the Born approximation. Data follow the
/// conductance above each depth. So it holds for any layering that keeps that much the same, as those that fit must.
/// </summary>
internal sealed unsafe class Linearisation
{
    /// <summary>The layers, of even steps in place, on which the slopes are found. A half-space lies below.</summary>
    public const int Cells = 48;

    // A value at each boundary of the cells, and one more beyond each end for the interpolation.
    private const int Nodes = Cells + 3;

    private readonly AlignedBuffer<Vector512<float>> _buffer = new();
    private readonly Vector512<float>* _below;

    public Linearisation() => _below = _buffer.Reserve(Nodes) + 1;

    /// <summary>
    /// The residuals that it gives for ground which does not conduct, and for no shift of the geometry.
    /// </summary>
    public Vector512<float> Intercept { get; private set; }

    /// <summary>Takes the slopes that <see cref="Likelihood.Linearise"/> found for the cells.</summary>
    public void SetSlopes(DataBasis basis, SmallMatrix slopes)
    {
        // Summed from the bottom, so that the small slopes at depth are not lost in rounding.
        Vector512<float> sum = default;
        for (int cell = Cells; cell >= 0; cell--)
        {
            sum += basis.Project(slopes.Row(cell));
            _below[cell] = sum;
        }
        _below[-1] = 3 * (_below[0] - _below[1]) + _below[2];
        _below[Cells + 1] = 3 * (_below[Cells] - _below[Cells - 1]) + _below[Cells - 2];
    }

    /// <summary>Makes it give just these residuals for a profile.</summary>
    public void Pin(Profile profile, Vector512<float> residuals)
    {
        Intercept = default;
        Intercept = residuals - ResidualsOf(profile);
    }

    /// <summary>The residuals that it gives for a profile, with no shift of the geometry.</summary>
    public Vector512<float> ResidualsOf(Profile profile)
    {
        Vector512<float> residuals = Intercept;
        float above = 0;
        for (int layer = 0; layer < profile.Count; layer++)
        {
            residuals -= Below(CellWeights.At(profile.Places[layer], profile.Conductivities[layer] - above));
            above = profile.Conductivities[layer];
        }
        return residuals;
    }

    /// <summary>What 1 S/m, in all the ground below a place, adds to the predictions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<float> Below(in CellWeights place)
    {
        Vector512<float>* nodes = _below + place.Cell;
        Vector512<float> upper = nodes[-1] * place.Before + nodes[0] * place.Top;
        Vector512<float> lower = nodes[1] * place.Bottom + nodes[2] * place.After;
        return upper + lower;
    }
}

/// <summary>
/// The cell that holds a place, and the weights of Catmull and Rom's cubic at four boundaries about it.
/// </summary>
internal readonly record struct CellWeights(int Cell, float Before, float Top, float Bottom, float After)
{
    /// <param name="place">From 0 to 1.</param>
    /// <param name="factor">Multiplies every weight.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CellWeights At(float place, float factor = 1)
    {
        float position = place * Linearisation.Cells;
        int cell = Math.Clamp((int)position, 0, Linearisation.Cells - 1);
        float t = position - cell;
        float half = 0.5f * factor;
        return new CellWeights(
            cell,
            Before: half * t * ((2 - t) * t - 1),
            Top: half * ((3 * t - 5) * t * t + 2),
            Bottom: half * t * ((4 - 3 * t) * t + 1),
            After: half * (t - 1) * t * t
        );
    }
}
