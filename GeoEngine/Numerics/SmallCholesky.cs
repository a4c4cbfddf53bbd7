using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// Cholesky solves in place on a <see cref="SmallMatrix"/>, in the root-free form A = UᵀD⁻¹U with D = diag U.
/// These are inner kernels: they work by pointer on whole vectors, and rely on the matrix's padding.
/// </summary>
internal sealed unsafe class SmallCholesky
{
    private readonly AlignedBuffer<double> _scratch = new();
    private readonly SmallMatrix _inverse = new();

    /// <summary>The diagonal of D⁻¹.</summary>
    private double[] _inversePivots = [];
    private double[] _multipliers = [];

    /// <summary>Fill its upper triangle, then call <see cref="Factor"/>.</summary>
    public SmallMatrix Matrix { get; } = new();

    /// <summary>Replaces the matrix by U. False if it is not positive definite, and then it is spoilt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor()
    {
        nint size = Matrix.Rows;
        nint stride = Matrix.Stride;
        if (_inversePivots.Length < size)
        {
            _inversePivots = new double[size];
            _multipliers = new double[size];
        }

        double* start = Matrix.Start;
        fixed (double* inversePivots = _inversePivots)
        fixed (double* multipliers = _multipliers)
        {
            for (nint i = 0; i < size; i++)
            {
                // Row i of U is row i of A, less Uₖᵢ/Dₖ times each row k above it.
                double* row = start + i * stride;
                for (nint k = 0; k < i; k++)
                    multipliers[k] = -start[k * stride + i] * inversePivots[k];
                for (nint j = SmallMatrix.BlockStart(i); j < stride; j += SmallMatrix.ColumnBlock)
                    AddRows(row + j, start + j, stride, multipliers, count: i);

                if (!(row[i] > 0))
                    return false;
                inversePivots[i] = 1 / row[i];

                // Whole vectors spill over the diagonal; zeros there keep later rows from growing without bound.
                for (nint j = SmallMatrix.BlockStart(i); j < i; j++)
                    row[j] = 0;
            }
        }
        return true;
    }

    /// <summary>Replaces b by A⁻¹b, once factored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> b)
    {
        nint width = Vector<double>.Count;
        nint stride = Matrix.Stride;
        double* y = SubstituteForward(b);

        // Back through Ux = y. The x found so far stands apart, after zeros, so that whole vectors of it can be used.
        double* x = y + stride;
        new Span<double>(x, (int)stride).Clear();
        for (nint i = b.Length - 1; i >= 0; i--)
        {
            double* row = Matrix.Start + i * stride;
            nint nextVector = (i & -width) + width;
            Vector<double> sum = default;
            for (nint j = stride - width; j >= nextVector; j -= width)
                sum = Vector.MultiplyAddEstimate(Vector.Load(row + j), Vector.Load(x + j), sum);
            double rest = y[i] - Vector.Sum(sum);
            for (nint j = nextVector - 1; j > i; j--)
                rest -= row[j] * x[j];

            double unknown = rest * _inversePivots[i];
            x[i] = unknown;
            b[(int)i] = unknown;
        }
    }

    /// <summary>bᵀA⁻¹b, once factored, at half the cost of a solve.</summary>
    public double InverseForm(ReadOnlySpan<double> b)
    {
        double* y = SubstituteForward(b);
        double sum = 0;
        for (int i = 0; i < b.Length; i++)
            sum += y[i] * y[i] * _inversePivots[i];
        return sum;
    }

    /// <summary>Writes A⁻¹, once factored, in single precision: a row every <paramref name="width"/> values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert(Span<float> inverse, int width)
    {
        int size = Matrix.Rows;
        _inverse.Resize(size, size);
        _inverse.Clear();
        for (int i = size - 1; i >= 0; i--)
            InvertRow(i, size);
        for (int i = 0; i < size; i++)
            TensorPrimitives.ConvertTruncating<double, float>(_inverse.Row(i), inverse.Slice(i * width, size));
    }

    /// <summary>
    /// Adds Σ multiplierₖ·rowₖ to two vectors of a target. Even and odd rows are summed apart, so that the additions
    /// need not wait for each other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRows(double* target, double* rows, nint stride, double* multipliers, nint count)
    {
        nint width = Vector<double>.Count;
        Vector<double> evenLeft = Vector.Load(target);
        Vector<double> evenRight = Vector.Load(target + width);
        Vector<double> oddLeft = default;
        Vector<double> oddRight = default;
        nint k = 0;
        for (; k + 1 < count; k += 2)
        {
            Vector<double> even = new(multipliers[k]);
            Vector<double> odd = new(multipliers[k + 1]);
            evenLeft = Vector.MultiplyAddEstimate(even, Vector.Load(rows), evenLeft);
            evenRight = Vector.MultiplyAddEstimate(even, Vector.Load(rows + width), evenRight);
            oddLeft = Vector.MultiplyAddEstimate(odd, Vector.Load(rows + stride), oddLeft);
            oddRight = Vector.MultiplyAddEstimate(odd, Vector.Load(rows + stride + width), oddRight);
            rows += 2 * stride;
        }
        if (k < count)
        {
            Vector<double> last = new(multipliers[k]);
            oddLeft = Vector.MultiplyAddEstimate(last, Vector.Load(rows), oddLeft);
            oddRight = Vector.MultiplyAddEstimate(last, Vector.Load(rows + width), oddRight);
        }
        (evenLeft + oddLeft).Store(target);
        (evenRight + oddRight).Store(target + width);
    }

    /// <summary>
    /// Row and column i of A⁻¹ from the block below them: right of the diagonal, the row is −(row i of U)/Dᵢ times
    /// that block.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void InvertRow(int i, int size)
    {
        Span<double> factor = Matrix.Row(i);
        for (int k = i + 1; k < size; k++)
            _multipliers[k - i - 1] = -factor[k] * _inversePivots[i];

        nint stride = _inverse.Stride;
        double* target = _inverse.Start + i * stride;
        fixed (double* multipliers = _multipliers)
        {
            for (nint j = SmallMatrix.BlockStart(i); j < stride; j += SmallMatrix.ColumnBlock)
                AddRows(target + j, target + stride + j, stride, multipliers, count: size - i - 1);
        }

        Span<double> row = _inverse.Row(i);
        double diagonal = _inversePivots[i];
        for (int k = i + 1; k < size; k++)
        {
            _inverse[k, i] = row[k];
            diagonal += _multipliers[k - i - 1] * row[k];
        }
        row[i] = diagonal;
    }

    /// <summary>The y of UᵀD⁻¹y = b, in scratch memory that has room for one more row after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double* SubstituteForward(ReadOnlySpan<double> b)
    {
        nint width = Vector<double>.Count;
        nint stride = Matrix.Stride;
        double* y = _scratch.Reserve(2 * Matrix.Stride);
        new Span<double>(y, (int)stride).Clear();
        b.CopyTo(new Span<double>(y, b.Length));
        for (nint i = 0; i < b.Length; i++)
        {
            double multiplier = -y[i] * _inversePivots[i];
            if (multiplier == 0)
                continue;

            // One at a time up to the next whole vector, and by vectors from there.
            double* row = Matrix.Start + i * stride;
            nint nextVector = (i & -width) + width;
            for (nint j = i + 1; j < nextVector; j++)
                y[j] += multiplier * row[j];
            Vector<double> multipliers = new(multiplier);
            for (nint j = nextVector; j < stride; j += width)
                Vector.MultiplyAddEstimate(multipliers, Vector.Load(row + j), Vector.Load(y + j)).Store(y + j);
        }
        return y;
    }
}
