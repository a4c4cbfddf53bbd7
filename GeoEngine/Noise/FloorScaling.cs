using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Noise;

/// <summary>
/// Checks a time-domain channel's estimated floors against the residuals of fits. Filtering along the line hides noise
/// from the scatter, but not from a model, and it hides the same share in every window.
/// </summary>
internal static class FloorScaling
{
    // One window in this many, counted from the last, is weak enough to show the floor.
    private const int WindowsPerLateOne = 3;

    // A fit takes up some of the noise, so its residuals show less than there is.
    private const double NoiseOverResidual = 1.2;

    /// <summary>The law, with all its floors raised by the factor that the late windows typically need.</summary>
    /// <param name="data">Of each sounding, in this channel.</param>
    /// <param name="residuals">Likewise, in the data's unit.</param>
    public static NoiseLaw Covering(NoiseLaw law, double[][] data, double[][] residuals)
    {
        IEnumerable<int> present = Enumerable
            .Range(0, law.Floors.Length)
            .Where(window => residuals.Any(sounding => double.IsFinite(sounding[window])));
        IEnumerable<int> late = present.TakeLast(Math.Max(1, law.Floors.Length / WindowsPerLateOne));
        double factor = double.MaxNumber(1, Robust.Median(late.Select(NeededFactor)));
        return law with { Floors = Array.ConvertAll(law.Floors, floor => factor * floor) };

        double NeededFactor(int window)
        {
            double noise = NoiseOverResidual * Robust.Deviation(residuals.Select(sounding => sounding[window]));
            double proportional = law.Fraction * Robust.Median(data.Select(sounding => Math.Abs(sounding[window])));
            return Math.Sqrt(Math.Max(0, noise * noise - proportional * proportional)) / law.Floors[window];
        }
    }
}
