using System.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Transforms;

/// <summary>
/// What a system's windows record from ground with one decay rate: the current passed through s/(s + rate), before
/// receiver filters and scaling. Every layered earth is a sum of such decays, so this fixes the whole transform.
/// </summary>
internal interface IPoleResponse
{
    /// <summary>The largest |dI/dt|, which scales the primary field of a dB/dt system.</summary>
    double PeakSlope { get; }

    /// <summary>The mean in each window of the response (B) or of its derivative (dB/dt).</summary>
    /// <param name="rate">Per second, with a positive real part.</param>
    Complex[] Windows(Complex rate);
}
