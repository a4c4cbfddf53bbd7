using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// The earth's TE reflection coefficient at fixed values of the Laplace variable s (iω for a real frequency).
/// In every result a row is a spectrum: the real parts at each s, then the imaginary parts.
/// </summary>
internal interface IReflectionKernel
{
    /// <param name="weights">A row of Hankel weights for each coil pair.</param>
    /// <param name="reflection">Receives a row for each wavenumber.</param>
    /// <param name="sensitivities">Receives, for each coil pair, a row for each wanted earth parameter, already summed over wavenumber.</param>
    void Reflect(
        LayeredEarth earth,
        ReadOnlySpan<double> wavenumbers,
        SmallMatrix weights,
        Derivatives wanted,
        SmallMatrix reflection,
        SmallMatrix[] sensitivities
    );
}
