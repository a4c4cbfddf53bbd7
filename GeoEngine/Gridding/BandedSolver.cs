using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Gridding;

/// <summary>The exact solve on the coarsest grid: banded Cholesky, with nodes numbered along the shorter side.</summary>
internal sealed class BandedSolver
{
    private readonly BandMatrix _band;

    public BandedSolver(StencilMatrix matrix)
    {
        int shorter = Math.Min(matrix.Columns, matrix.Rows),
            count = matrix.Columns * matrix.Rows;
        _band = new(count, 2 * shorter + 3);
        Nodes = new int[count];
        for (int row = 0; row < matrix.Rows; row++)
        {
            for (int column = 0; column < matrix.Columns; column++)
            {
                int number = Number(column, row),
                    node = Nodes[number] = matrix.Index(column, row);
                for (int slot = 0; slot < StencilMatrix.Slots; slot++)
                {
                    var (dx, dy) = StencilMatrix.Offset(slot);
                    int other = Number(column + dx, row + dy);
                    if (matrix.Coefficients[node * StencilMatrix.Slots + slot] is not 0 and var value)
                        _band[number, other] = value;
                }
            }
        }
        _band.Factor();

        int Number(int column, int row) => matrix.Columns == shorter ? row * shorter + column : column * shorter + row;
    }

    /// <summary>The matrix's index of each unknown.</summary>
    public int[] Nodes { get; }

    public void Solve(Span<double> b) => _band.Solve(b);
}
