using GisAem.GeoEngine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GisAem.Tests.GeoEngine.Numerics;

/// <summary>A dense system, preconditioned by its diagonal.</summary>
internal sealed class DenseProblem(Matrix<double> matrix, Vector<double> rightHandSide)
    : IConjugateGradientProblem<double>
{
    private Vector<double> _residual = rightHandSide.Clone();
    private Vector<double> _preconditioned = Vector<double>.Build.Dense(rightHandSide.Count);
    private Vector<double> _direction = Vector<double>.Build.Dense(rightHandSide.Count);

    public Matrix<double> Matrix => matrix;

    public Vector<double> RightHandSide => rightHandSide;

    public Vector<double> Solution { get; private set; } = Vector<double>.Build.Dense(rightHandSide.Count);

    public int Steps { get; private set; }

    public static DenseProblem Seeded(int seed, int size)
    {
        Random random = new(seed);
        Matrix<double> root = Matrix<double>.Build.Dense(size, size, (_, _) => random.NextDouble() - 0.5);
        Matrix<double> definite = root.TransposeThisAndMultiply(root) + Matrix<double>.Build.DenseDiagonal(size, 0.1);
        return new DenseProblem(definite, Vector<double>.Build.Dense(size, _ => random.NextDouble() - 0.5));
    }

    public double Precondition()
    {
        _preconditioned = _residual.PointwiseDivide(matrix.Diagonal());
        return _residual * _preconditioned;
    }

    public double Redirect(double keep)
    {
        _direction = _preconditioned + keep * _direction;
        return _direction * (matrix * _direction);
    }

    public void Advance(double length)
    {
        Solution += length * _direction;
        _residual -= length * (matrix * _direction);
        Steps++;
    }

    /// <summary>From the solution itself, not from the solver's running residual.</summary>
    public double TrueResidualShare() => Size(rightHandSide - matrix * Solution) / Size(rightHandSide);

    private double Size(Vector<double> residual) => Math.Sqrt(residual * residual.PointwiseDivide(matrix.Diagonal()));
}
