namespace GisAem.GeoEngine.Gridding;

/// <summary>A matrix and its coarser versions, shared by every field that is solved on it.</summary>
internal sealed class GridHierarchy
{
    private const int CoarsestSide = 20;

    public GridHierarchy(StencilMatrix finest, Work work)
    {
        for (Levels = [finest]; Math.Min(Levels[^1].Columns, Levels[^1].Rows) > CoarsestSide; )
            Levels.Add(Levels[^1].Coarsen());
        Blocks = [.. Levels.SkipLast(1).Select(matrix => new BlockInverses(matrix, work))];
        Coarsest = new(Levels[^1]);
    }

    public List<StencilMatrix> Levels { get; }

    /// <summary>Of every level but the coarsest.</summary>
    public BlockInverses[] Blocks { get; }

    public BandedSolver Coarsest { get; }
}
