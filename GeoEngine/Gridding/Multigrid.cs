using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Gridding;

/// <summary>Conjugate gradients, preconditioned by a multigrid cycle with symmetric block Gauss-Seidel smoothing. One instance a thread.</summary>
internal sealed unsafe class Multigrid<T>
    where T : unmanaged, IFieldLanes<T>
{
    private const int MostIterations = 500,
        Side = BlockInverses.Side;
    private readonly GridHierarchy _hierarchy;
    private readonly List<AlignedBuffer<T>> _buffers = [];
    private readonly T*[] _right,
        _correction;
    private readonly T* _direction,
        _product;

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
        T* residual = _right[0],
            preconditioned = _correction[0],
            solution = (T*)Solution,
            direction = _direction,
            product = _product;
        T previous = default,
            active = T.Of(1);
        int length = matrix.Length;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Cycle(0);
            T current = default;
            for (int i = 0; i < length; i++)
                current = T.MultiplyAdd(residual[i], preconditioned[i], current);
            T keep = Ratio(current, previous) * active;
            T step = Ratio(current, Redirect(keep)) * active,
                largest = default;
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

    /// <summary>Makes the next search direction and its product with the matrix, and returns their dot product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Redirect(T keep)
    {
        StencilMatrix matrix = _hierarchy.Levels[0];
        T* direction = _direction,
            preconditioned = _correction[0];
        T form = default;
        for (int row = 0, i = 0; row < matrix.Rows; row++)
        {
            for (int reach = matrix.Index(matrix.Columns, row + StencilMatrix.Border); i < reach; i++)
                direction[i] = T.MultiplyAdd(keep, direction[i], preconditioned[i]);
            form += StencilSweeps<T>.Multiply(matrix, row, direction, _product);
        }
        return form;
    }

    // A row reaches two rows on, so each pass runs a strip ahead of the one that needs it.
    private void Cycle(int level)
    {
        if (level == _right.Length - 1)
        {
            SolveCoarsest((double*)_right[level], (double*)_correction[level]);
            return;
        }
        StencilMatrix fine = _hierarchy.Levels[level],
            coarse = _hierarchy.Levels[level + 1];
        BlockInverses blocks = _hierarchy.Blocks[level];
        T* right = _right[level],
            x = _correction[level];
        new Span<T>(_right[level + 1], coarse.Length).Clear();
        for (int strip = -1; strip <= blocks.Strips; strip++)
        {
            foreach (int row in RowsOf(strip + 1))
                new Span<T>(x + fine.Index(0, row), fine.Columns).Clear();
            if (strip >= 0 && strip < blocks.Strips)
                StencilSweeps<T>.Relax(fine, blocks, strip, eastward: true, right, x);
            foreach (int row in RowsOf(strip - 1))
                StencilSweeps<T>.Restrict(fine, row, right, x, coarse, _right[level + 1]);
        }
        Cycle(level + 1);
        for (int strip = blocks.Strips; strip >= 0; strip--)
        {
            foreach (int row in RowsOf(strip - 1))
                StencilSweeps<T>.Prolong(coarse, _correction[level + 1], fine, row, x);
            if (strip < blocks.Strips)
                StencilSweeps<T>.Relax(fine, blocks, strip, eastward: false, right, x);
        }

        IEnumerable<int> RowsOf(int strip) =>
            strip < 0 ? [] : Enumerable.Range(Side * strip, Math.Clamp(fine.Rows - Side * strip, 0, Side));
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
}
