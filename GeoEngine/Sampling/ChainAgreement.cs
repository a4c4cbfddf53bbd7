using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Sampling;

/// <summary>Whether chains have found the same distribution of a layer's conductivity.</summary>
internal static class ChainAgreement
{
    /// <summary>Chains that agree this well need not go on.</summary>
    public const double Good = 1.2;

    /// <summary>Past this they have not converged.</summary>
    public const double Tolerable = 1.3;

    // Decades. Differences smaller than this are of no account, however narrow a band is.
    private const double Negligible = 0.05;

    /// <summary>
    /// R̂ of Gelman and Rubin (1992), with each chain cut in two: the spread of all the values over that within a
    /// half. It falls to 1 as they converge.
    /// </summary>
    /// <param name="logs">Of one chain after another, which are equally long.</param>
    public static double Of(ReadOnlySpan<double> logs, int chains)
    {
        int halves = 2 * chains;
        double within = 0;
        for (int half = 0; half < halves; half++)
            within += VarianceOf(logs[(half * logs.Length / halves)..((half + 1) * logs.Length / halves)]) / halves;
        return Math.Max(1, Math.Sqrt(VarianceOf(logs) / within));
    }

    private static double VarianceOf(ReadOnlySpan<double> logs) =>
        Math.Pow(TensorPrimitives.StdDev(logs), 2) + Negligible * Negligible;
}
