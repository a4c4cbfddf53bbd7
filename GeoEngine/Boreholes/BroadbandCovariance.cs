using MathNet.Numerics.LinearAlgebra;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>Equation 4 of Christensen and Lawrie (2018): a von Kármán covariance as a stack of exponentials, each averaged over the layers.</summary>
internal static class BroadbandCovariance
{
    private const int Terms = 9;
    private const double Order = 0.1,
        Ratio = 0.1,
        LongestLength = 0.65 * 1e7;

    /// <summary>For unit σ_v. The half-space counts as a layer half as thick as it is deep.</summary>
    public static Matrix<double> Of(double[] thicknesses)
    {
        double[] t =
        [
            .. thicknesses.Select(thickness => Math.Max(thickness, 1e-3)),
            Math.Max(1, thicknesses.Sum() / 2),
        ];
        Matrix<double> covariance = Matrix<double>.Build.Dense(t.Length, t.Length);
        for (int n = 0; n < Terms; n++)
        {
            double length = LongestLength * Math.Pow(Ratio, n),
                weight = Math.Pow(Ratio, n * Order);
            double[] x = [.. t.Select(thickness => thickness / length)],
                decay = [.. x.Select(size => Math.Exp(-size))],
                mean = [.. x.Select((size, j) => size < 1e-4 ? 1 - size / 2 + size * size / 6 : (1 - decay[j]) / size)];
            for (int i = 0; i < t.Length; i++)
            {
                covariance[i, i] += weight * (x[i] < 1e-4 ? 1 - x[i] / 3 + x[i] * x[i] / 12 : 2 * (1 - mean[i]) / x[i]);
                double across = weight * mean[i];
                for (int j = i + 1; j < t.Length; across *= decay[j++])
                    covariance[j, i] = covariance[i, j] += across * mean[j];
            }
        }
        return covariance;
    }
}
