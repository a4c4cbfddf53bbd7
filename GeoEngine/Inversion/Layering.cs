using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>Chooses the fixed layers of a smooth model.</summary>
internal static class Layering
{
    // Metres: the top layer of a model with the usual number of layers. With fewer it is thicker in proportion.
    private const double UsualTopLayer = 2;
    private const double UsualBoundaries = InversionDefaults.SmoothLayers - 1;

    // Metres. Thicknesses are given to the centimetre.
    private const double Thinnest = 0.01;

    // The search for the growth starts just above 1, where the sum of the series is 0/0.
    private const double LeastGrowth = 1.0001;

    // S/m: the ground for which a system's reach is judged.
    private const double TypicalConductivity = 0.05;

    /// <summary>Thicknesses that grow by a constant factor from about 2 m, or less in a shallow model.</summary>
    /// <param name="depth">Metres, to the last boundary.</param>
    public static double[] Geometric(int layers, double depth)
    {
        int count = layers - 1;
        if (count < 2)
            return count == 1 ? [depth] : [];

        double first = TopLayer(count, depth);
        double largestGrowth = Math.Pow(depth / first, 1.0 / (count - 1));
        double growth = MathNet.Numerics.RootFinding.Bisection.FindRoot(LogOfDepthRatio, LeastGrowth, largestGrowth);
        return
        [
            .. Enumerable.Range(0, count).Select(j => Math.Max(Thinnest, Math.Round(first * Math.Pow(growth, j), 2))),
        ];

        double LogOfDepthRatio(double factor) => Math.Log(first * (Math.Pow(factor, count) - 1) / (factor - 1) / depth);
    }

    /// <summary>
    /// About as deep as a survey can usefully be modelled, to the nearest 10 m: the skin depth of the lowest frequency
    /// in 50 mS/m ground, or half the diffusion depth of the latest window there.
    /// </summary>
    public static double DepthFor(IReadOnlyList<EmSystem> systems)
    {
        if (systems is [FrequencyDomainSystem coils])
        {
            double skinDepth = Math.Sqrt(
                1 / (Math.PI * coils.Abscissae.Min() * LayeredEarth.Mu0 * TypicalConductivity)
            );
            return Math.Clamp(ToTens(skinDepth), min: 20, max: 300);
        }

        double latest = systems.Cast<TimeDomainSystem>().Max(LatestDelay);
        double diffusionDepth = Math.Sqrt(2 * latest / (LayeredEarth.Mu0 * TypicalConductivity));
        return Math.Clamp(ToTens(diffusionDepth / 2), min: 100, max: 800);
    }

    /// <summary>A depth to the nearest 10 m.</summary>
    public static double ToTens(double metres) => 10 * Math.Round(metres / 10);

    // It is at most a half or a quarter of the mean thickness, which leaves the layers room to grow.
    private static double TopLayer(int count, double depth)
    {
        double usual = UsualTopLayer * Math.Max(1, UsualBoundaries / count);
        double meanOverTop = count > 9 ? 4 : 2;
        return Math.Min(usual, depth / (meanOverTop * count));
    }

    private static double LatestDelay(TimeDomainSystem system) =>
        system.Abscissae.Max() - system.Windows.Min(window => window.Open);
}
