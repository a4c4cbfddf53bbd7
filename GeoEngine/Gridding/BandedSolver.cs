using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// The exact solve on the coarsest grid, by banded Cholesky. The unknowns are numbered along the shorter side, which
/// keeps the band narrow.
/// </summary>
internal sealed class BandedSolver
{
    private readonly BandMatrix _band;

    public BandedSolver(StencilMatrix matrix)
    {
        int count = matrix.Columns * matrix.Rows;
        int shorterSide = Math.Min(matrix.Columns, matrix.Rows);

        // The diagonal, and as far as the stencil's corner: two nodes on in each direction.
        _band = new BandMatrix(count, band: 2 * shorterSide + 3);
        Nodes = new int[count];
        for (int row = 0; row < matrix.Rows; row++)
        {
            for (int column = 0; column < matrix.Columns; column++)
                CopyNode(matrix, column, row);
        }
        _band.Factor();
    }

    /// <summary>The matrix's index of each unknown.</summary>
    public int[] Nodes { get; }

    /// <summary>Replaces b, which is in the order of <see cref="Nodes"/>, by A⁻¹b.</summary>
    public void Solve(Span<double> b) => _band.Solve(b);

    private static int Number(StencilMatrix matrix, int column, int row) =>
        matrix.Columns <= matrix.Rows ? row * matrix.Columns + column : column * matrix.Rows + row;

    private void CopyNode(StencilMatrix matrix, int column, int row)
    {
        int number = Number(matrix, column, row);
        int node = matrix.Index(column, row);
        Nodes[number] = node;
        for (int slot = 0; slot < StencilMatrix.Slots; slot++)
        {
            // Couplings that would reach beyond the grid are all zero.
            double coupling = matrix.Coefficients[node * StencilMatrix.Slots + slot];
            if (coupling == 0)
                continue;
            var (east, south) = StencilMatrix.Offset(slot);
            _band[number, Number(matrix, column + east, row + south)] = coupling;
        }
    }
}
