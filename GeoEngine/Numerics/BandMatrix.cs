using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Numerics;

/// <summary>A symmetric positive-definite band matrix, factored in place as UᵀD⁻¹U with D = diag U.</summary>
/// <param name="band">The entries kept of each row: the diagonal and those to its right.</param>
internal sealed class BandMatrix(int size, int band)
{
    private readonly double[] _upper = new double[(long)size * band];

    /// <summary>
    /// An entry, which is the same either way round. It must lie within the band, which is not checked.
    /// </summary>
    public ref double this[int row, int column] => ref _upper[Math.Min(row, column) * band + Math.Abs(column - row)];

    /// <summary>Replaces the matrix by U, without pivoting and without a check that it is definite.</summary>
    public void Factor()
    {
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<double> pivotRow = _upper.AsSpan(i * band, band);
            int rowsBelow = CountRightOfDiagonal(i);
            for (int k = 1; k <= rowsBelow; k++)
            {
                Span<double> target = _upper.AsSpan((i + k) * band, band - k);
                TensorPrimitives.MultiplyAddEstimate(pivotRow[k..], -pivotRow[k] / pivotRow[0], target, target);
            }
        }
    }

    /// <summary>Replaces b by A⁻¹b, once factored.</summary>
    public void Solve(Span<double> b)
    {
        // Forward through Uᵀ, then back through U.
        for (int i = 0; i < size; i++)
        {
            Span<double> later = b.Slice(i + 1, CountRightOfDiagonal(i));
            ReadOnlySpan<double> row = _upper.AsSpan(i * band + 1, later.Length);
            TensorPrimitives.MultiplyAddEstimate(row, -b[i] / _upper[i * band], later, later);
        }
        for (int i = size - 1; i >= 0; i--)
        {
            Span<double> later = b.Slice(i + 1, CountRightOfDiagonal(i));
            ReadOnlySpan<double> row = _upper.AsSpan(i * band + 1, later.Length);
            b[i] = (b[i] - TensorPrimitives.Dot<double>(row, later)) / _upper[i * band];
        }
    }

    /// <summary>
    /// The diagonal of A⁻¹, once factored, by Takahashi's recurrence: each row of the inverse's band follows from the
    /// rows below it. That band replaces the factor, so nothing can be solved afterwards.
    /// </summary>
    public double[] InverseDiagonal(CancellationToken cancellation)
    {
        double[] diagonal = new double[size];
        double[] multiplierScratch = new double[band];
        double[] productScratch = new double[band];
        for (int i = size - 1; i >= 0; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = CountRightOfDiagonal(i);
            Span<double> row = _upper.AsSpan(i * band, count + 1);
            Span<double> multipliers = multiplierScratch.AsSpan(0, count);
            Span<double> product = productScratch.AsSpan(0, count);

            TensorPrimitives.Multiply(row[1..], -1 / row[0], multipliers);
            MultiplyBlock(first: i + 1, multipliers, product);
            row[0] = 1 / row[0] + TensorPrimitives.Dot<double>(product, multipliers);
            product.CopyTo(row[1..]);
            diagonal[i] = row[0];
        }
        return diagonal;
    }

    private int CountRightOfDiagonal(int row) => Math.Min(band, size - row) - 1;

    /// <summary>Multiplies a vector by the square block of its size that starts at a diagonal entry.</summary>
    private void MultiplyBlock(int first, ReadOnlySpan<double> vector, Span<double> product)
    {
        product.Clear();
        for (int k = 0; k < vector.Length; k++)
        {
            // A stored row serves as the column below its diagonal too.
            ReadOnlySpan<double> row = _upper.AsSpan((first + k) * band, vector.Length - k);
            product[k] += TensorPrimitives.Dot(row, vector[k..]);
            Span<double> below = product[(k + 1)..];
            TensorPrimitives.MultiplyAddEstimate(row[1..], vector[k], below, below);
        }
    }
}
