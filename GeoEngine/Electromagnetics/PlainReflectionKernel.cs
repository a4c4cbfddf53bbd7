using System.Numerics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>Wait's admittance recursion in double precision: the readable statement of the physics, and the fast kernel's oracle.</summary>
internal sealed class PlainReflectionKernel(Complex[] nodes) : IReflectionKernel
{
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
        foreach (SmallMatrix sensitivity in sensitivities)
            sensitivity.Clear();
        for (int i = 0; i < wavenumbers.Length; i++)
        {
            double wavenumber = wavenumbers[i];
            for (int f = 0; f < nodes.Length; f++)
            {
                Complex excess = ExcessAdmittance(earth, wavenumber, nodes[f], slopes),
                    sum = 2 * wavenumber + excess;
                Complex coefficient = -excess / sum,
                    adjoint = -2 * wavenumber / (sum * sum);
                (reflection[i, f], reflection[i, nodes.Length + f]) = (coefficient.Real, coefficient.Imaginary);
                for (int j = 0; j < earth.Count; j++)
                {
                    if (wanted.Conductivity)
                        Accumulate(j, adjoint * slopes[j].ByLogConductivity);
                    if (wanted.Thickness && j < earth.Count - 1)
                        Accumulate(j + (wanted.Conductivity ? earth.Count : 0), adjoint * slopes[j].ByLogThickness);
                    adjoint *= slopes[j].ByAdmittanceBelow;
                }

                void Accumulate(int row, Complex derivative)
                {
                    for (int pair = 0; pair < sensitivities.Length; pair++)
                    {
                        sensitivities[pair][row, f] += weights[pair, i] * derivative.Real;
                        sensitivities[pair][row, nodes.Length + f] += weights[pair, i] * derivative.Imaginary;
                    }
                }
            }
        }
    }

    /// <summary>
    /// Y − λ at the surface, from Yⱼ = y(Y + y·tanh ut)/(y + Y·tanh ut) with y = u/μ, u² = λ² + μk and k = sμ₀σ.
    /// Carrying Y − λ instead of Y keeps the digits that weak induction would cancel.
    /// </summary>
    private static Complex ExcessAdmittance(LayeredEarth earth, double wavenumber, Complex s, Span<LayerSlopes> slopes)
    {
        double mu = earth.Permeability(earth.Count - 1),
            squared = wavenumber * wavenumber;
        Complex k = s * LayeredEarth.Mu0 * earth.Conductivities[^1],
            u = Complex.Sqrt(squared + mu * k);
        Complex excess = (squared * (1 / (mu * mu) - 1) + k / mu) / (u / mu + wavenumber);
        slopes[^1] = new(0, k / (2 * u), 0);
        for (int j = earth.Count - 2; j >= 0; j--)
        {
            double thickness = earth.Thicknesses[j];
            k = s * LayeredEarth.Mu0 * earth.Conductivities[j];
            mu = earth.Permeability(j);
            u = Complex.Sqrt(squared + mu * k);
            Complex x = u * thickness,
                tanh = x.Real > 20 ? 1 : Complex.Tanh(x),
                sechSquared = 1 - tanh * tanh;
            Complex tau = mu * tanh / u,
                below = wavenumber + excess,
                source = squared * (1 / (mu * mu) - 1) + k / mu - wavenumber * excess,
                inverse = 1 / (1 + below * tau);
            excess = (excess + tau * source) * inverse;

            Complex byTau = (source - excess * below) * inverse;
            Complex tauByK =
                thickness
                * thickness
                * thickness
                * (Complex.Abs(x) < 1e-3 ? -1.0 / 3 : (sechSquared - tanh / x) / (2 * x * x));
            slopes[j] = new(
                sechSquared * inverse * inverse,
                k * (tau * inverse / mu + mu * mu * byTau * tauByK),
                mu * thickness * sechSquared * byTau
            );
        }
        return excess;
    }

    private readonly record struct LayerSlopes(
        Complex ByAdmittanceBelow,
        Complex ByLogConductivity,
        Complex ByLogThickness
    );
}
