using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// The inverse of the matrix within each tile of three by three nodes. A datum's stiff spring pins any one of its nodes,
/// but lets several move together, so relaxing whole tiles takes half the cycles that relaxing nodes does.
/// </summary>
internal sealed class BlockInverses
{
    public const int Side = 3,
        Nodes = Side * Side,
        Size = Nodes * Nodes;

    public BlockInverses(StencilMatrix matrix, Work work)
    {
        (Across, Strips) = ((matrix.Columns + Side - 1) / Side, (matrix.Rows + Side - 1) / Side);
        Values = new double[Across * Strips * Size];
        work.For(Strips, strip =>
        {
            for (int tile = 0; tile < Across; tile++)
                Invert(matrix, Side * tile, Side * strip, Values.AsSpan((strip * Across + tile) * Size, Size));
        });
    }

    public int Across { get; }

    public int Strips { get; }

    /// <summary>Tile by tile, row by row. Nodes past the grid's edge have zeros.</summary>
    public double[] Values { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Invert(StencilMatrix matrix, int column, int row, Span<double> block)
    {
        for (int p = 0; p < Nodes; p++)
        {
            for (int q = p; q < Nodes; q++)
            {
                block[p * Nodes + q] = block[q * Nodes + p] = matrix.Coefficients[
                    matrix.Index(column + p % Side, row + p / Side) * StencilMatrix.Slots
                        + 5 * (q / Side - p / Side)
                        + q % Side
                        - p % Side
                ];
            }
        }

        // Gauss-Jordan in place; a definite matrix needs no pivoting.
        for (int p = 0; p < Nodes; p++)
        {
            Span<double> pivotRow = block.Slice(p * Nodes, Nodes);
            double inverse = pivotRow[p] > 0 ? 1 / pivotRow[p] : 0;
            pivotRow[p] = 1;
            foreach (ref double value in pivotRow)
                value *= inverse;
            for (int q = 0; q < Nodes; q++)
            {
                if (q == p)
                    continue;
                Span<double> other = block.Slice(q * Nodes, Nodes);
                (double factor, other[p]) = (other[p], 0);
                for (int k = 0; k < Nodes; k++)
                    other[k] -= factor * pivotRow[k];
            }
        }
    }
}
