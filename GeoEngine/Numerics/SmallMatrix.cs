using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// A row-major matrix of a few dozen rows for the per-sounding loops, where a general library's call and allocation
/// costs would exceed the arithmetic. Storage is padded with zeros to whole blocks, so that no loop has a remainder.
/// </summary>
internal sealed unsafe class SmallMatrix
{
    /// <summary>The height of a block.</summary>
    private const int RowBlock = 4;

    private readonly AlignedBuffer<double> _buffer = new();

    public SmallMatrix(int rows = 0, int columns = 0) => Resize(rows, columns);

    /// <summary>The width of a block: two vectors.</summary>
    public static int ColumnBlock
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => 2 * Vector<double>.Count;
    }

    // It starts at no real shape, so that the first Resize always reserves memory.
    public int Rows { get; private set; } = -1;

    public int Columns { get; private set; }

    /// <summary>The values from the start of one row to the start of the next, with the padding.</summary>
    public int Stride { get; private set; }

    /// <summary>The first value. It is good until the shape changes, and only while the matrix is alive.</summary>
    public double* Start { get; private set; }

    public ref double this[int row, int column] => ref Row(row)[column];

    /// <summary>The first column of the block that holds a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint BlockStart(nint column) => column & -ColumnBlock;

    /// <summary>A view of one row, without its padding. It is good for as long as <see cref="Start"/> is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row)
    {
        if ((uint)row >= (uint)Rows)
            ThrowNoSuchRow();
        return new Span<double>(Start + row * Stride, Columns);
    }

    /// <summary>A new shape clears the content; the same shape keeps it.</summary>
    public void Resize(int rows, int columns)
    {
        if (rows == Rows && columns == Columns)
            return;
        Rows = rows;
        Columns = columns;
        Stride = RoundUp(columns, ColumnBlock);
        Start = _buffer.Reserve(RoundUp(rows, RowBlock) * Stride);
        Clear();
    }

    /// <summary>Sets every value to zero.</summary>
    public void Clear() => new Span<double>(Start, RoundUp(Rows, RowBlock) * Stride).Clear();

    /// <summary>Becomes a·b. Neither may be this matrix.</summary>
    /// <param name="upperOnly">Leaves the blocks below the diagonal as they were.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetProduct(SmallMatrix a, SmallMatrix b, bool upperOnly = false)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(a.Columns, b.Rows);
        Resize(a.Rows, b.Columns);
        nint stride = Stride;
        nint aStride = a.Stride;
        nint depth = a.Columns;
        for (nint i = 0; i < Rows; i += RowBlock)
        {
            nint firstColumn = upperOnly ? BlockStart(i) : 0;
            for (nint j = firstColumn; j < stride; j += ColumnBlock)
                MultiplyBlock(a.Start + i * aStride, aStride, b.Start + j, stride, depth, Start + i * stride + j);
        }
    }

    /// <summary>Becomes the transpose of another matrix.</summary>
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
        double* first = a.Start;
        double* second = b.Start;
        double* target = Start;
        Vector<double> factors = new(factor);
        int count = Rows * Stride;
        for (int i = 0; i < count; i += Vector<double>.Count)
            Vector.MultiplyAddEstimate(factors, Vector.Load(second + i), Vector.Load(first + i)).Store(target + i);
    }

    /// <summary>
    /// The inner kernel: one block of a product, from four rows of a and two vectors' width of b. It is written out so
    /// that the eight sums, named by row and vector, stay in registers.
    /// </summary>
    /// <param name="stride">Of b and of the target.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MultiplyBlock(double* a, nint aStride, double* b, nint stride, nint depth, double* target)
    {
        Vector<double> sum00 = default;
        Vector<double> sum01 = default;
        Vector<double> sum10 = default;
        Vector<double> sum11 = default;
        Vector<double> sum20 = default;
        Vector<double> sum21 = default;
        Vector<double> sum30 = default;
        Vector<double> sum31 = default;
        for (nint k = 0; k < depth; k++)
        {
            Vector<double> b0 = Vector.Load(b);
            Vector<double> b1 = Vector.Load(b + Vector<double>.Count);
            Vector<double> a0 = new(a[0]);
            sum00 = Vector.MultiplyAddEstimate(a0, b0, sum00);
            sum01 = Vector.MultiplyAddEstimate(a0, b1, sum01);
            Vector<double> a1 = new(a[aStride]);
            sum10 = Vector.MultiplyAddEstimate(a1, b0, sum10);
            sum11 = Vector.MultiplyAddEstimate(a1, b1, sum11);
            Vector<double> a2 = new(a[2 * aStride]);
            sum20 = Vector.MultiplyAddEstimate(a2, b0, sum20);
            sum21 = Vector.MultiplyAddEstimate(a2, b1, sum21);
            Vector<double> a3 = new(a[3 * aStride]);
            sum30 = Vector.MultiplyAddEstimate(a3, b0, sum30);
            sum31 = Vector.MultiplyAddEstimate(a3, b1, sum31);
            a++;
            b += stride;
        }
        StorePair(target, sum00, sum01);
        StorePair(target + stride, sum10, sum11);
        StorePair(target + 2 * stride, sum20, sum21);
        StorePair(target + 3 * stride, sum30, sum31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(double* target, Vector<double> first, Vector<double> second)
    {
        first.Store(target);
        second.Store(target + Vector<double>.Count);
    }

    private static int RoundUp(int value, int multiple) => (value + multiple - 1) / multiple * multiple;

    // Kept out of Row, so that Row is small enough to inline everywhere.
    [DoesNotReturn]
    private static void ThrowNoSuchRow() => throw new InvalidOperationException("No such matrix row.");
}
