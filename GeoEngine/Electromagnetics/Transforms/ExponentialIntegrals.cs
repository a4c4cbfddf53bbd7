using System.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Transforms;

/// <summary>
/// eˣ and φₙ(x) = Σ xᵏ/(k + n)!, the integrals of an exponential against powers. Each follows from the one before by
/// φₙ₊₁ = (φₙ − 1/n!)/x.
/// </summary>
internal readonly record struct ExponentialIntegrals(Complex Exp, Complex Phi1, Complex Phi2, Complex Phi3)
{
    /// <summary>Below this size of x the recurrence cancels too many digits, and is run backward.</summary>
    private const double SeriesLimit = 0.5;

    private const double LeastTerm = 1e-17;

    /// <summary>Below this real part, eˣ is about to underflow, and is taken for zero.</summary>
    private const double LeastExponent = -700;

    /// <summary>All four, at an x whose real part is not positive.</summary>
    public static ExponentialIntegrals At(Complex x) => Size(x) > SeriesLimit ? FromExponential(x) : FromSeries(x);

    private static double Size(Complex value) => Math.Abs(value.Real) + Math.Abs(value.Imaginary);

    private static ExponentialIntegrals FromExponential(Complex x)
    {
        Complex exp = x.Real < LeastExponent ? 0 : Complex.Exp(x);
        Complex inverse = 1 / x;
        Complex phi1 = (exp - 1) * inverse;
        Complex phi2 = (phi1 - 1) * inverse;
        Complex phi3 = (phi2 - 0.5) * inverse;
        return new ExponentialIntegrals(exp, phi1, phi2, phi3);
    }

    private static ExponentialIntegrals FromSeries(Complex x)
    {
        Complex term = 1.0 / 6;
        Complex phi3 = term;
        for (int k = 4; Size(term) > LeastTerm; k++)
        {
            term *= x * (1.0 / k);
            phi3 += term;
        }

        Complex phi2 = 0.5 + x * phi3;
        Complex phi1 = 1 + x * phi2;
        return new ExponentialIntegrals(Exp: 1 + x * phi1, phi1, phi2, phi3);
    }
}
