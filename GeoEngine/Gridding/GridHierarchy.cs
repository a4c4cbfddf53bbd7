namespace GisAem.GeoEngine.Gridding;

/// <summary>A matrix and its coarser versions, shared by every field that is solved on it.</summary>
internal sealed class GridHierarchy
{
    /// <summary>Nodes. A grid with a side as short as this has a band narrow enough to solve exactly.</summary>
    private const int CoarsestSide = 20;

    public GridHierarchy(StencilMatrix finest, Work work)
    {
        Levels = [finest];
        while (Math.Min(Levels[^1].Columns, Levels[^1].Rows) > CoarsestSide)
            Levels.Add(Levels[^1].Coarsen());
        Blocks = [.. Levels.SkipLast(1).Select(matrix => new BlockInverses(matrix, work))];
        Coarsest = new BandedSolver(Levels[^1]);
    }

    /// <summary>The finest first.</summary>
    public List<StencilMatrix> Levels { get; }

    /// <summary>The inverted blocks of every level but the coarsest.</summary>
    public BlockInverses[] Blocks { get; }

    public BandedSolver Coarsest { get; }
}
