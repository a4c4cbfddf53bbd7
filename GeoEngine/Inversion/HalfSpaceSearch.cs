using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Finds the uniform ground whose secondary field is nearest to a sounding's, at the measured geometry.
/// </summary>
internal sealed class HalfSpaceSearch(IForwardModel forward)
{
    // In log₁₀ S/m: it tries every half decade from 0.0001 to 10.
    private const double Lowest = -4;
    private const double Step = 0.5;
    private const int Trials = 11;

    private readonly LayeredEarth _earth = LayeredEarth.HalfSpace(1);
    private readonly Response _response = new(forward.DataCount);

    /// <summary>S/m: the best trial, refined between its neighbours.</summary>
    public double Conductivity(Sounding sounding)
    {
        Span<double> misfits = stackalloc double[Trials];
        int best = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            misfits[trial] = Misfit(sounding, Lowest + trial * Step);
            if (misfits[trial] < misfits[best])
                best = trial;
        }
        return Math.Pow(10, Lowest + Step * (best + OffsetOfMinimum(misfits, best)));
    }

    /// <summary>That conductivity for each layer of a start.</summary>
    public double[] AsLayers(FitStart start) =>
        [.. Enumerable.Repeat(Conductivity(start.Sounding), start.Thicknesses.Count + 1)];

    // In steps: the bottom of the parabola through the best trial and its two neighbours.
    private static double OffsetOfMinimum(ReadOnlySpan<double> misfits, int best)
    {
        if (best is 0 or Trials - 1)
            return 0;
        double curvature = misfits[best - 1] - 2 * misfits[best] + misfits[best + 1];
        return curvature > 0 ? (misfits[best - 1] - misfits[best + 1]) / (2 * curvature) : 0;
    }

    // Compared on an asinh scale, so that too strong a response costs no more than one too weak by the same factor.
    private double Misfit(Sounding sounding, double logConductivity)
    {
        _earth.Conductivities[0] = Math.Pow(10, logConductivity);
        forward.Predict(_earth, sounding.Geometry, Derivatives.None, _response);
        double sum = 0;
        for (int i = 0; i < forward.DataCount; i++)
        {
            double predicted = Math.Asinh(_response.Secondary[i] / sounding.Noise[i]);
            double observed = Math.Asinh(sounding.Secondary[i] / sounding.Noise[i]);
            double difference = predicted - observed;
            if (double.IsFinite(difference))
                sum += difference * difference;
        }
        return sum;
    }
}
