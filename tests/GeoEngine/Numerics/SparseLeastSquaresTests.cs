using GisAem.GeoEngine.Numerics;
using GisAem.Tests.Support;
using MathNet.Numerics.LinearAlgebra;

namespace GisAem.Tests.GeoEngine.Numerics;

/// <summary>Sparse least squares, against dense algebra and where it cannot converge.</summary>
public sealed class SparseLeastSquaresTests
{
    [Fact]
    public void AgreesWithADirectSolveToOnePercent()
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
        Checks.AtMost(0.01, solution.Minus(expected).Rms() / expected.Rms(), "relative error");
    }

    [Fact]
    public void ReportsAChainTooLongToCross()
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
    public void GivesNaNForANaNTarget()
    {
        SparseLeastSquares problem = new(2);
        problem.Add([(0, 1)], target: double.NaN, weight: 1);
        problem.Add([(1, 1)], target: 1, weight: 1);

        double[] solution = problem.Solve(damping: 0, out Convergence outcome);

        Assert.False(outcome.Converged);
        Assert.Equal([double.NaN, double.NaN], solution);
    }

    [Fact]
    public void PosteriorVariancesEqualTheDenseInverse()
    {
        const int Unknowns = 40;
        Random random = new(2);
        SparseLeastSquares problem = new(Unknowns);
        Matrix<double> dense = Matrix<double>.Build.Dense(120, Unknowns);
        for (int row = 0; row < dense.RowCount; row++)
        {
            int first = row % Unknowns;
            int second = Math.Min(Unknowns - 1, first + 1 + row / 20);
            int[] columns = first == second ? [first] : [first, second];
            foreach (int column in columns)
                dense[row, column] = random.Gaussian();

            problem.Add([.. columns.Select(column => (column, dense[row, column]))], target: 0, weight: 1);
        }

        Vector<double> expected = dense.TransposeThisAndMultiply(dense).Inverse().Diagonal();

        double[] variances = problem.Variances(CancellationToken.None)!;

        Assert.Equal(Unknowns, variances.Length);
        Assert.All(variances, (variance, i) => Checks.Close(expected[i], variance, 1e-9));
    }
}
