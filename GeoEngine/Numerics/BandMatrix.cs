using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Numerics;

/// <summary>A symmetric positive-definite band matrix, factored in place as UᵀD⁻¹U with D = diag U.</summary>
/// <param name="band">The diagonal and the entries to its right.</param>
internal sealed class BandMatrix(int size, int band)
{
    private readonly double[] _upper = new double[(long)size * band];

    /// <summary>The same entry either way round.</summary>
    public ref double this[int row, int column] => ref _upper[Math.Min(row, column) * band + Math.Abs(column - row)];

    public void Factor()
    {
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<double> row = _upper.AsSpan(i * band, band);
            for (int k = 1; k < Math.Min(band, size - i); k++)
            {
                Span<double> target = _upper.AsSpan((i + k) * band, band - k);
                TensorPrimitives.MultiplyAddEstimate(row[k..], -row[k] / row[0], target, target);
            }
        }
    }

    /// <summary>Replaces b by A⁻¹b, once factored.</summary>
    public void Solve(Span<double> b)
    {
        for (int i = 0; i < size; i++)
        {
            Span<double> rest = b[(i + 1)..Math.Min(size, i + band)];
            TensorPrimitives.MultiplyAddEstimate(_upper.AsSpan(i * band + 1, rest.Length), -b[i] / _upper[i * band], rest, rest);
        }
        for (int i = size - 1; i >= 0; i--)
        {
            Span<double> rest = b[(i + 1)..Math.Min(size, i + band)];
            b[i] = (b[i] - TensorPrimitives.Dot<double>(_upper.AsSpan(i * band + 1, rest.Length), rest)) / _upper[i * band];
        }
    }
}
