using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Numerics;

/// <summary>The solution of a least-squares problem.</summary>
/// <param name="Residual">The length of what it leaves of the target.</param>
internal readonly record struct LeastSquaresFit(double[] Solution, double Residual);

/// <summary>Small, dense least-squares problems, which may be too ill-conditioned for the normal equations.</summary>
internal static class LeastSquares
{
    /// <summary>
    /// Minimises |Σ xⱼ·columnⱼ − target| by modified Gram-Schmidt, which is backward stable when the target is
    /// reduced along with the columns (Björck 1967). It overwrites both. A column of zeros gets x = 0.
    /// </summary>
    public static LeastSquaresFit Solve(double[][] columns, double[] target)
    {
        double[,] projections = Orthogonalise([.. columns, target]);
        int count = columns.Length;
        double[] solution = new double[count];
        for (int i = count - 1; i >= 0; i--)
        {
            solution[i] = projections[i, count];
            for (int j = i + 1; j < count; j++)
                solution[i] -= projections[i, j] * solution[j];
        }
        return new LeastSquaresFit(solution, TensorPrimitives.Norm<double>(target));
    }

    /// <summary>Takes each vector out of all later ones, and returns the multiple of vector i that j held.</summary>
    private static double[,] Orthogonalise(double[][] vectors)
    {
        double[,] projections = new double[vectors.Length - 1, vectors.Length];
        for (int i = 0; i < vectors.Length - 1; i++)
        {
            double squaredLength = TensorPrimitives.SumOfSquares<double>(vectors[i]);
            if (!(squaredLength > 0))
                continue;
            for (int j = i + 1; j < vectors.Length; j++)
            {
                projections[i, j] = TensorPrimitives.Dot<double>(vectors[i], vectors[j]) / squaredLength;
                TensorPrimitives.MultiplyAddEstimate(vectors[i], -projections[i, j], vectors[j], vectors[j].AsSpan());
            }
        }
        return projections;
    }
}
