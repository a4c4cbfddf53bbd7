using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Numerics;

internal static class LeastSquares
{
    /// <summary>
    /// Minimises |Σ xⱼ·columnⱼ − target| by modified Gram-Schmidt, which is backward stable when the target is
    /// reduced along with the columns (Björck 1967). Overwrites both.
    /// </summary>
    public static (double[] Solution, double Residual) Solve(double[][] columns, double[] target)
    {
        int count = columns.Length;
        double[][] vectors = [.. columns, target];
        double[,] projections = new double[count, count + 1];
        for (int i = 0; i < count; i++)
        {
            double squared = TensorPrimitives.SumOfSquares<double>(columns[i]);
            for (int j = i + 1; squared > 0 && j <= count; j++)
            {
                projections[i, j] = TensorPrimitives.Dot<double>(columns[i], vectors[j]) / squared;
                TensorPrimitives.MultiplyAddEstimate(columns[i], -projections[i, j], vectors[j], vectors[j].AsSpan());
            }
        }
        double[] solution = new double[count];
        for (int i = count - 1; i >= 0; i--)
        {
            solution[i] = projections[i, count];
            for (int j = i + 1; j < count; j++)
                solution[i] -= projections[i, j] * solution[j];
        }
        return (solution, TensorPrimitives.Norm<double>(target));
    }
}
