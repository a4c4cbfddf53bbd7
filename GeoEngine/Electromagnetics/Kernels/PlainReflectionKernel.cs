using System.Numerics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Kernels;

/// <summary>
/// The admittance recursion of Wait (1982) in double precision: the readable statement of the physics, and the fast
/// kernel's oracle.
/// </summary>
/// <remarks>
/// λ is the horizontal wavenumber. A layer has thickness t, relative permeability μ, k = sμ₀σ, u² = λ² + μk, and an
/// admittance of its own, y = u/μ. On ground of admittance Y it gives y(Y + y·tanh ut)/(y + Y·tanh ut).
/// The code carries the excess Y − λ instead of Y, which keeps the digits that weak induction would cancel.
/// </remarks>
internal sealed class PlainReflectionKernel(Complex[] nodes) : IReflectionKernel
{
    /// <summary>Beyond this real part, tanh is 1 to double precision.</summary>
    private const double OpaqueArgument = 20;

    /// <summary>Below this size, the slope of tanh(x)/x cancels to noise, and its limit is used.</summary>
    private const double ThinArgument = 1e-3;

    /// <inheritdoc/>
    public void Reflect(
        LayeredEarth earth,
        ReadOnlySpan<double> wavenumbers,
        SmallMatrix weights,
        Derivatives wanted,
        SmallMatrix reflection,
        SmallMatrix[] sensitivities
    )
    {
        Span<LayerSlopes> slopes = stackalloc LayerSlopes[earth.Count];
        Span<Complex> derivatives = stackalloc Complex[wanted.EarthCount(earth.Count)];
        foreach (SmallMatrix sensitivity in sensitivities)
            sensitivity.Clear();

        for (int i = 0; i < wavenumbers.Length; i++)
        {
            for (int node = 0; node < nodes.Length; node++)
            {
                Complex excess = SurfaceExcess(earth, wavenumbers[i], nodes[node], slopes);
                Complex coefficient = ReflectionCoefficient(wavenumbers[i], excess);
                reflection[i, node] = coefficient.Real;
                reflection[i, nodes.Length + node] = coefficient.Imaginary;

                Differentiate(wavenumbers[i], excess, slopes, wanted, derivatives);
                for (int pair = 0; pair < sensitivities.Length; pair++)
                    Accumulate(sensitivities[pair], node, weights[pair, i], derivatives);
            }
        }
    }

    /// <summary>r = (λ − Y)/(λ + Y), for the admittance Y at the surface.</summary>
    private static Complex ReflectionCoefficient(double wavenumber, Complex excess) =>
        -excess / (2 * wavenumber + excess);

    /// <summary>Y − λ at the surface, from the bottom layer up. It notes each layer's slopes on the way.</summary>
    private static Complex SurfaceExcess(LayeredEarth earth, double wavenumber, Complex s, Span<LayerSlopes> slopes)
    {
        Complex excess = HalfSpaceExcess(Medium.Of(earth, earth.Count - 1, wavenumber, s), out slopes[^1]);
        for (int layer = earth.Count - 2; layer >= 0; layer--)
        {
            excess = ExcessAbove(
                Medium.Of(earth, layer, wavenumber, s),
                earth.Thicknesses[layer],
                excess,
                out slopes[layer]
            );
        }
        return excess;
    }

    /// <summary>A half-space has Y = y, and y − λ = (y² − λ²)/(y + λ).</summary>
    private static Complex HalfSpaceExcess(Medium medium, out LayerSlopes slopes)
    {
        slopes = new LayerSlopes(ByAdmittanceBelow: 0, ByLogConductivity: medium.K / (2 * medium.U), ByLogThickness: 0);
        return medium.Contrast / (medium.U / medium.Mu + medium.Wavenumber);
    }

    /// <summary>
    /// The recursion through one layer. With τ = tanh(ut)/y, the excess e below it becomes
    /// (e + τ(y² − λ² − λe))/(1 + Yτ) above it.
    /// </summary>
    private static Complex ExcessAbove(Medium medium, double thickness, Complex excessBelow, out LayerSlopes slopes)
    {
        double mu = medium.Mu;
        Complex x = medium.U * thickness;
        Complex tanh = x.Real > OpaqueArgument ? 1 : Complex.Tanh(x);
        Complex tau = mu * tanh / medium.U;
        Complex admittanceBelow = medium.Wavenumber + excessBelow;
        Complex source = medium.Contrast - medium.Wavenumber * excessBelow;
        Complex inverse = 1 / (1 + admittanceBelow * tau);
        Complex excess = (excessBelow + tau * source) * inverse;

        // Conductivity acts through the source and through τ, and thickness through τ alone.
        Complex sechSquared = 1 - tanh * tanh;
        Complex excessByTau = (source - excess * admittanceBelow) * inverse;
        Complex ratioSlope = Complex.Abs(x) < ThinArgument ? -1.0 / 3 : (sechSquared - tanh / x) / (2 * x * x);
        Complex tauByKOverMuSquared = thickness * thickness * thickness * ratioSlope;
        slopes = new LayerSlopes(
            ByAdmittanceBelow: sechSquared * inverse * inverse,
            ByLogConductivity: medium.K * (tau * inverse / mu + mu * mu * excessByTau * tauByKOverMuSquared),
            ByLogThickness: mu * thickness * sechSquared * excessByTau
        );
        return excess;
    }

    /// <summary>
    /// The chain rule: carries ∂r/∂Y down from the surface, and multiplies it by each layer's slopes.
    /// </summary>
    private static void Differentiate(
        double wavenumber,
        Complex excess,
        ReadOnlySpan<LayerSlopes> slopes,
        Derivatives wanted,
        Span<Complex> derivatives
    )
    {
        Complex sum = 2 * wavenumber + excess;
        Complex byAdmittance = -2 * wavenumber / (sum * sum);
        int firstThicknessRow = wanted.FirstThicknessRow(slopes.Length);
        for (int layer = 0; layer < slopes.Length; layer++)
        {
            if (wanted.Conductivity)
                derivatives[layer] = byAdmittance * slopes[layer].ByLogConductivity;
            if (wanted.Thickness && layer < slopes.Length - 1)
                derivatives[firstThicknessRow + layer] = byAdmittance * slopes[layer].ByLogThickness;
            byAdmittance *= slopes[layer].ByAdmittanceBelow;
        }
    }

    private void Accumulate(SmallMatrix sensitivity, int node, double weight, ReadOnlySpan<Complex> derivatives)
    {
        for (int row = 0; row < derivatives.Length; row++)
        {
            sensitivity[row, node] += weight * derivatives[row].Real;
            sensitivity[row, nodes.Length + node] += weight * derivatives[row].Imaginary;
        }
    }

    /// <summary>A layer's material, as one wavenumber and one node meet it.</summary>
    /// <param name="Contrast">y² − λ²: how it differs from air.</param>
    private readonly record struct Medium(double Wavenumber, double Mu, Complex K, Complex U, Complex Contrast)
    {
        internal static Medium Of(LayeredEarth earth, int layer, double wavenumber, Complex s)
        {
            double squared = wavenumber * wavenumber;
            double mu = earth.Permeability(layer);
            Complex k = s * LayeredEarth.Mu0 * earth.Conductivities[layer];
            Complex u = Complex.Sqrt(squared + mu * k);
            Complex contrast = squared * (1 / (mu * mu) - 1) + k / mu;
            return new Medium(wavenumber, mu, k, u, contrast);
        }
    }

    /// <summary>The derivatives of the admittance at a layer's top.</summary>
    private readonly record struct LayerSlopes(
        Complex ByAdmittanceBelow,
        Complex ByLogConductivity,
        Complex ByLogThickness
    );
}
