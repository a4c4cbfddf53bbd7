namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// One V-cycle: an approximate solve that smooths on each grid and leaves the rest to the next coarser one. Its block
/// Gauss-Seidel sweeps run one way going down and the other way coming up, so it is symmetric, as a preconditioner
/// must be.
/// </summary>
internal sealed unsafe class MultigridCycle<T>
    where T : unmanaged, IFieldLanes<T>
{
    private readonly GridHierarchy _hierarchy;

    // By level, the finest first.
    private readonly NodeValues<T>[] _rightHandSides;
    private readonly NodeValues<T>[] _corrections;

    public MultigridCycle(GridHierarchy hierarchy)
    {
        _hierarchy = hierarchy;
        _rightHandSides = new NodeValues<T>[hierarchy.Levels.Count];
        _corrections = new NodeValues<T>[hierarchy.Levels.Count];
        for (int level = 0; level < hierarchy.Levels.Count; level++)
        {
            _rightHandSides[level] = new NodeValues<T>(hierarchy.Levels[level]);
            _corrections[level] = new NodeValues<T>(hierarchy.Levels[level]);
        }
    }

    /// <summary>What <see cref="Run"/> solves for, on the finest grid. It is not changed.</summary>
    public NodeValues<T> Residual => _rightHandSides[0];

    /// <summary>What <see cref="Run"/> gives, on the finest grid.</summary>
    public NodeValues<T> Correction => _corrections[0];

    /// <summary>Sets <see cref="Correction"/> to about A⁻¹ times <see cref="Residual"/>.</summary>
    public void Run()
    {
        int coarsest = _hierarchy.Levels.Count - 1;
        for (int level = 0; level < coarsest; level++)
            SmoothAndRestrict(level);
        SolveExactly(_rightHandSides[coarsest].Numbers, _corrections[coarsest].Numbers);
        for (int level = coarsest - 1; level >= 0; level--)
            ProlongAndSmooth(level);
    }

    /// <summary>The rows of a strip of tiles; none for a strip beyond the grid.</summary>
    private static IEnumerable<int> RowsOf(int strip, StencilMatrix matrix)
    {
        if (strip < 0)
            return [];
        int first = BlockInverses.Side * strip;
        return Enumerable.Range(first, Math.Clamp(matrix.Rows - first, 0, BlockInverses.Side));
    }

    /// <summary>Smooths a correction from zero, and hands what it leaves to the next coarser level.</summary>
    private void SmoothAndRestrict(int level)
    {
        StencilMatrix fine = _hierarchy.Levels[level];
        StencilMatrix coarse = _hierarchy.Levels[level + 1];
        BlockInverses blocks = _hierarchy.Blocks[level];
        T* right = _rightHandSides[level].Start;
        T* correction = _corrections[level].Start;
        NodeValues<T> coarseRight = _rightHandSides[level + 1];
        coarseRight.Numbers.Clear();

        // A row reaches two rows on, so each pass runs a strip ahead of the one that needs it.
        for (int strip = -1; strip <= blocks.Strips; strip++)
        {
            foreach (int row in RowsOf(strip + 1, fine))
                new Span<T>(correction + fine.Index(0, row), fine.Columns).Clear();
            if (strip >= 0 && strip < blocks.Strips)
                StencilSweeps<T>.Relax(fine, blocks, strip, eastward: true, right, correction);
            foreach (int row in RowsOf(strip - 1, fine))
                StencilSweeps<T>.Restrict(fine, row, right, correction, coarse, coarseRight.Start);
        }
    }

    /// <summary>Adds the next coarser level's correction to this level's, and smooths the sum.</summary>
    private void ProlongAndSmooth(int level)
    {
        StencilMatrix fine = _hierarchy.Levels[level];
        StencilMatrix coarse = _hierarchy.Levels[level + 1];
        BlockInverses blocks = _hierarchy.Blocks[level];
        T* right = _rightHandSides[level].Start;
        T* correction = _corrections[level].Start;
        T* coarseCorrection = _corrections[level + 1].Start;
        for (int strip = blocks.Strips; strip >= 0; strip--)
        {
            foreach (int row in RowsOf(strip - 1, fine))
                StencilSweeps<T>.Prolong(coarse, coarseCorrection, fine, row, correction);
            if (strip < blocks.Strips)
                StencilSweeps<T>.Relax(fine, blocks, strip, eastward: false, right, correction);
        }
    }

    private void SolveExactly(ReadOnlySpan<double> right, Span<double> solution)
    {
        int lanes = sizeof(T) / sizeof(double);
        int[] nodes = _hierarchy.Coarsest.Nodes;
        double[] values = new double[nodes.Length];
        for (int lane = 0; lane < lanes; lane++)
        {
            for (int i = 0; i < nodes.Length; i++)
                values[i] = right[nodes[i] * lanes + lane];
            _hierarchy.Coarsest.Solve(values);
            for (int i = 0; i < nodes.Length; i++)
                solution[nodes[i] * lanes + lane] = values[i];
        }
    }
}
