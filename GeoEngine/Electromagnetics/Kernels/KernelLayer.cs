using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Electromagnetics.Kernels;

/// <summary>
/// A layer in single precision, with the products that the fast kernel needs. Here σ is the conductivity times μ₀,
/// μ is the relative permeability, and the thickness t is zero for the last layer.
/// </summary>
/// <param name="Magnetic">1/μ² − 1, which is zero unless the layer is magnetic.</param>
internal readonly record struct KernelLayer(
    float MuSigma,
    float RootMuSigma,
    float Thickness,
    float Mu,
    float MuThickness,
    float SigmaOverMu,
    float Magnetic
)
{
    /// <summary>One of an earth's layers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static KernelLayer Of(LayeredEarth earth, int layer)
    {
        double permeability = earth.Permeability(layer);
        float mu = (float)permeability;
        float inverseMu = 1 / mu;
        float susceptibility = (float)(permeability - 1);
        float sigma = (float)(LayeredEarth.Mu0 * earth.Conductivities[layer]);
        float thickness = layer < earth.Count - 1 ? (float)earth.Thicknesses[layer] : 0;
        return new KernelLayer(
            MuSigma: mu * sigma,
            RootMuSigma: MathF.Sqrt(mu * sigma),
            Thickness: thickness,
            Mu: mu,
            MuThickness: mu * thickness,
            SigmaOverMu: sigma * inverseMu,
            Magnetic: -susceptibility * (2 + susceptibility) * inverseMu * inverseMu
        );
    }
}
