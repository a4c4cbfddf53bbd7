using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// The inverse of the matrix within each tile of three by three nodes. A datum's stiff spring pins any one of its
/// nodes, but lets several move together, so relaxing whole tiles takes half the cycles that relaxing nodes does.
/// </summary>
internal sealed class BlockInverses
{
    /// <summary>Nodes along a tile's side.</summary>
    public const int Side = 3;

    /// <summary>Nodes in a tile.</summary>
    public const int Nodes = Side * Side;

    /// <summary>Entries in a tile's block of the matrix.</summary>
    public const int Size = Nodes * Nodes;

    public BlockInverses(StencilMatrix matrix, Work work)
    {
        TilesPerStrip = (matrix.Columns + Side - 1) / Side;
        Strips = (matrix.Rows + Side - 1) / Side;
        Values = new double[TilesPerStrip * Strips * Size];
        work.For(Strips, strip => InvertStrip(matrix, strip));
    }

    public int TilesPerStrip { get; }

    /// <summary>The number of rows of tiles.</summary>
    public int Strips { get; }

    /// <summary>Tile by tile, row by row. Nodes past the grid's edge have zeros.</summary>
    public double[] Values { get; }

    /// <summary>Copies the couplings among the nodes of the tile that starts at a column and row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(StencilMatrix matrix, int column, int row, Span<double> block)
    {
        for (int i = 0; i < Nodes; i++)
        {
            int node = matrix.Index(column + i % Side, row + i / Side);
            for (int j = i; j < Nodes; j++)
            {
                int slot = StencilMatrix.Slot(east: j % Side - i % Side, south: j / Side - i / Side);
                double coupling = matrix.Coefficients[node * StencilMatrix.Slots + slot];
                block[i * Nodes + j] = coupling;
                block[j * Nodes + i] = coupling;
            }
        }
    }

    /// <summary>Gauss-Jordan elimination in place. A definite matrix needs no search for pivots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Invert(Span<double> block)
    {
        for (int pivot = 0; pivot < Nodes; pivot++)
        {
            Span<double> pivotRow = block.Slice(pivot * Nodes, Nodes);
            double reciprocal = pivotRow[pivot] > 0 ? 1 / pivotRow[pivot] : 0;
            pivotRow[pivot] = 1;
            foreach (ref double value in pivotRow)
                value *= reciprocal;

            for (int i = 0; i < Nodes; i++)
            {
                if (i == pivot)
                    continue;
                Span<double> row = block.Slice(i * Nodes, Nodes);
                double factor = row[pivot];
                row[pivot] = 0;
                for (int k = 0; k < Nodes; k++)
                    row[k] -= factor * pivotRow[k];
            }
        }
    }

    private void InvertStrip(StencilMatrix matrix, int strip)
    {
        for (int tile = 0; tile < TilesPerStrip; tile++)
        {
            Span<double> block = Values.AsSpan((strip * TilesPerStrip + tile) * Size, Size);
            Gather(matrix, Side * tile, Side * strip, block);
            Invert(block);
        }
    }
}
