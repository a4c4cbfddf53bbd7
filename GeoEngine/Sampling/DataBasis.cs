using System.Numerics.Tensors;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>
/// Sixteen orthonormal patterns in a sounding's residuals, which hold nearly all that a layered earth can change. So
/// the residuals fit in one vector. The first patterns are those of the geometry, one for each solved element.
/// </summary>
internal sealed class DataBasis(int residualCount, int geometryCount)
{
    public const int Patterns = 16;

    // What is left of a slope of length 1 is only rounding, once it is shorter than this.
    private const double LeastRemainder = 1e-5;

    private readonly SmallMatrix _patterns = new(Patterns, residualCount);
    private readonly SmallMatrix _remainders = new();

    // How the vector changes with each shift of the geometry. Shift i reaches no lane past i.
    private readonly Vector512<float>[] _byShift = new Vector512<float>[geometryCount];

    // For each residual, its part in every pattern.
    private readonly Vector512<float>[] _parts = new Vector512<float>[residualCount];

    /// <summary>1 in the lanes that the geometry cannot change, and 0 in the others.</summary>
    public Vector512<float> EarthLanes { get; } =
        Vector512.ConditionalSelect(
            Vector512.LessThan(Vector512<float>.Indices, Vector512.Create((float)geometryCount)),
            Vector512<float>.Zero,
            Vector512<float>.One
        );

    /// <summary>
    /// Finds the patterns by Gram and Schmidt's method, each time from the slope that is least explained.
    /// </summary>
    /// <param name="slopes">From <see cref="Likelihood.Linearise"/>.</param>
    public void Choose(SmallMatrix slopes)
    {
        int layers = slopes.Rows - geometryCount;
        _remainders.Resize(slopes.Rows, residualCount);
        for (int row = 0; row < slopes.Rows; row++)
            Normalise(slopes.Row(row), _remainders.Row(row));

        _patterns.Clear();
        for (int pattern = 0; pattern < Patterns; pattern++)
        {
            int row = pattern < geometryCount ? layers + pattern : LongestRemainder();
            if (pattern >= geometryCount && !(TensorPrimitives.Norm<double>(_remainders.Row(row)) > LeastRemainder))
                break;
            Normalise(_remainders.Row(row), _patterns.Row(pattern));
            RemoveFromRemainders(_patterns.Row(pattern));
        }

        Span<float> lanes = stackalloc float[Patterns];
        for (int residual = 0; residual < residualCount; residual++)
        {
            for (int pattern = 0; pattern < Patterns; pattern++)
                lanes[pattern] = (float)_patterns[pattern, residual];
            _parts[residual] = Vector512.Create<float>(lanes);
        }
        for (int i = 0; i < geometryCount; i++)
            _byShift[i] = Project(slopes.Row(layers + i)) * (Vector512<float>.One - EarthLanes);
    }

    /// <summary>How much of each pattern some residuals hold.</summary>
    public Vector512<float> Project(ReadOnlySpan<double> residuals)
    {
        Vector512<float> sum = default;
        for (int i = 0; i < residuals.Length; i++)
            sum = Vector512.MultiplyAddEstimate(_parts[i], Vector512.Create((float)residuals[i]), sum);
        return sum;
    }

    /// <summary>What some shifts of the geometry add to the predictions.</summary>
    public Vector512<float> EffectOf(ReadOnlySpan<double> shifts)
    {
        Vector512<float> sum = default;
        for (int i = 0; i < shifts.Length; i++)
            sum += _byShift[i] * (float)shifts[i];
        return sum;
    }

    /// <summary>Finds the shifts that have an effect, in the geometry's lanes.</summary>
    public void ShiftsFor(Vector512<float> effect, Span<double> shifts)
    {
        for (int i = shifts.Length - 1; i >= 0; i--)
        {
            shifts[i] = effect[i] / _byShift[i][i];
            effect -= _byShift[i] * (float)shifts[i];
        }
    }

    private static void Normalise(ReadOnlySpan<double> source, Span<double> target)
    {
        double length = TensorPrimitives.Norm(source);
        TensorPrimitives.Multiply(source, length > 0 ? 1 / length : 0, target);
    }

    private int LongestRemainder() =>
        Enumerable.Range(0, _remainders.Rows).MaxBy(row => TensorPrimitives.SumOfSquares<double>(_remainders.Row(row)));

    private void RemoveFromRemainders(ReadOnlySpan<double> pattern)
    {
        for (int row = 0; row < _remainders.Rows; row++)
        {
            Span<double> remainder = _remainders.Row(row);
            TensorPrimitives.MultiplyAdd(pattern, -TensorPrimitives.Dot(pattern, remainder), remainder, remainder);
        }
    }
}
