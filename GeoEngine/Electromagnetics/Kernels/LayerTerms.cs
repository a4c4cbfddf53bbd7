using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Kernels;

/// <summary>
/// What the fast kernel's passes leave for each other about one layer, for one tile of lanes. The symbols are those of
/// <see cref="PlainReflectionKernel"/>.
/// </summary>
internal struct LayerTerms<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>z = (ut)².</summary>
    public ComplexLanes<T> Z;

    /// <summary>g = tanh(√z)/√z, so that τ = μt·g.</summary>
    public ComplexLanes<T> G;

    /// <summary>h = (1 − g)/z, which gives g′ = (h − g²)/2 without cancellation.</summary>
    public ComplexLanes<T> H;

    /// <summary>1/(1 + Yτ). In the last layer, which has none, it holds ∂r/∂Y at the surface.</summary>
    public ComplexLanes<T> Inverse;

    /// <summary>The slope of the layer's admittance by τ, over <see cref="Inverse"/>.</summary>
    public ComplexLanes<T> Drive;

    /// <summary>∂r/∂ ln σ.</summary>
    public ComplexLanes<T> ByLogConductivity;

    /// <summary>∂r/∂ ln t.</summary>
    public ComplexLanes<T> ByLogThickness;

    /// <summary>How often the layer must still be doubled before z, g and h are those of its whole thickness.</summary>
    public int Halvings;
}
