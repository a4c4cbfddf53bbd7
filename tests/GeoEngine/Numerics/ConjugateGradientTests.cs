using GisAem.GeoEngine.Numerics;
using GisAem.Tests.Support;
using MathNet.Numerics.LinearAlgebra;

namespace GisAem.Tests.GeoEngine.Numerics;

/// <summary>The conjugate-gradient solver: what it finds, and what it reports when it finds nothing.</summary>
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
        double error = (problem.Solution - expected).L2Norm() / expected.L2Norm();
        Checks.AtMost(1e-9, error, "relative error");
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
        Checks.Within(problem.TrueResidualShare(), outcome.Residual, 1e-12);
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
}
