using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>How the two coils of a pair face.</summary>
public enum CoilOrientation
{
    /// <summary>Horizontal coplanar.</summary>
    Hcp,

    /// <summary>Vertical coplanar.</summary>
    Vcp,

    /// <summary>Vertical coaxial.</summary>
    Vcx,
}

/// <summary>
/// Two point dipoles at one height. Their ppm are positive over a conductor in every orientation, as contractors give
/// them.
/// </summary>
/// <param name="Frequency">Hertz.</param>
/// <param name="Separation">Metres.</param>
public readonly record struct Coils(double Frequency, CoilOrientation Orientation, double Separation)
{
    private const double PartsPerMillion = 1e6;

    /// <summary>What takes the reflection coefficient times λ²·exp(−2λh)·dλ to ppm of the primary field.</summary>
    internal double Weight(double wavenumber)
    {
        ScaledBessel bessel = ScaledBessel.At(wavenumber * Separation);
        double coupling = Orientation switch
        {
            CoilOrientation.Hcp => bessel.J0,
            CoilOrientation.Vcp => bessel.J1,
            _ => (bessel.J0 - bessel.J1) / 2,
        };
        return -PartsPerMillion * Separation * Separation * Separation * coupling;
    }
}
