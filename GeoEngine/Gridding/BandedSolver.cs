using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Gridding;

/// <summary>The exact solve on the coarsest grid: banded Cholesky, with nodes numbered along the shorter side.</summary>
internal sealed class BandedSolver
{
    private readonly int _band;
    private readonly double[][] _upper;

    public BandedSolver(StencilMatrix matrix)
    {
        int shorter = Math.Min(matrix.Columns, matrix.Rows), count = matrix.Columns * matrix.Rows;
        _band = 2 * shorter + 3;
        Nodes = new int[count];
        _upper = [.. Nodes.Select(_ => new double[_band])];
        for (int row = 0; row < matrix.Rows; row++)
        {
            for (int column = 0; column < matrix.Columns; column++)
            {
                int number = Number(column, row), node = Nodes[number] = matrix.Index(column, row);
                for (int slot = 0; slot < StencilMatrix.Slots; slot++)
                {
                    var (dx, dy) = StencilMatrix.Offset(slot);
                    int other = Number(column + dx, row + dy);
                    if (matrix.Coefficients[node * StencilMatrix.Slots + slot] is not 0 and var value)
                        _upper[Math.Min(number, other)][Math.Abs(number - other)] = value;
                }
            }
        }
        for (int i = 0; i < count; i++)
        {
            for (int k = 1; k < Math.Min(_band, count - i); k++)
            {
                Span<double> target = _upper[i + k].AsSpan(0, _band - k);
                TensorPrimitives.MultiplyAddEstimate(_upper[i].AsSpan(k), -_upper[i][k] / _upper[i][0], target, target);
            }
        }

        int Number(int column, int row) => matrix.Columns == shorter ? row * shorter + column : column * shorter + row;
    }

    /// <summary>The matrix's index of each unknown.</summary>
    public int[] Nodes { get; }

    public void Solve(Span<double> b)
    {
        for (int i = 0; i < b.Length; i++)
        {
            Span<double> rest = b[(i + 1)..Math.Min(b.Length, i + _band)];
            TensorPrimitives.MultiplyAddEstimate(_upper[i].AsSpan(1, rest.Length), -b[i] / _upper[i][0], rest, rest);
        }
        for (int i = b.Length - 1; i >= 0; i--)
        {
            Span<double> rest = b[(i + 1)..Math.Min(b.Length, i + _band)];
            b[i] = (b[i] - TensorPrimitives.Dot<double>(_upper[i].AsSpan(1, rest.Length), rest)) / _upper[i][0];
        }
    }
}
