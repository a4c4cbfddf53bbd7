using GisAem.GeoEngine.Electromagnetics;
using MathNet.Numerics.RootFinding;

namespace GisAem.GeoEngine.Inversion;

public static class Layering
{
    /// <summary>Thicknesses that grow by a constant factor from about 2 m, with the last boundary at the given depth.</summary>
    public static double[] Geometric(int layers, double depth)
    {
        int count = layers - 1;
        double first = Math.Min(2 * Math.Max(1, 29.0 / Math.Max(1, count)), depth / (2.0 * Math.Max(1, count)));
        if (count < 2)
            return count == 1 ? [depth] : [];
        double growth = Bisection.FindRoot(g => Math.Log(first * (Math.Pow(g, count) - 1) / (g - 1) / depth), 1.0001, Math.Pow(depth / first, 1.0 / (count - 1)));
        return [.. Enumerable.Range(0, count).Select(j => Math.Max(0.01, Math.Round(first * Math.Pow(growth, j), 2)))];
    }

    /// <summary>Half the diffusion depth of the latest window in 50 mS/m ground: about as deep as a survey can usefully be modelled.</summary>
    public static double DepthFor(IEnumerable<TimeDomainSystem> systems)
    {
        double latest = systems.Max(system => system.Windows.Max(w => (w.Open + w.Close) / 2) - system.Windows.Min(w => w.Open));
        return Math.Clamp(10 * Math.Round(Math.Sqrt(2 * latest / (LayeredEarth.Mu0 * 0.05)) / 20), 100, 800);
    }
}
