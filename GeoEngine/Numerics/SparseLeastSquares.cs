using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GisAem.GeoEngine.Numerics;

/// <summary>Minimises Σ (row·x − target)² over sparse rows.</summary>
internal sealed class SparseLeastSquares(int unknowns)
{
    private readonly List<int> _columns = [],
        _starts = [0];
    private readonly List<double> _values = [],
        _targets = [];

    public void Add(ReadOnlySpan<(int Column, double Value)> row, double target, double weight)
    {
        foreach (var (column, value) in row)
        {
            _columns.Add(column);
            _values.Add(weight * value);
        }
        _starts.Add(_columns.Count);
        _targets.Add(weight * target);
    }

    /// <summary>With damping·|x|² added, by conjugate gradients on the normal equations.</summary>
    public double[] Solve(double damping)
    {
        double[] x = new double[unknowns],
            residual = new double[unknowns],
            diagonal = [.. x.Select(_ => damping)],
            product = new double[unknowns],
            scaled = new double[unknowns];
        for (int row = 0; row < _targets.Count; row++)
        {
            for (int k = _starts[row]; k < _starts[row + 1]; k++)
            {
                (residual[_columns[k]], diagonal[_columns[k]]) = (
                    residual[_columns[k]] + _values[k] * _targets[row],
                    diagonal[_columns[k]] + _values[k] * _values[k]
                );
            }
        }
        double[] direction = new double[unknowns];
        for (double iteration = 0, previous = 1, first = 0; iteration < 500; iteration++)
        {
            TensorPrimitives.Divide(residual, diagonal, scaled.AsSpan());
            double size = TensorPrimitives.Dot<double>(residual, scaled);
            first = iteration == 0 ? size : first;
            if (size <= 1e-6 * first)
                break;
            TensorPrimitives.MultiplyAdd(direction, size / previous, scaled, direction.AsSpan());
            Multiply(direction, damping, product);
            double step = (previous = size) / TensorPrimitives.Dot<double>(direction, product);
            TensorPrimitives.MultiplyAdd(direction, step, x, x.AsSpan());
            TensorPrimitives.MultiplyAdd(product, -step, residual, residual.AsSpan());
        }
        return x;
    }

    /// <summary>The diagonal of the inverse normal matrix; null if the rows reach so far that it would take minutes.</summary>
    public double[]? Variances(CancellationToken cancellation)
    {
        int band =
            1
            + Enumerable
                .Range(0, _targets.Count)
                .Max(row =>
                    _columns[_starts[row].._starts[row + 1]] is { Count: > 0 } columns
                        ? columns.Max() - columns.Min()
                        : 0
                );
        if ((double)unknowns * band * band > 6e10 || (double)unknowns * band > 8e7)
            return null;
        BandMatrix normal = new(unknowns, band);
        for (int row = 0; row < _targets.Count; row++)
        {
            for (int a = _starts[row]; a < _starts[row + 1]; a++)
            {
                for (int b = a; b < _starts[row + 1]; b++)
                    normal[_columns[a], _columns[b]] += _values[a] * _values[b];
            }
        }
        normal.Factor();
        return normal.InverseDiagonal(cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(double[] x, double damping, double[] product)
    {
        ReadOnlySpan<int> columns = CollectionsMarshal.AsSpan(_columns),
            starts = CollectionsMarshal.AsSpan(_starts);
        ReadOnlySpan<double> values = CollectionsMarshal.AsSpan(_values);
        TensorPrimitives.Multiply(x, damping, product.AsSpan());
        for (int row = 0; row + 1 < starts.Length; row++)
        {
            double sum = 0;
            for (int k = starts[row]; k < starts[row + 1]; k++)
                sum += values[k] * x[columns[k]];
            for (int k = starts[row]; k < starts[row + 1]; k++)
                product[columns[k]] += values[k] * sum;
        }
    }
}
