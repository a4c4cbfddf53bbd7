using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// The passes of a multigrid cycle, a row or a strip at a time, so that several can follow each other through the
/// cache. These are inner kernels: they work by pointer on a matrix A, a right-hand side and an estimate x, all laid
/// out as in <see cref="StencilMatrix"/>, whose border keeps them within bounds.
/// </summary>
internal static unsafe class StencilSweeps<T>
    where T : unmanaged, IFieldLanes<T>
{
    private const int Slots = StencilMatrix.Slots;
    private const double NearShare = StencilMatrix.NearShare;
    private const double FarShare = StencilMatrix.FarShare;
    private const int Side = BlockInverses.Side;
    private const int Nodes = BlockInverses.Nodes;

    // The slots of the couplings to the nodes one and two rows due south.
    private const int OneSouth = StencilMatrix.SlotsPerRow;
    private const int TwoSouth = 2 * StencilMatrix.SlotsPerRow;

    /// <summary>How far along a strip memory is asked for before it is needed.</summary>
    private const int NodesAhead = 12;

    private const int NumbersPerCacheLine = 8;

    /// <summary>Fills a row of Ax, and returns that row's part of xᵀAx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Multiply(StencilMatrix matrix, int row, T* x, T* product)
    {
        nint stride = matrix.Stride;
        nint first = matrix.Index(0, row);
        nint end = first + matrix.Columns;
        T form = default;
        fixed (double* couplings = matrix.Coefficients)
        {
            for (nint i = first; i < end; i++)
            {
                T value = Apply(couplings + i * Slots, x + i, stride);
                product[i] = value;
                form = T.MultiplyAdd(value, x[i], form);
            }
        }
        return form;
    }

    /// <summary>Block Gauss-Seidel: moves each tile of a strip in turn, so that its own residual vanishes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Relax(StencilMatrix matrix, BlockInverses blocks, int strip, bool eastward, T* right, T* x)
    {
        // It starts as zeros. Where a tile overhangs the grid, what is left in it meets the inverse's zeros.
        T* residual = stackalloc T[Nodes];
        nint stride = matrix.Stride;
        nint height = Math.Min(Side, matrix.Rows - Side * strip);
        nint ahead = eastward ? NodesAhead : -NodesAhead;
        fixed (double* couplings = matrix.Coefficients)
        fixed (double* inverses = blocks.Values)
        {
            for (int step = 0; step < blocks.TilesPerStrip; step++)
            {
                int tile = eastward ? step : blocks.TilesPerStrip - 1 - step;
                nint corner = matrix.Index(Side * tile, Side * strip);
                nint width = Math.Min(Side, matrix.Columns - Side * tile);
                for (nint row = 0; row < height; row++)
                {
                    for (nint column = 0; column < width; column++)
                    {
                        nint i = corner + row * stride + column;
                        Prefetch(right + i + ahead);
                        Prefetch(couplings + (i + ahead) * Slots);
                        Prefetch(couplings + (i + ahead) * Slots + NumbersPerCacheLine);
                        residual[Side * row + column] = right[i] - Apply(couplings + i * Slots, x + i, stride);
                    }
                }

                double* inverse = inverses + ((nint)strip * blocks.TilesPerStrip + tile) * BlockInverses.Size;
                CorrectTile(inverse, residual, width, height, x + corner, stride, ahead);
            }
        }
    }

    /// <summary>Shares one fine row of the residual, right − Ax, among the two coarse rows of its parents.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Restrict(StencilMatrix fine, int row, T* right, T* x, StencilMatrix coarse, T* coarseRight)
    {
        T upperShare = T.Of(StencilMatrix.ParentShare(row));
        T lowerShare = T.Of(StencilMatrix.ParentShare(row + 1));
        T* upper = coarseRight + coarse.Index(0, row / 2);
        T* lower = upper + coarse.Stride;
        nint stride = fine.Stride;
        nint i = fine.Index(0, row);

        // Fine nodes 2p and 2p + 1 lie between parents p and p + 1. The latter's share waits a turn.
        T carried = default;
        fixed (double* couplings = fine.Coefficients)
        {
            for (nint parent = 0; parent < coarse.Columns; parent++)
            {
                T even = default;
                T odd = default;
                if (2 * parent < fine.Columns)
                    even = right[i] - Apply(couplings + i * Slots, x + i, stride);
                if (2 * parent + 1 < fine.Columns)
                    odd = right[i + 1] - Apply(couplings + (i + 1) * Slots, x + i + 1, stride);

                T sum = T.MultiplyAdd(T.Of(NearShare), even, T.MultiplyAdd(T.Of(FarShare), odd, carried));
                carried = T.MultiplyAdd(T.Of(FarShare), even, T.Of(NearShare) * odd);
                upper[parent] = T.MultiplyAdd(upperShare, sum, upper[parent]);
                lower[parent] = T.MultiplyAdd(lowerShare, sum, lower[parent]);
                i += 2;
            }
        }
    }

    /// <summary>Adds the coarse correction to one fine row: the transpose of <see cref="Restrict"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Prolong(StencilMatrix coarse, T* correction, StencilMatrix fine, int row, T* x)
    {
        T upperShare = T.Of(StencilMatrix.ParentShare(row));
        T lowerShare = T.Of(StencilMatrix.ParentShare(row + 1));
        T* upper = correction + coarse.Index(0, row / 2);
        T* lower = upper + coarse.Stride;
        T* target = x + fine.Index(0, row);
        T west = T.MultiplyAdd(upperShare, upper[0], lowerShare * lower[0]);
        for (int column = 0; column < fine.Columns; column += 2)
        {
            int eastParent = column / 2 + 1;
            T east = T.MultiplyAdd(upperShare, upper[eastParent], lowerShare * lower[eastParent]);
            target[column] += T.MultiplyAdd(T.Of(NearShare), west, T.Of(FarShare) * east);
            if (column + 1 < fine.Columns)
                target[column + 1] += T.MultiplyAdd(T.Of(FarShare), west, T.Of(NearShare) * east);
            west = east;
        }
    }

    /// <summary>Adds a tile's inverse times its residual to x, which points at the tile's first node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CorrectTile(
        double* inverse,
        T* residual,
        nint width,
        nint height,
        T* x,
        nint stride,
        nint ahead
    )
    {
        for (nint row = 0; row < height; row++)
        {
            for (nint column = 0; column < width; column++)
            {
                double* weights = inverse + (Side * row + column) * Nodes;
                Prefetch(weights + ahead * Side * Nodes);
                x[row * stride + column] +=
                    DotThree(weights, residual)
                    + DotThree(weights + 3, residual + 3)
                    + DotThree(weights + 6, residual + 6);
            }
        }
    }

    // The processor does not foresee a walk along three rows at once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(void* soon)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(soon);
    }

    /// <summary>One node's entry of Ax, summed over the five rows of its stencil.</summary>
    /// <param name="own">The node's own slots. Its couplings to earlier nodes are kept with those nodes.</param>
    /// <param name="x">At the node.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Apply(double* own, T* x, nint stride)
    {
        // Along a row to the north, each node further east holds its coupling to this one a slot earlier.
        T north =
            DotFive(own - 2 * stride * Slots + TwoSouth, Slots - 1, x - 2 * stride)
            + DotFive(own - stride * Slots + OneSouth, Slots - 1, x - stride);
        T level = T.MultiplyAdd(T.Of(own[2 - 2 * Slots]), x[-2], DotThree(own, x));
        level = T.MultiplyAdd(T.Of(own[1 - Slots]), x[-1], level);
        T south = DotFive(own + OneSouth, 1, x + stride) + DotFive(own + TwoSouth, 1, x + 2 * stride);
        return north + level + south;
    }

    /// <summary>Σ weights[k·step]·x[k] for k from −2 to 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T DotFive(double* weights, nint step, T* x)
    {
        T sum = T.Of(weights[-2 * step]) * x[-2];
        sum = T.MultiplyAdd(T.Of(weights[-step]), x[-1], sum);
        sum = T.MultiplyAdd(T.Of(weights[0]), x[0], sum);
        sum = T.MultiplyAdd(T.Of(weights[step]), x[1], sum);
        return T.MultiplyAdd(T.Of(weights[2 * step]), x[2], sum);
    }

    /// <summary>Σ weights[k]·x[k] for k from 0 to 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T DotThree(double* weights, T* x)
    {
        T sum = T.Of(weights[0]) * x[0];
        sum = T.MultiplyAdd(T.Of(weights[1]), x[1], sum);
        return T.MultiplyAdd(T.Of(weights[2]), x[2], sum);
    }
}
