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

    /// <summary>The diagonal of A⁻¹, once factored, by Takahashi's recurrence. The inverse's band replaces the factor.</summary>
    public double[] InverseDiagonal(CancellationToken cancellation)
    {
        double[] multipliers = new double[band],
            product = new double[band];
        for (int i = size - 1; i >= 0; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(band, size - i) - 1;
            Span<double> row = _upper.AsSpan(i * band, count + 1);
            TensorPrimitives.Multiply(row[1..], -1 / row[0], multipliers);
            Array.Clear(product);
            for (int k = 0; k < count; k++)
            {
                ReadOnlySpan<double> later = _upper.AsSpan((i + 1 + k) * band, count - k);
                product[k] += TensorPrimitives.Dot(later, multipliers.AsSpan(k..count));
                TensorPrimitives.MultiplyAddEstimate(
                    later[1..],
                    multipliers[k],
                    product.AsSpan((k + 1)..count),
                    product.AsSpan((k + 1)..count)
                );
            }
            row[0] = 1 / row[0] + TensorPrimitives.Dot<double>(product.AsSpan(0, count), multipliers.AsSpan(0, count));
            product.AsSpan(0, count).CopyTo(row[1..]);
        }
        return [.. Enumerable.Range(0, size).Select(i => _upper[i * band])];
    }

    /// <summary>Replaces b by A⁻¹b, once factored.</summary>
    public void Solve(Span<double> b)
    {
        for (int i = 0; i < size; i++)
        {
            Span<double> rest = b[(i + 1)..Math.Min(size, i + band)];
            TensorPrimitives.MultiplyAddEstimate(
                _upper.AsSpan(i * band + 1, rest.Length),
                -b[i] / _upper[i * band],
                rest,
                rest
            );
        }
        for (int i = size - 1; i >= 0; i--)
        {
            Span<double> rest = b[(i + 1)..Math.Min(size, i + band)];
            b[i] =
                (b[i] - TensorPrimitives.Dot<double>(_upper.AsSpan(i * band + 1, rest.Length), rest))
                / _upper[i * band];
        }
    }
}
