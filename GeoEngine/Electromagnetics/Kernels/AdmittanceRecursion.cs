using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Kernels;

/// <summary>
/// Inner kernels: the two passes of <see cref="PlainReflectionKernel"/>, with its symbols, for one tile of lanes.
/// They take the layer called last for a half-space, and need <see cref="TanhRatio{T}"/>'s terms for those above it.
/// </summary>
[SkipLocalsInit]
internal static unsafe class AdmittanceRecursion<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Carries the excess admittance Y − λ up to the surface, and gives the reflection coefficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SweepUp(
        KernelLayer* layers,
        int last,
        T* omega,
        T* wavenumberLanes,
        LayerTerms<T>* terms,
        ComplexLanes<T>* coefficient
    )
    {
        T wavenumber = *wavenumberLanes;
        T squared = wavenumber * wavenumber;

        KernelLayer* bottom = layers + last;
        ComplexLanes<T> excess = HalfSpaceExcess(bottom, *omega, wavenumber, out ComplexLanes<T> u);
        T halfK = *omega * T.Of(0.5f * bottom->SigmaOverMu * bottom->Mu);
        terms[last].ByLogConductivity = ComplexLanes<T>.Reciprocal(u).TimesImaginary(halfK);

        // Each layer: e becomes (e + τ·source)/(1 + Yτ), with source = y² − λ² − λe.
        for (int j = last - 1; j >= 0; j--)
        {
            ComplexLanes<T> tau = terms[j].G * T.Of(layers[j].MuThickness);
            ComplexLanes<T> admittanceBelow = new(excess.Re + wavenumber, excess.Im);
            ComplexLanes<T> source = Source(layers + j, *omega, wavenumber, squared, excess);
            ComplexLanes<T> inverse = ComplexLanes<T>.Reciprocal(ComplexLanes<T>.OnePlusProduct(admittanceBelow, tau));
            excess = ComplexLanes<T>.MultiplyAdd(tau, source, excess) * inverse;
            terms[j].Inverse = inverse;
            terms[j].Drive = ComplexLanes<T>.MultiplySubtract(excess, admittanceBelow, source);
        }

        // The surface: r = (λ − Y)/(λ + Y), and ∂r/∂Y = −2λ/(λ + Y)².
        ComplexLanes<T> overSum = OverSurfaceSum(excess, wavenumber);
        *coefficient = excess * overSum * T.Of(-1);
        terms[last].Inverse = overSum * overSum * (wavenumber * T.Of(-2));
    }

    /// <summary>
    /// The coefficients alone, of several tiles with the same frequencies. Each layer waits for the divisions of the
    /// one below. So this takes all the tiles through one layer before the next, which keeps the processor busy.
    /// </summary>
    /// <param name="tiles">In the order of their last layers, the shallowest first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SweepAllUp(
        KernelLayer* layers,
        T* omegaLanes,
        float largestOmega,
        T* wavenumbers,
        TileReach* tiles,
        int count,
        ComplexLanes<T>* coefficients
    )
    {
        T omega = *omegaLanes;
        ComplexLanes<T>* excesses = coefficients;
        for (int tile = 0; tile < count; tile++)
            excesses[tile] = HalfSpaceExcess(layers + tiles[tile].LastLayer, omega, wavenumbers[tile], out _);

        int firstTile = count;
        for (int j = tiles[count - 1].LastLayer - 1; j >= 0; j--)
        {
            while (firstTile > 0 && tiles[firstTile - 1].LastLayer > j)
                firstTile--;
            for (int tile = firstTile; tile < count; tile++)
            {
                T wavenumber = wavenumbers[tile];
                T squared = wavenumber * wavenumber;
                ComplexLanes<T> g = TanhRatio<T>.Of(
                    layers + j,
                    omega,
                    squared,
                    largestOmega,
                    tiles[tile].LargestWavenumber
                );
                ComplexLanes<T> tau = g * T.Of(layers[j].MuThickness);
                ComplexLanes<T> excess = excesses[tile];
                ComplexLanes<T> admittanceBelow = new(excess.Re + wavenumber, excess.Im);
                ComplexLanes<T> source = Source(layers + j, omega, wavenumber, squared, excess);
                ComplexLanes<T> inverse = ComplexLanes<T>.Reciprocal(
                    ComplexLanes<T>.OnePlusProduct(admittanceBelow, tau)
                );
                excesses[tile] = ComplexLanes<T>.MultiplyAdd(tau, source, excess) * inverse;
            }
        }

        for (int tile = 0; tile < count; tile++)
            coefficients[tile] = excesses[tile] * OverSurfaceSum(excesses[tile], wavenumbers[tile]) * T.Of(-1);
    }

    /// <summary>
    /// After <see cref="SweepUp"/>, carries ∂r/∂Y down from the surface, which gives every layer's derivatives in one
    /// pass.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SweepDown(KernelLayer* layers, int last, T* omega, LayerTerms<T>* terms)
    {
        ComplexLanes<T> byAdmittance = terms[last].Inverse;
        for (int j = 0; j < last; j++)
        {
            LayerTerms<T>* layer = terms + j;
            float muThickness = layers[j].MuThickness;
            ComplexLanes<T> gSquared = layer->G * layer->G;
            ComplexLanes<T> carried = byAdmittance * layer->Inverse;

            // Conductivity acts through the source, as g, and through τ, as (μt)²·g′.
            ComplexLanes<T> twiceSlope = new(layer->H.Re - gSquared.Re, layer->H.Im - gSquared.Im);
            ComplexLanes<T> slope = twiceSlope * T.Of(0.5f * muThickness * muThickness);
            ComplexLanes<T> bothWays = ComplexLanes<T>.MultiplyAdd(layer->Drive, slope, layer->G);
            T induction = *omega * T.Of(layers[j].SigmaOverMu * muThickness);
            layer->ByLogConductivity = carried * bothWays.TimesImaginary(induction);

            // Thickness, and all that lies below, act through sech²(ut) = 1 − z·g².
            carried *= ComplexLanes<T>.OneMinusProduct(layer->Z, gSquared);
            layer->ByLogThickness = carried * layer->Drive * T.Of(muThickness);
            byAdmittance = carried * layer->Inverse;
        }
        terms[last].ByLogConductivity *= byAdmittance;
    }

    /// <summary>y − λ = (y² − λ²)/(y + λ).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<T> HalfSpaceExcess(KernelLayer* bottom, T omega, T wavenumber, out ComplexLanes<T> u)
    {
        T squared = wavenumber * wavenumber;
        u = ComplexLanes<T>.Sqrt(new ComplexLanes<T>(squared, omega * T.Of(bottom->MuSigma)));
        ComplexLanes<T> y = u * T.Of(1 / bottom->Mu);
        ComplexLanes<T> contrast = new(squared * T.Of(bottom->Magnetic), omega * T.Of(bottom->SigmaOverMu));
        return contrast * ComplexLanes<T>.Reciprocal(new ComplexLanes<T>(y.Re + wavenumber, y.Im));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<T> Source(
        KernelLayer* layer,
        T omega,
        T wavenumber,
        T squared,
        ComplexLanes<T> excess
    ) =>
        new(
            re: T.MultiplySubtract(wavenumber, excess.Re, squared * T.Of(layer->Magnetic)),
            im: T.MultiplySubtract(wavenumber, excess.Im, omega * T.Of(layer->SigmaOverMu))
        );

    /// <summary>1/(λ + Y).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<T> OverSurfaceSum(ComplexLanes<T> excess, T wavenumber) =>
        ComplexLanes<T>.Reciprocal(new ComplexLanes<T>(excess.Re + wavenumber + wavenumber, excess.Im));
}

/// <summary>What decides the work for one tile: the layer that serves as its half-space, and its largest λ.</summary>
internal readonly record struct TileReach(int LastLayer, float LargestWavenumber);
