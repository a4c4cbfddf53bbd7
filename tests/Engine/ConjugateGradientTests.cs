using GisAem.GeoEngine;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using MathNet.Numerics.LinearAlgebra;

namespace GisAem.Tests.Engine;

/// <summary>The conjugate-gradient solver, alone and as least squares and gridding use it.</summary>
public sealed class ConjugateGradientTests
{
    private const int Plenty = 1000;

    /// <summary>On the residual's squared size, so the residual falls to 1e-12.</summary>
    private const double Tight = 1e-24;

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 7)]
    [InlineData(3, 40)]
    [InlineData(4, 150)]
    public void AgreesWithADirectSolve(int seed, int size)
    {
        DenseProblem problem = DenseProblem.Seeded(seed, size);
        Vector<double> expected = problem.Matrix.Cholesky().Solve(problem.RightHandSide);

        Convergence outcome = ConjugateGradient.Solve(problem, Plenty, Tight);

        Assert.True(outcome.Converged);
        Assert.Equal(problem.Steps, outcome.Iterations);
        Assert.InRange(outcome.Residual, 0, 1e-12);

        // The error is at most the residual times the condition number, which is under 1,000 for these systems.
        Assert.InRange(RelativeError(expected, problem.Solution), 0, 1e-9);
    }

    [Fact]
    public void NeedsAsManyStepsAsThereAreDistinctEigenvalues()
    {
        // The identity plus a matrix of rank one has two. Steepest descent would need dozens of steps.
        Matrix<double> matrix = Matrix<double>.Build.DenseIdentity(30) + 1;
        Vector<double> rightHandSide = Vector<double>.Build.Dense(30, i => i);

        Convergence outcome = ConjugateGradient.Solve(
            new DenseProblem(matrix, rightHandSide),
            mostIterations: 2,
            Tight
        );

        Assert.True(outcome.Converged);
        Assert.Equal(2, outcome.Iterations);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5)]
    public void ReportsTheTrueResidualWhenItRunsOutOfIterations(int mostIterations)
    {
        DenseProblem problem = DenseProblem.Seeded(seed: 5, size: 60);

        Convergence outcome = ConjugateGradient.Solve(problem, mostIterations, Tight);

        Assert.False(outcome.Converged);
        Assert.Equal(mostIterations, outcome.Iterations);
        Assert.Equal(mostIterations, problem.Steps);
        Assert.Equal(problem.TrueResidualShare(), outcome.Residual, tolerance: 1e-12);
    }

    [Fact]
    public void TakesNoStepWhenThereIsNothingToSolve()
    {
        DenseProblem problem = new(DenseProblem.Seeded(seed: 6, size: 10).Matrix, Vector<double>.Build.Dense(10));

        Convergence outcome = ConjugateGradient.Solve(problem, Plenty, Tight);

        Assert.Equal(new Convergence(Converged: true, Iterations: 0, Residual: 0), outcome);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(1e200)]
    public void NeverConvergesOnARightHandSideThatIsNoNumberOrOverflows(double value)
    {
        DenseProblem sound = DenseProblem.Seeded(seed: 7, size: 10);
        sound.RightHandSide[3] = value;

        Convergence outcome = ConjugateGradient.Solve(
            new DenseProblem(sound.Matrix, sound.RightHandSide),
            Plenty,
            Tight
        );

        Assert.False(outcome.Converged);
        Assert.False(double.IsFinite(outcome.Residual));
    }

    [Fact]
    public void NeverConvergesOnANaNThatShowsOnlyAfterAStep()
    {
        DenseProblem problem = DenseProblem.Seeded(seed: 8, size: 10);
        problem.Matrix[2, 5] = double.NaN;

        Convergence outcome = ConjugateGradient.Solve(problem, Plenty, Tight);

        Assert.Equal(new Convergence(Converged: false, Iterations: 1, Residual: double.NaN), outcome);
    }

    [Fact]
    public void NeverConvergesWithANegativePreconditioner()
    {
        DenseProblem sound = DenseProblem.Seeded(seed: 9, size: 10);

        Convergence outcome = ConjugateGradient.Solve(
            new DenseProblem(-sound.Matrix, sound.RightHandSide),
            Plenty,
            Tight
        );

        Assert.False(outcome.Converged);
    }

    [Fact]
    public void SparseLeastSquaresAgreesWithADirectSolve()
    {
        const double Damping = 0.5;
        Random random = new(10);
        Matrix<double> rows = Matrix<double>.Build.Dense(120, 25, (_, _) => random.NextDouble() - 0.5);
        Vector<double> targets = Vector<double>.Build.Dense(rows.RowCount, _ => random.NextDouble());
        SparseLeastSquares problem = new(rows.ColumnCount);
        for (int row = 0; row < rows.RowCount; row++)
            problem.Add([.. rows.Row(row).EnumerateIndexed()], targets[row], weight: 1);
        Matrix<double> normal =
            rows.TransposeThisAndMultiply(rows) + Matrix<double>.Build.DenseDiagonal(rows.ColumnCount, Damping);
        Vector<double> expected = normal.Cholesky().Solve(rows.TransposeThisAndMultiply(targets));

        double[] solution = problem.Solve(Damping, out Convergence outcome);

        // It stops at a residual of a thousandth, and the condition number is under 10.
        Assert.True(outcome.Converged);
        Assert.InRange(RelativeError(expected, Vector<double>.Build.Dense(solution)), 0, 0.01);
    }

    [Fact]
    public void SparseLeastSquaresReportsAChainTooLongToCross()
    {
        // Each step carries the one target a link further, and the steps run out before the links do.
        const int Links = 600;
        SparseLeastSquares problem = new(Links + 1);
        problem.Add([(0, 1)], target: 1, weight: 1);
        for (int link = 0; link < Links; link++)
            problem.Add([(link, 1), (link + 1, -1)], target: 0, weight: 1);

        double[] solution = problem.Solve(damping: 0, out Convergence outcome);

        Assert.False(outcome.Converged);
        Assert.Equal(500, outcome.Iterations);
        Assert.All(solution, value => Assert.InRange(value, 0, 1));
    }

    [Fact]
    public void SparseLeastSquaresGivesNaNForANaNTarget()
    {
        SparseLeastSquares problem = new(2);
        problem.Add([(0, 1)], target: double.NaN, weight: 1);
        problem.Add([(1, 1)], target: 1, weight: 1);

        double[] solution = problem.Solve(damping: 0, out Convergence outcome);

        Assert.False(outcome.Converged);
        Assert.Equal([double.NaN, double.NaN], solution);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(9)]
    public void GriddingWarnsOnceIfAnyFieldBreaksDown(int fieldCount)
    {
        Random random = new(11);
        double[] Draw(double scale) => [.. Enumerable.Range(0, 40).Select(_ => scale * (random.NextDouble() - 0.5))];
        PointSet points = new(Draw(1000), Draw(1000));
        GridGeometry geometry = GridGeometry.Covering(points, cell: 20, margin: 0);
        double[][] fields = [.. Enumerable.Range(0, fieldCount).Select(_ => Draw(1))];
        List<string> warnings = [];
        Work work = new(Threads: 1) { Warn = warnings.Add };

        MinimumCurvature.Interpolate(geometry, points, [.. fields, new double[points.Count]], tension: 0, work);
        Assert.Empty(warnings);

        // Large enough to overflow in the springs, but not in the plane that is taken out first.
        fields[^1][0] = 1e306;
        MinimumCurvature.Interpolate(geometry, points, fields, tension: 0, work);
        Assert.Contains("--cell", Assert.Single(warnings), StringComparison.Ordinal);
    }

    private static double RelativeError(Vector<double> expected, Vector<double> actual) =>
        (actual - expected).L2Norm() / expected.L2Norm();

    /// <summary>A dense system, preconditioned by its diagonal.</summary>
    private sealed class DenseProblem(Matrix<double> matrix, Vector<double> rightHandSide)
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
            Matrix<double> definite =
                root.TransposeThisAndMultiply(root) + Matrix<double>.Build.DenseDiagonal(size, 0.1);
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

        private double Size(Vector<double> residual) =>
            Math.Sqrt(residual * residual.PointwiseDivide(matrix.Diagonal()));
    }
}
