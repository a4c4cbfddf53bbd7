using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Numerics;

/// <summary>Cholesky solves in place on a <see cref="SmallMatrix"/>, in the root-free form A = UᵀD⁻¹U with D = diag U.</summary>
internal sealed unsafe class SmallCholesky
{
    private readonly AlignedBuffer<double> _work = new();
    private readonly SmallMatrix _inverse = new();
    private double[] _inversePivots = [],
        _multipliers = [];

    /// <summary>Fill its upper triangle, then call <see cref="Factor"/>.</summary>
    public SmallMatrix Matrix { get; } = new();

    /// <summary>False if the matrix is not positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor()
    {
        nint n = Matrix.Rows,
            stride = Matrix.Stride,
            width = Vector<double>.Count;
        if (_inversePivots.Length < n)
            (_inversePivots, _multipliers) = (new double[n], new double[n]);
        double* start = Matrix.Start;
        fixed (
            double* inverse = _inversePivots,
                multipliers = _multipliers
        )
        {
            for (nint i = 0; i < n; i++)
            {
                double* row = start + i * stride;
                for (nint k = 0; k < i; k++)
                    multipliers[k] = -start[k * stride + i] * inverse[k];
                for (nint j = i & -(2 * width); j < stride; j += 2 * width)
                    Eliminate(row + j, start + j, stride, multipliers, i);
                if (!(row[i] > 0))
                    return false;
                inverse[i] = 1 / row[i];
                // Whole vectors spill over the diagonal; zeros there keep later rows from growing without bound.
                for (nint j = i & -(2 * width); j < i; j++)
                    row[j] = 0;
            }
        }
        return true;
    }

    /// <summary>Replaces b by A⁻¹b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> b)
    {
        double* x = Forward(b);
        nint width = Vector<double>.Count,
            stride = Matrix.Stride;

        // The part of the solution that is found stands apart, so that whole vectors of it can be used.
        double* found = x + stride;
        new Span<double>(found, (int)stride).Clear();
        for (nint i = b.Length - 1; i >= 0; i--)
        {
            double* row = Matrix.Start + i * stride;
            nint block = (i & -width) + width;
            Vector<double> sum = default;
            for (nint j = stride - width; j >= block; j -= width)
                sum = Vector.MultiplyAddEstimate(Vector.Load(row + j), Vector.Load(found + j), sum);
            double rest = x[i] - Vector.Sum(sum);
            for (nint j = block - 1; j > i; j--)
                rest -= row[j] * found[j];
            b[(int)i] = found[i] = rest * _inversePivots[i];
        }
    }

    /// <summary>bᵀA⁻¹b, at half the cost of a solve.</summary>
    public double InverseForm(ReadOnlySpan<double> b)
    {
        double* x = Forward(b);
        double sum = 0;
        for (int i = 0; i < b.Length; i++)
            sum += x[i] * x[i] * _inversePivots[i];
        return sum;
    }

    /// <summary>Writes A⁻¹ in single precision, a row every <paramref name="width"/> values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert(Span<float> inverse, int width)
    {
        // From the last row up: row i of A⁻¹ right of the diagonal is −(row i of U)·A⁻¹/dᵢ over the block below it.
        int n = Matrix.Rows;
        _inverse.Resize(n, n);
        _inverse.Clear();
        for (int i = n - 1; i >= 0; i--)
        {
            Span<double> factor = Matrix.Row(i),
                row = _inverse.Row(i);
            for (int k = i + 1; k < n; k++)
                _multipliers[k - i - 1] = -factor[k] * _inversePivots[i];
            fixed (double* multipliers = _multipliers)
            {
                for (nint j = i & -(2 * Vector<double>.Count); j < _inverse.Stride; j += 2 * Vector<double>.Count)
                {
                    Eliminate(
                        _inverse.Start + i * _inverse.Stride + j,
                        _inverse.Start + (i + 1) * _inverse.Stride + j,
                        _inverse.Stride,
                        multipliers,
                        n - i - 1
                    );
                }
            }
            row[i] = _inversePivots[i];
            for (int k = i + 1; k < n; k++)
                row[i] += _multipliers[k - i - 1] * (_inverse[k, i] = row[k]);
        }
        for (int i = 0; i < n; i++)
            TensorPrimitives.ConvertTruncating<double, float>(_inverse.Row(i), inverse.Slice(i * width, n));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double* Forward(ReadOnlySpan<double> b)
    {
        nint width = Vector<double>.Count,
            stride = Matrix.Stride;
        double* x = _work.Reserve(2 * Matrix.Stride);
        new Span<double>(x, (int)stride).Clear();
        b.CopyTo(new(x, b.Length));
        for (nint i = 0; i < b.Length; i++)
        {
            double* row = Matrix.Start + i * stride;
            double factor = -x[i] * _inversePivots[i];
            nint j = i + 1;
            for (; factor != 0 && (j & (width - 1)) != 0; j++)
                x[j] += factor * row[j];
            for (; factor != 0 && j < stride; j += width)
                Vector.MultiplyAddEstimate(new(factor), Vector.Load(row + j), Vector.Load(x + j)).Store(x + j);
        }
        return x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Eliminate(double* target, double* above, nint stride, double* multipliers, nint count)
    {
        nint width = Vector<double>.Count,
            k = 0;
        Vector<double> even0 = Vector.Load(target),
            even1 = Vector.Load(target + width),
            odd0 = default,
            odd1 = default;
        for (; k + 1 < count; k += 2, above += 2 * stride)
        {
            Vector<double> first = new(multipliers[k]),
                second = new(multipliers[k + 1]);
            even0 = Vector.MultiplyAddEstimate(first, Vector.Load(above), even0);
            even1 = Vector.MultiplyAddEstimate(first, Vector.Load(above + width), even1);
            odd0 = Vector.MultiplyAddEstimate(second, Vector.Load(above + stride), odd0);
            odd1 = Vector.MultiplyAddEstimate(second, Vector.Load(above + stride + width), odd1);
        }
        if (k < count)
        {
            odd0 = Vector.MultiplyAddEstimate(new(multipliers[k]), Vector.Load(above), odd0);
            odd1 = Vector.MultiplyAddEstimate(new(multipliers[k]), Vector.Load(above + width), odd1);
        }
        (even0 + odd0).Store(target);
        (even1 + odd1).Store(target + width);
    }
}
