using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Kernels;

/// <summary>
/// The earth's TE reflection coefficient at fixed values of the Laplace variable s (iω for a real frequency), which are
/// called nodes. In every result a row is a spectrum: the real parts at each node, then the imaginary parts.
/// </summary>
internal interface IReflectionKernel
{
    /// <summary>Finds the coefficient and its wanted derivatives. The caller gives the results their shapes.</summary>
    /// <param name="wavenumbers">Horizontal, in 1/m. They fall, and their number is a multiple of four.</param>
    /// <param name="weights">A row of Hankel weights for each coil pair.</param>
    /// <param name="reflection">Receives a row for each wavenumber.</param>
    /// <param name="sensitivities">
    /// Receives, for each coil pair, a row for each wanted earth parameter, already summed over wavenumber.
    /// </param>
    void Reflect(
        LayeredEarth earth,
        ReadOnlySpan<double> wavenumbers,
        SmallMatrix weights,
        Derivatives wanted,
        SmallMatrix reflection,
        SmallMatrix[] sensitivities
    );
}
