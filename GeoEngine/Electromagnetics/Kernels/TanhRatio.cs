using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Kernels;

/// <summary>
/// An inner kernel: finds each layer's g = tanh(ut)/(ut) as a function of z = (ut)². A rational approximation gives it
/// for a layer that is halved until it is thin, and the double-angle formula then restores the thickness.
/// </summary>
[SkipLocalsInit]
internal static unsafe class TanhRatio<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Lambert's continued fraction for tanh, cut after eight terms, is good to 1e-7 for |z| up to this.
    /// </summary>
    private const float RationalRange = 8;

    // That fraction gives h = (1 − g)/z as (N0 + N1·z + N2·z² + N3·z³)/(1 + D1·z + D2·z² + D3·z³ + D4·z⁴).
    private const float N0 = 1f / 3;
    private const float N1 = 45045f / 2027025;
    private const float N2 = 594f / 2027025;
    private const float N3 = 1f / 2027025;
    private const float D1 = 945945f / 2027025;
    private const float D2 = 51975f / 2027025;
    private const float D3 = 630f / 2027025;
    private const float D4 = 1f / 2027025;

    /// <summary>Sets z, g and h of the first layers. The tile's largest ω and λ decide how each is halved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Find(
        KernelLayer* layers,
        int count,
        T* omega,
        T* wavenumber,
        float largestOmega,
        float largestWavenumber,
        LayerTerms<T>* terms
    )
    {
        T wavenumberSquared = *wavenumber * *wavenumber;
        for (int j = 0; j < count; j++)
        {
            int halvings = Halve(layers + j, largestOmega, largestWavenumber, out float thicknessSquared);
            ComplexLanes<T> z = new(
                wavenumberSquared * T.Of(thicknessSquared),
                *omega * T.Of(layers[j].MuSigma * thicknessSquared)
            );
            ComplexLanes<T> h = RationalH(z);
            terms[j].Z = z;
            terms[j].H = h;
            terms[j].G = ComplexLanes<T>.OneMinusProduct(z, h);
            terms[j].Halvings = halvings;
        }
        RestoreThicknesses(terms, count);
    }

    /// <summary>The same g for one layer, without what only derivatives need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> Of(
        KernelLayer* layer,
        T omega,
        T wavenumberSquared,
        float largestOmega,
        float largestWavenumber
    )
    {
        int halvings = Halve(layer, largestOmega, largestWavenumber, out float thicknessSquared);
        ComplexLanes<T> z = new(
            wavenumberSquared * T.Of(thicknessSquared),
            omega * T.Of(layer->MuSigma * thicknessSquared)
        );
        ComplexLanes<T> g = ComplexLanes<T>.OneMinusProduct(z, RationalH(z));
        for (; halvings > 0; halvings--)
        {
            g *= ComplexLanes<T>.Reciprocal(ComplexLanes<T>.OnePlusProduct(z, g * g));
            z *= T.Of(4);
        }
        return g;
    }

    /// <summary>Returns how often a layer must be halved for the rational approximation to hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Halve(
        KernelLayer* layer,
        float largestOmega,
        float largestWavenumber,
        out float thicknessSquared
    )
    {
        const int MantissaBits = 23;
        const int ExponentOfOne = 127;
        float boundOnUSquared = largestWavenumber * largestWavenumber + largestOmega * layer->MuSigma;
        float whole = layer->Thickness * layer->Thickness;

        // Each halving takes 2 from the binary exponent of z. A loop would be mispredicted at every layer.
        float excess = boundOnUSquared * whole * (1 / RationalRange);
        int exponent = ((BitConverter.SingleToInt32Bits(excess) - 1) >> MantissaBits) - ExponentOfOne;
        int halvings = (exponent + 2) >> 1;
        halvings &= ~(halvings >> 31);
        thicknessSquared = whole * BitConverter.Int32BitsToSingle((ExponentOfOne - 2 * halvings) << MantissaBits);
        return halvings;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<T> RationalH(ComplexLanes<T> z)
    {
        T twiceReal = z.Re + z.Re;
        T norm = T.MultiplyAdd(z.Re, z.Re, z.Im * z.Im);
        return Numerator(z, twiceReal, norm) * ComplexLanes<T>.Reciprocal(Denominator(z, twiceReal, norm));
    }

    /// <summary>
    /// A real polynomial at a complex point, with half the multiplications of Horner's rule: it is divided by
    /// z² − 2·Re z·z + |z|², which is zero there, and leaves a·z + b (Knuth, section 4.6.4).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<T> Denominator(ComplexLanes<T> z, T twiceReal, T norm)
    {
        T a2 = T.MultiplyAdd(twiceReal, T.Of(D4), T.Of(D3));
        T b2 = T.MultiplySubtract(norm, T.Of(D4), T.Of(D2));
        T a3 = T.MultiplyAdd(twiceReal, a2, b2);
        T b3 = T.MultiplySubtract(norm, a2, T.Of(D1));
        T a4 = T.MultiplyAdd(twiceReal, a3, b3);
        T b4 = T.MultiplySubtract(norm, a3, T.Of(1));
        return new ComplexLanes<T>(T.MultiplyAdd(z.Re, a4, b4), z.Im * a4);
    }

    /// <summary>The ratio's numerator, computed in the same way as <see cref="Denominator"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<T> Numerator(ComplexLanes<T> z, T twiceReal, T norm)
    {
        T a2 = T.MultiplyAdd(twiceReal, T.Of(N3), T.Of(N2));
        T b2 = T.MultiplySubtract(norm, T.Of(N3), T.Of(N1));
        T a3 = T.MultiplyAdd(twiceReal, a2, b2);
        T b3 = T.MultiplySubtract(norm, a2, T.Of(N0));
        return new ComplexLanes<T>(T.MultiplyAdd(z.Re, a3, b3), z.Im * a3);
    }

    /// <summary>
    /// Undoes the halvings by tanh 2x = 2·tanh x/(1 + tanh²x). One round over all layers at a time keeps the divisions
    /// independent of each other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RestoreThicknesses(LayerTerms<T>* terms, int count)
    {
        bool anyHalved = true;
        while (anyHalved)
        {
            anyHalved = false;
            for (LayerTerms<T>* layer = terms; layer < terms + count; layer++)
            {
                if (layer->Halvings == 0)
                    continue;
                layer->Halvings--;
                anyHalved |= layer->Halvings > 0;

                ComplexLanes<T> gSquared = layer->G * layer->G;
                ComplexLanes<T> inverse = ComplexLanes<T>.Reciprocal(
                    ComplexLanes<T>.OnePlusProduct(layer->Z, gSquared)
                );
                layer->G *= inverse;
                ComplexLanes<T> sum = new(gSquared.Re + layer->H.Re, gSquared.Im + layer->H.Im);
                layer->H = sum * T.Of(0.25f) * inverse;
                layer->Z *= T.Of(4);
            }
        }
    }
}
