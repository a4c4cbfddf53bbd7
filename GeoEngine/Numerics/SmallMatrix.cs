using System.Numerics;
using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// A row-major matrix of a few dozen rows for the per-sounding loops, where a general library's call and allocation
/// costs would exceed the arithmetic. Storage is padded with zeros so that whole vectors and blocks of rows can be used.
/// </summary>
internal sealed unsafe class SmallMatrix
{
    private const int RowBlock = 4;
    private readonly AlignedBuffer<double> _buffer = new();

    public SmallMatrix(int rows = 0, int columns = 0) => Resize(rows, columns);

    public int Rows { get; private set; } = -1;

    public int Columns { get; private set; }

    public int Stride { get; private set; }

    public double* Start { get; private set; }

    public ref double this[int row, int column] => ref Row(row)[column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row) => (uint)row < (uint)Rows ? new(Start + row * Stride, Columns) : ThrowOutOfRange();

    /// <summary>A new shape clears the content; the same shape keeps it.</summary>
    public void Resize(int rows, int columns)
    {
        if (rows == Rows && columns == Columns)
            return;
        (Rows, Columns, Stride) = (rows, columns, RoundUp(columns, 2 * Vector<double>.Count));
        Start = _buffer.Reserve(RoundUp(rows, RowBlock) * Stride);
        Clear();
    }

    public void Clear() => new Span<double>(Start, RoundUp(Rows, RowBlock) * Stride).Clear();

    /// <summary>Becomes a·b. With <paramref name="upperOnly"/>, blocks below the diagonal are left as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetProduct(SmallMatrix a, SmallMatrix b, bool upperOnly = false)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(a.Columns, b.Rows);
        Resize(a.Rows, b.Columns);
        nint width = Vector<double>.Count,
            stride = Stride,
            aStride = a.Stride,
            depth = a.Columns;
        for (nint i = 0; i < Rows; i += RowBlock)
        {
            for (nint j = upperOnly ? i & -(2 * width) : 0; j < stride; j += 2 * width)
            {
                Vector<double> c00 = default,
                    c01 = default,
                    c10 = default,
                    c11 = default,
                    c20 = default,
                    c21 = default,
                    c30 = default,
                    c31 = default;
                double* left = a.Start + i * aStride,
                    right = b.Start + j;
                for (nint k = 0; k < depth; k++, left++, right += stride)
                {
                    Vector<double> b0 = Vector.Load(right),
                        b1 = Vector.Load(right + width),
                        x = new(*left);
                    c00 = Vector.MultiplyAddEstimate(x, b0, c00);
                    c01 = Vector.MultiplyAddEstimate(x, b1, c01);
                    x = new(left[aStride]);
                    c10 = Vector.MultiplyAddEstimate(x, b0, c10);
                    c11 = Vector.MultiplyAddEstimate(x, b1, c11);
                    x = new(left[2 * aStride]);
                    c20 = Vector.MultiplyAddEstimate(x, b0, c20);
                    c21 = Vector.MultiplyAddEstimate(x, b1, c21);
                    x = new(left[3 * aStride]);
                    c30 = Vector.MultiplyAddEstimate(x, b0, c30);
                    c31 = Vector.MultiplyAddEstimate(x, b1, c31);
                }
                double* target = Start + i * stride + j;
                StorePair(target, c00, c01);
                StorePair(target + stride, c10, c11);
                StorePair(target + 2 * stride, c20, c21);
                StorePair(target + 3 * stride, c30, c31);
            }
        }
    }

    public void SetTranspose(SmallMatrix source)
    {
        Resize(source.Columns, source.Rows);
        nint stride = Stride;
        for (int i = 0; i < source.Rows; i++)
        {
            double* target = Start + i;
            foreach (double value in source.Row(i))
            {
                *target = value;
                target += stride;
            }
        }
    }

    /// <summary>Becomes a + factor·b.</summary>
    public void SetSum(SmallMatrix a, double factor, SmallMatrix b)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((a.Rows, a.Columns), (b.Rows, b.Columns));
        Resize(a.Rows, a.Columns);
        double* first = a.Start,
            second = b.Start,
            target = Start;
        for (int i = 0, count = Rows * Stride; i < count; i += Vector<double>.Count)
            Vector.MultiplyAddEstimate(new(factor), Vector.Load(second + i), Vector.Load(first + i)).Store(target + i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(double* target, Vector<double> first, Vector<double> second)
    {
        first.Store(target);
        second.Store(target + Vector<double>.Count);
    }

    private static int RoundUp(int value, int multiple) => (value + multiple - 1) / multiple * multiple;

    private static Span<double> ThrowOutOfRange() => throw new InvalidOperationException("No such matrix row.");
}
