using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Gridding;

/// <summary>A matrix and its coarser versions, shared by every field that is solved on it.</summary>
internal sealed class GridHierarchy
{
    private const int CoarsestSide = 20;

    public GridHierarchy(StencilMatrix finest)
    {
        for (Levels = [finest]; Math.Min(Levels[^1].Columns, Levels[^1].Rows) > CoarsestSide;)
            Levels.Add(Levels[^1].Coarsen());
        Coarsest = new(Levels[^1]);
    }

    public List<StencilMatrix> Levels { get; }

    public BandedSolver Coarsest { get; }
}

/// <summary>Conjugate gradients, preconditioned by a multigrid cycle with symmetric Gauss-Seidel smoothing. One instance a thread.</summary>
internal sealed unsafe class Multigrid<T>
    where T : unmanaged, IFieldLanes<T>
{
    private const int MostIterations = 500, Slots = StencilMatrix.Slots;
    private readonly GridHierarchy _hierarchy;
    private readonly List<AlignedBuffer<T>> _buffers = [];
    private readonly T*[] _right, _correction;
    private readonly T* _direction, _product;

    public Multigrid(GridHierarchy hierarchy)
    {
        _hierarchy = hierarchy;
        _right = new T*[hierarchy.Levels.Count];
        _correction = new T*[hierarchy.Levels.Count];
        for (int level = 0; level < _right.Length; level++)
        {
            _right[level] = Allocate(level);
            _correction[level] = Allocate(level);
        }
        _direction = Allocate(0);
        _product = Allocate(0);
        Solution = (double*)Allocate(0);
    }

    public static int Lanes => sizeof(T) / sizeof(double);

    /// <summary>Node by node, a value for each lane. <see cref="Solve"/> leaves the residual in it.</summary>
    public Span<double> RightHandSide => new(_right[0], _hierarchy.Levels[0].Length * Lanes);

    public double* Solution { get; }

    public void Clear()
    {
        RightHandSide.Clear();
        new Span<double>(Solution, RightHandSide.Length).Clear();
    }

    /// <summary>
    /// Adds the solution for the right-hand side to <see cref="Solution"/>. A lane stops once no node moves by the tolerance,
    /// so its result does not depend on its neighbours.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double tolerance, CancellationToken cancellation)
    {
        StencilMatrix matrix = _hierarchy.Levels[0];
        T* residual = _right[0], preconditioned = _correction[0], solution = (T*)Solution, direction = _direction, product = _product;
        T previous = default, active = T.Of(1);
        int length = matrix.Length;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Cycle(0);
            T current = default;
            for (int i = 0; i < length; i++)
                current = T.MultiplyAdd(residual[i], preconditioned[i], current);
            T keep = Ratio(current, previous) * active;
            for (int i = 0; i < length; i++)
                direction[i] = T.MultiplyAdd(keep, direction[i], preconditioned[i]);
            T step = Ratio(current, Multiply(matrix, direction, product)) * active, largest = default;
            for (int i = 0; i < length; i++)
            {
                T move = step * direction[i];
                solution[i] += move;
                residual[i] -= step * product[i];
                largest = T.Max(largest, move * move);
            }
            previous = current;
            if (!StillMoving(largest, tolerance, out active))
                return;
        }
    }

    private static bool StillMoving(T largestSquared, double tolerance, out T active)
    {
        T flags = default;
        for (int lane = 0; lane < Lanes; lane++)
            ((double*)&flags)[lane] = ((double*)&largestSquared)[lane] > tolerance * tolerance ? 1 : 0;
        active = flags;
        return new ReadOnlySpan<double>(&flags, Lanes).Contains(1);
    }

    private static T Ratio(T top, T bottom)
    {
        for (int lane = 0; lane < Lanes; lane++)
            ((double*)&top)[lane] = ((double*)&bottom)[lane] > 0 ? ((double*)&top)[lane] / ((double*)&bottom)[lane] : 0;
        return top;
    }

    private T* Allocate(int level)
    {
        _buffers.Add(new());
        return _buffers[^1].Reserve(_hierarchy.Levels[level].Length);
    }

    private void Cycle(int level)
    {
        if (level == _right.Length - 1)
        {
            SolveCoarsest((double*)_right[level], (double*)_correction[level]);
            return;
        }
        StencilMatrix fine = _hierarchy.Levels[level], coarse = _hierarchy.Levels[level + 1];
        SmoothFromZero(fine, _right[level], _correction[level]);
        RestrictResidual(fine, _correction[level], coarse, _right[level + 1]);
        Cycle(level + 1);
        Prolong(coarse, _correction[level + 1], fine, _correction[level]);
        SmoothBackward(fine, _right[level], _correction[level]);
    }

    private void SolveCoarsest(double* right, double* solution)
    {
        int[] nodes = _hierarchy.Coarsest.Nodes;
        double[] values = new double[nodes.Length];
        for (int lane = 0; lane < Lanes; lane++)
        {
            for (int i = 0; i < nodes.Length; i++)
                values[i] = right[nodes[i] * Lanes + lane];
            _hierarchy.Coarsest.Solve(values);
            for (int i = 0; i < nodes.Length; i++)
                solution[nodes[i] * Lanes + lane] = values[i];
        }
    }

    /// <summary>Fills the product and returns xᵀAx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Multiply(StencilMatrix matrix, T* x, T* product)
    {
        T form = default;
        fixed (double* a = matrix.Coefficients)
        {
            for (nint i = matrix.Index(0, 0), stride = matrix.Stride, end = matrix.Index(0, matrix.Rows) - StencilMatrix.Border; i < end; i++)
            {
                product[i] = T.MultiplyAdd(T.Of(a[i * Slots]), x[i], Earlier(a + i * Slots, x + i, stride) + Later(a + i * Slots, x + i, stride));
                form = T.MultiplyAdd(product[i], x[i], form);
            }
        }
        return form;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SmoothFromZero(StencilMatrix matrix, T* right, T* x)
    {
        fixed (double* a = matrix.Coefficients)
        {
            for (int row = 0; row < matrix.Rows; row++)
            {
                for (nint i = matrix.Index(0, row), stride = matrix.Stride, end = i + matrix.Columns; i < end; i++)
                    x[i] = (right[i] - Earlier(a + i * Slots, x + i, stride)) * T.Of(1 / a[i * Slots]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SmoothBackward(StencilMatrix matrix, T* right, T* x)
    {
        fixed (double* a = matrix.Coefficients)
        {
            for (int row = matrix.Rows - 1; row >= 0; row--)
            {
                for (nint first = matrix.Index(0, row), stride = matrix.Stride, i = first + matrix.Columns - 1; i >= first; i--)
                    x[i] = (right[i] - Earlier(a + i * Slots, x + i, stride) - Later(a + i * Slots, x + i, stride)) * T.Of(1 / a[i * Slots]);
            }
        }
    }

    // After a forward sweep from zero, all that is left of the residual is the pull of the later nodes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RestrictResidual(StencilMatrix fine, T* x, StencilMatrix coarse, T* coarseRight)
    {
        new Span<T>(coarseRight, coarse.Length).Clear();
        fixed (double* a = fine.Coefficients)
        {
            for (int row = 0; row < fine.Rows; row++)
            {
                T upperShare = T.Of(-StencilMatrix.ParentShare(row)), lowerShare = T.Of(-StencilMatrix.ParentShare(row + 1)), carried = default;
                T* upper = coarseRight + coarse.Index(0, row / 2), lower = upper + coarse.Stride;
                for (nint i = fine.Index(0, row), stride = fine.Stride, parent = 0; parent < coarse.Columns; parent++, i += 2)
                {
                    T even = default, odd = default;
                    if (parent < coarse.Columns - 1)
                        (even, odd) = (Later(a + i * Slots, x + i, stride), Later(a + (i + 1) * Slots, x + i + 1, stride));
                    T sum = T.MultiplyAdd(T.Of(0.75), even, T.MultiplyAdd(T.Of(0.25), odd, carried));
                    carried = T.MultiplyAdd(T.Of(0.25), even, T.Of(0.75) * odd);
                    upper[parent] = T.MultiplyAdd(upperShare, sum, upper[parent]);
                    lower[parent] = T.MultiplyAdd(lowerShare, sum, lower[parent]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Prolong(StencilMatrix coarse, T* correction, StencilMatrix fine, T* x)
    {
        for (int row = 0; row < fine.Rows; row++)
        {
            T upperShare = T.Of(StencilMatrix.ParentShare(row)), lowerShare = T.Of(StencilMatrix.ParentShare(row + 1));
            T* upper = correction + coarse.Index(0, row / 2), lower = upper + coarse.Stride, target = x + fine.Index(0, row);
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
    }

    // The nearest node in the row comes last: in a sweep it has only just been written.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Later(double* a, T* x, nint stride) =>
        T.MultiplyAdd(T.Of(a[1]), x[1], T.MultiplyAdd(T.Of(a[2]), x[2], Five(a + 5, 1, x + stride) + Five(a + 10, 1, x + 2 * stride)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Earlier(double* a, T* x, nint stride) => T.MultiplyAdd(T.Of(a[1 - Slots]), x[-1], T.MultiplyAdd(T.Of(a[2 - 2 * Slots]), x[-2],
        Five(a - stride * Slots + 5, Slots - 1, x - stride) + Five(a - 2 * stride * Slots + 10, Slots - 1, x - 2 * stride)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Five(double* a, nint step, T* x) => T.MultiplyAdd(T.Of(a[2 * step]), x[2], T.MultiplyAdd(T.Of(a[step]), x[1],
        T.MultiplyAdd(T.Of(a[0]), x[0], T.MultiplyAdd(T.Of(a[-step]), x[-1], T.Of(a[-2 * step]) * x[-2]))));
}
