using GisAem.GeoEngine.Electromagnetics;
using MathNet.Numerics.RootFinding;

namespace GisAem.GeoEngine.Inversion;

internal static class Layering
{
    /// <summary>Thicknesses that grow by a constant factor from about 2 m, or less in a shallow model, with the last boundary at the given depth.</summary>
    public static double[] Geometric(int layers, double depth)
    {
        int count = layers - 1;
        double first = Math.Min(
            2 * Math.Max(1, 29.0 / Math.Max(1, count)),
            depth / ((count > 9 ? 4.0 : 2) * Math.Max(1, count))
        );
        if (count < 2)
            return count == 1 ? [depth] : [];
        double growth = Bisection.FindRoot(
            g => Math.Log(first * (Math.Pow(g, count) - 1) / (g - 1) / depth),
            1.0001,
            Math.Pow(depth / first, 1.0 / (count - 1))
        );
        return [.. Enumerable.Range(0, count).Select(j => Math.Max(0.01, Math.Round(first * Math.Pow(growth, j), 2)))];
    }

    /// <summary>About as deep as a survey can usefully be modelled: half the diffusion depth of the latest window in 50 mS/m ground, or the skin depth of the lowest frequency.</summary>
    public static double DepthFor(IReadOnlyList<EmSystem> systems)
    {
        if (systems is [FrequencyDomainSystem coils])
        {
            return Math.Clamp(
                10 * Math.Round(Math.Sqrt(1 / (Math.PI * coils.Abscissae.Min() * LayeredEarth.Mu0 * 0.05)) / 10),
                20,
                300
            );
        }
        double latest = systems
            .Cast<TimeDomainSystem>()
            .Max(system => system.Abscissae.Max() - system.Windows.Min(w => w.Open));
        return Math.Clamp(10 * Math.Round(Math.Sqrt(2 * latest / (LayeredEarth.Mu0 * 0.05)) / 20), 100, 800);
    }
}
