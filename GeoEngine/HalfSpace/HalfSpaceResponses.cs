using System.Numerics;
using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>One coil pair's ppm over half-spaces (Beard 2000, equations 1 and 2), for many heights and grounds at once.</summary>
internal static class HalfSpaceResponses
{
    /// <summary>By ground, then by height.</summary>
    public static Complex[][] Of(
        Coils coils,
        double[] heights,
        IEnumerable<(double Resistivity, double Susceptibility)> grounds
    )
    {
        const double Step = 0.12,
            Lowest = 1e-7;
        double[] wavenumbers =
        [
            .. Enumerable
                .Range(0, (int)(Math.Log(16 / heights.Min() / Lowest) / Step))
                .Select(i => Lowest * Math.Exp(i * Step)),
        ];
        double[] common = [.. wavenumbers.Select(w => Step * w * w * w * coils.Weight(w))];
        double[][] weights =
        [
            .. heights.Select(height => wavenumbers.Select((w, i) => common[i] * Math.Exp(-2 * w * height)).ToArray()),
        ];
        double[] real = new double[wavenumbers.Length],
            imaginary = new double[wavenumbers.Length];
        return
        [
            .. grounds.Select(ground =>
            {
                double mu = 1 + ground.Susceptibility,
                    induction = 2 * Math.PI * coils.Frequency * LayeredEarth.Mu0 * mu / ground.Resistivity;
                for (int i = 0; i < wavenumbers.Length; i++)
                {
                    Complex sum = mu * wavenumbers[i] + Complex.Sqrt(new(wavenumbers[i] * wavenumbers[i], induction)),
                        reflection =
                            new Complex((mu * mu - 1) * wavenumbers[i] * wavenumbers[i], -induction) / (sum * sum);
                    (real[i], imaginary[i]) = (reflection.Real, reflection.Imaginary);
                }
                return Array.ConvertAll(weights, row => new Complex(
                    TensorPrimitives.Dot<double>(row, real),
                    TensorPrimitives.Dot<double>(row, imaginary)
                ));
            }),
        ];
    }

    /// <summary>Evenly in the logarithm, from the first to about the last.</summary>
    public static double[] Ladder(double first, double last, int perDecade) =>
        [
            .. Enumerable
                .Range(0, 1 + (int)Math.Round(perDecade * Math.Log10(last / first)))
                .Select(i => first * Math.Pow(10, (double)i / perDecade)),
        ];
}
