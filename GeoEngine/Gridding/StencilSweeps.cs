using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace GisAem.GeoEngine.Gridding;

/// <summary>The passes of a multigrid cycle, a row or a strip at a time, so that several can follow each other through the cache.</summary>
internal static unsafe class StencilSweeps<T>
    where T : unmanaged, IFieldLanes<T>
{
    private const int Slots = StencilMatrix.Slots,
        Side = BlockInverses.Side,
        Nodes = BlockInverses.Nodes;

    /// <summary>Fills a row of Ax, and returns that row's part of xᵀAx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Multiply(StencilMatrix matrix, int row, T* x, T* product)
    {
        T form = default;
        fixed (double* a = matrix.Coefficients)
        {
            for (nint i = matrix.Index(0, row), stride = matrix.Stride, end = i + matrix.Columns; i < end; i++)
                form = T.MultiplyAdd(product[i] = Apply(a + i * Slots, x + i, stride), x[i], form);
        }
        return form;
    }

    /// <summary>Block Gauss-Seidel along one strip of tiles, eastward or westward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Relax(StencilMatrix matrix, BlockInverses blocks, int strip, bool eastward, T* right, T* x)
    {
        T* residual = stackalloc T[Nodes];
        nint stride = matrix.Stride,
            height = Math.Min(Side, matrix.Rows - Side * strip),
            ahead = eastward ? 12 : -12;
        fixed (
            double* a = matrix.Coefficients,
                inverses = blocks.Values
        )
        {
            for (int step = 0; step < blocks.Across; step++)
            {
                int tile = eastward ? step : blocks.Across - 1 - step;
                nint corner = matrix.Index(Side * tile, Side * strip),
                    width = Math.Min(Side, matrix.Columns - Side * tile);
                for (nint row = 0; row < height; row++)
                {
                    for (nint column = 0, i = corner + row * stride; column < width; column++, i++)
                    {
                        Fetch(right + i + ahead);
                        Fetch(a + (i + ahead) * Slots);
                        Fetch(a + (i + ahead) * Slots + 8);
                        residual[Side * row + column] = right[i] - Apply(a + i * Slots, x + i, stride);
                    }
                }
                double* inverse = inverses + ((nint)strip * blocks.Across + tile) * BlockInverses.Size;
                for (nint row = 0; row < height; row++)
                {
                    for (nint column = 0; column < width; column++)
                    {
                        double* b = inverse + (Side * row + column) * Nodes;
                        Fetch(b + ahead * Side * Nodes);
                        x[corner + row * stride + column] +=
                            Three(b, residual) + Three(b + 3, residual + 3) + Three(b + 6, residual + 6);
                    }
                }
            }
        }
    }

    /// <summary>Adds one fine row of the residual to its two coarse rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Restrict(StencilMatrix fine, int row, T* right, T* x, StencilMatrix coarse, T* coarseRight)
    {
        T upperShare = T.Of(StencilMatrix.ParentShare(row)),
            lowerShare = T.Of(StencilMatrix.ParentShare(row + 1)),
            carried = default;
        T* upper = coarseRight + coarse.Index(0, row / 2),
            lower = upper + coarse.Stride;
        fixed (double* a = fine.Coefficients)
        {
            for (
                nint i = fine.Index(0, row), stride = fine.Stride, parent = 0;
                parent < coarse.Columns;
                parent++, i += 2
            )
            {
                T even = default,
                    odd = default;
                if (2 * parent < fine.Columns)
                    even = right[i] - Apply(a + i * Slots, x + i, stride);
                if (2 * parent + 1 < fine.Columns)
                    odd = right[i + 1] - Apply(a + (i + 1) * Slots, x + i + 1, stride);
                T sum = T.MultiplyAdd(T.Of(0.75), even, T.MultiplyAdd(T.Of(0.25), odd, carried));
                carried = T.MultiplyAdd(T.Of(0.25), even, T.Of(0.75) * odd);
                upper[parent] = T.MultiplyAdd(upperShare, sum, upper[parent]);
                lower[parent] = T.MultiplyAdd(lowerShare, sum, lower[parent]);
            }
        }
    }

    /// <summary>Adds the coarse correction to one fine row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Prolong(StencilMatrix coarse, T* correction, StencilMatrix fine, int row, T* x)
    {
        T upperShare = T.Of(StencilMatrix.ParentShare(row)),
            lowerShare = T.Of(StencilMatrix.ParentShare(row + 1));
        T* upper = correction + coarse.Index(0, row / 2),
            lower = upper + coarse.Stride,
            target = x + fine.Index(0, row);
        T left = T.MultiplyAdd(upperShare, upper[0], lowerShare * lower[0]);
        for (int column = 0; column < fine.Columns; column += 2)
        {
            T right = T.MultiplyAdd(upperShare, upper[column / 2 + 1], lowerShare * lower[column / 2 + 1]);
            target[column] += T.MultiplyAdd(T.Of(0.75), left, T.Of(0.25) * right);
            if (column + 1 < fine.Columns)
                target[column + 1] += T.MultiplyAdd(T.Of(0.25), left, T.Of(0.75) * right);
            left = right;
        }
    }

    // The processor does not foresee a walk along three rows at once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fetch(void* soon)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(soon);
    }

    // One node's row of the matrix times x. Its couplings to earlier nodes are kept with those nodes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Apply(double* a, T* x, nint stride) =>
        Five(a - 2 * stride * Slots + 10, Slots - 1, x - 2 * stride)
        + Five(a - stride * Slots + 5, Slots - 1, x - stride)
        + T.MultiplyAdd(T.Of(a[1 - Slots]), x[-1], T.MultiplyAdd(T.Of(a[2 - 2 * Slots]), x[-2], Three(a, x)))
        + (Five(a + 5, 1, x + stride) + Five(a + 10, 1, x + 2 * stride));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Five(double* a, nint step, T* x) =>
        T.MultiplyAdd(
            T.Of(a[2 * step]),
            x[2],
            T.MultiplyAdd(
                T.Of(a[step]),
                x[1],
                T.MultiplyAdd(T.Of(a[0]), x[0], T.MultiplyAdd(T.Of(a[-step]), x[-1], T.Of(a[-2 * step]) * x[-2]))
            )
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Three(double* a, T* x) =>
        T.MultiplyAdd(T.Of(a[2]), x[2], T.MultiplyAdd(T.Of(a[1]), x[1], T.Of(a[0]) * x[0]));
}
