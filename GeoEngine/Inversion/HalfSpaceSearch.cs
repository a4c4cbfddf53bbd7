using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>The uniform conductivity whose secondary field is nearest to a sounding's, at the measured geometry.</summary>
internal sealed class HalfSpaceSearch(IForwardModel forward)
{
    private const double Lowest = -4,
        Step = 0.5;
    private const int Steps = 11;
    private readonly LayeredEarth _earth = LayeredEarth.HalfSpace(1);
    private readonly Response _response = new(forward.DataCount);

    public double Conductivity(Sounding sounding)
    {
        Span<double> misfits = stackalloc double[Steps];
        int best = 0;
        for (int i = 0; i < Steps; i++)
        {
            misfits[i] = Misfit(sounding, Lowest + i * Step);
            best = misfits[i] < misfits[best] ? i : best;
        }
        double curvature = best is 0 or Steps - 1 ? 0 : misfits[best - 1] - 2 * misfits[best] + misfits[best + 1];
        return Math.Pow(
            10,
            Lowest + Step * (best + (curvature > 0 ? (misfits[best - 1] - misfits[best + 1]) / (2 * curvature) : 0))
        );
    }

    // Compared on an asinh scale, so that too strong a response costs no more than one too weak by the same factor.
    private double Misfit(Sounding sounding, double logConductivity)
    {
        _earth.Conductivities[0] = Math.Pow(10, logConductivity);
        forward.Predict(_earth, sounding.Geometry, Derivatives.None, _response);
        double sum = 0;
        for (int i = 0; i < forward.DataCount; i++)
        {
            double difference =
                Math.Asinh(_response.Secondary[i] / sounding.Noise[i])
                - Math.Asinh(sounding.Secondary[i] / sounding.Noise[i]);
            sum += double.IsFinite(difference) ? difference * difference : 0;
        }
        return sum;
    }
}
