using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GisAem.GeoEngine.Numerics;

/// <summary>Minimises Σ (row·x − target)² over sparse rows.</summary>
internal sealed class SparseLeastSquares(int unknowns)
{
    private const int MostIterations = 500;

    /// <summary>
    /// The share to which the residual's squared size is to fall, so the residual itself falls to a thousandth.
    /// </summary>
    private const double Tolerance = 1e-6;

    /// <summary>Multiplications, past which factoring the normal matrix would take minutes.</summary>
    private const double MostBandOperations = 6e10;

    /// <summary>Entries in the normal matrix's band: 640 MB.</summary>
    private const double MostBandEntries = 8e7;

    // The entries of row i are those from _starts[i] up to _starts[i + 1].
    private readonly List<int> _starts = [0];
    private readonly List<int> _columns = [];
    private readonly List<double> _values = [];
    private readonly List<double> _targets = [];

    private int RowCount => _targets.Count;

    /// <summary>Adds the equation row·x = target, with both sides multiplied by the weight.</summary>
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

    /// <summary>The best x with damping·|x|² added to the sum, or as near to it as the solver came.</summary>
    public double[] Solve(double damping) => Solve(damping, out _);

    /// <summary>
    /// The best x with damping·|x|² added to the sum, by conjugate gradients on the normal equations. It is NaN
    /// throughout if the rows hold a NaN, or if nothing at all constrains an unknown.
    /// </summary>
    public double[] Solve(double damping, out Convergence convergence)
    {
        DampedNormalEquations equations = new(this, unknowns, damping);
        convergence = ConjugateGradient.Solve(equations, MostIterations, Tolerance);
        if (double.IsNaN(convergence.Residual))
            Array.Fill(equations.Solution, double.NaN);
        return equations.Solution;
    }

    /// <summary>
    /// The diagonal of the inverse normal matrix; null if the rows reach so far that it would take minutes.
    /// </summary>
    public double[]? Variances(CancellationToken cancellation)
    {
        int band = 1 + Enumerable.Range(0, RowCount).Max(Reach);
        double entries = (double)unknowns * band;
        if (entries * band > MostBandOperations || entries > MostBandEntries)
            return null;

        BandMatrix normal = new(unknowns, band);
        for (int row = 0; row < RowCount; row++)
        {
            int end = _starts[row + 1];
            for (int i = _starts[row]; i < end; i++)
            {
                for (int j = i; j < end; j++)
                    normal[_columns[i], _columns[j]] += _values[i] * _values[j];
            }
        }
        normal.Factor();
        return normal.InverseDiagonal(cancellation);
    }

    /// <summary>How many columns lie between a row's first entry and its last.</summary>
    private int Reach(int row)
    {
        List<int> columns = _columns[_starts[row].._starts[row + 1]];
        return columns.Count > 0 ? columns.Max() - columns.Min() : 0;
    }

    /// <summary>Adds Aᵀb to the right-hand side, and the diagonal of AᵀA to the diagonal.</summary>
    private void AddNormalTerms(double[] rightHandSide, double[] diagonal)
    {
        for (int row = 0; row < RowCount; row++)
        {
            for (int k = _starts[row]; k < _starts[row + 1]; k++)
            {
                rightHandSide[_columns[k]] += _values[k] * _targets[row];
                diagonal[_columns[k]] += _values[k] * _values[k];
            }
        }
    }

    /// <summary>Adds AᵀAx to the product, without forming AᵀA.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNormalProduct(double[] x, double[] product)
    {
        ReadOnlySpan<int> starts = CollectionsMarshal.AsSpan(_starts);
        ReadOnlySpan<int> columns = CollectionsMarshal.AsSpan(_columns);
        ReadOnlySpan<double> values = CollectionsMarshal.AsSpan(_values);
        for (int row = 0; row + 1 < starts.Length; row++)
        {
            double sum = 0;
            for (int k = starts[row]; k < starts[row + 1]; k++)
                sum += values[k] * x[columns[k]];
            for (int k = starts[row]; k < starts[row + 1]; k++)
                product[columns[k]] += values[k] * sum;
        }
    }

    /// <summary>(AᵀA + damping·I)x = Aᵀb, preconditioned by its diagonal, and starting from x = 0.</summary>
    private sealed class DampedNormalEquations : IConjugateGradientProblem<double>
    {
        private readonly SparseLeastSquares _rows;
        private readonly double _damping;
        private readonly double[] _diagonal;
        private readonly double[] _residual;
        private readonly double[] _preconditioned;
        private readonly double[] _direction;
        private readonly double[] _product;

        public DampedNormalEquations(SparseLeastSquares rows, int unknowns, double damping)
        {
            _rows = rows;
            _damping = damping;
            _diagonal = new double[unknowns];
            _residual = new double[unknowns];
            _preconditioned = new double[unknowns];
            _direction = new double[unknowns];
            _product = new double[unknowns];
            Solution = new double[unknowns];

            Array.Fill(_diagonal, damping);
            rows.AddNormalTerms(_residual, _diagonal);
        }

        public double[] Solution { get; }

        /// <inheritdoc/>
        public double Precondition()
        {
            TensorPrimitives.Divide(_residual, _diagonal, _preconditioned.AsSpan());
            return TensorPrimitives.Dot<double>(_residual, _preconditioned);
        }

        /// <inheritdoc/>
        public double Redirect(double keep)
        {
            TensorPrimitives.MultiplyAdd(_direction, keep, _preconditioned, _direction.AsSpan());
            TensorPrimitives.Multiply(_direction, _damping, _product.AsSpan());
            _rows.AddNormalProduct(_direction, _product);
            return TensorPrimitives.Dot<double>(_direction, _product);
        }

        /// <inheritdoc/>
        public void Advance(double length)
        {
            TensorPrimitives.MultiplyAdd(_direction, length, Solution, Solution.AsSpan());
            TensorPrimitives.MultiplyAdd(_product, -length, _residual, _residual.AsSpan());
        }
    }
}
