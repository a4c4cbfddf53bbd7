using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// Complex numbers, one a lane, with real and imaginary parts in separate vectors. These are inner kernels: each is
/// written in the fewest fused multiply-adds, and none guards against overflow.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct ComplexLanes<T>(T re, T im)
    where T : unmanaged, ILanes<T>
{
    public readonly T Re = re;
    public readonly T Im = im;

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(re: T.MultiplySubtract(a.Im, b.Im, a.Re * b.Re), im: T.MultiplyAdd(a.Re, b.Im, a.Im * b.Re));

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, T b) => new(a.Re * b, a.Im * b);

    /// <summary>a·b + c.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> MultiplyAdd(ComplexLanes<T> a, ComplexLanes<T> b, ComplexLanes<T> c) =>
        new(
            re: T.MultiplySubtract(a.Im, b.Im, T.MultiplyAdd(a.Re, b.Re, c.Re)),
            im: T.MultiplyAdd(a.Re, b.Im, T.MultiplyAdd(a.Im, b.Re, c.Im))
        );

    /// <summary>c − a·b.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> MultiplySubtract(ComplexLanes<T> a, ComplexLanes<T> b, ComplexLanes<T> c) =>
        new(
            re: T.MultiplyAdd(a.Im, b.Im, T.MultiplySubtract(a.Re, b.Re, c.Re)),
            im: T.MultiplySubtract(a.Re, b.Im, T.MultiplySubtract(a.Im, b.Re, c.Im))
        );

    /// <summary>1 + a·b.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> OnePlusProduct(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(
            re: T.MultiplySubtract(a.Im, b.Im, T.MultiplyAdd(a.Re, b.Re, T.Of(1))),
            im: T.MultiplyAdd(a.Re, b.Im, a.Im * b.Re)
        );

    /// <summary>1 − a·b.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> OneMinusProduct(ComplexLanes<T> a, ComplexLanes<T> b) =>
        MultiplySubtract(a, b, new ComplexLanes<T>(re: T.Of(1), im: default));

    /// <summary>1/a.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> Reciprocal(ComplexLanes<T> a)
    {
        T scale = T.Of(1) / T.MultiplyAdd(a.Re, a.Re, a.Im * a.Im);
        return new ComplexLanes<T>(a.Re * scale, T.MultiplySubtract(a.Im, scale, default));
    }

    /// <summary>The principal root of a number whose real part is positive.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> Sqrt(ComplexLanes<T> a)
    {
        T modulus = T.Sqrt(T.MultiplyAdd(a.Re, a.Re, a.Im * a.Im));
        T real = T.Sqrt((modulus + a.Re) * T.Of(0.5f));
        return new ComplexLanes<T>(real, a.Im / (real + real));
    }

    /// <summary>This number times i·factor.</summary>
    [MethodImpl(AggressiveInlining)]
    public ComplexLanes<T> TimesImaginary(T factor) => new(T.MultiplySubtract(Im, factor, default), Re * factor);
}
