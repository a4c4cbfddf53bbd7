using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GisAem.GeoEngine.Numerics;

/// <summary>Complex numbers, one a lane, with real and imaginary parts in separate vectors.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct ComplexLanes<T>(T re, T im)
    where T : unmanaged, ILanes<T>
{
    public readonly T Re = re,
        Im = im;

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(T.MultiplySubtract(a.Im, b.Im, a.Re * b.Re), T.MultiplyAdd(a.Re, b.Im, a.Im * b.Re));

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, T b) => new(a.Re * b, a.Im * b);

    /// <summary>a·b + c.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> MultiplyAdd(ComplexLanes<T> a, ComplexLanes<T> b, ComplexLanes<T> c) =>
        new(
            T.MultiplySubtract(a.Im, b.Im, T.MultiplyAdd(a.Re, b.Re, c.Re)),
            T.MultiplyAdd(a.Re, b.Im, T.MultiplyAdd(a.Im, b.Re, c.Im))
        );

    /// <summary>c − a·b.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> MultiplySubtract(ComplexLanes<T> a, ComplexLanes<T> b, ComplexLanes<T> c) =>
        new(
            T.MultiplyAdd(a.Im, b.Im, T.MultiplySubtract(a.Re, b.Re, c.Re)),
            T.MultiplySubtract(a.Re, b.Im, T.MultiplySubtract(a.Im, b.Re, c.Im))
        );

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> OnePlusProduct(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(T.MultiplySubtract(a.Im, b.Im, T.MultiplyAdd(a.Re, b.Re, T.Of(1))), T.MultiplyAdd(a.Re, b.Im, a.Im * b.Re));

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> OneMinusProduct(ComplexLanes<T> a, ComplexLanes<T> b) =>
        MultiplySubtract(a, b, new(T.Of(1), default));

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> Reciprocal(ComplexLanes<T> a)
    {
        T scale = T.Of(1) / T.MultiplyAdd(a.Re, a.Re, a.Im * a.Im);
        return new(a.Re * scale, T.MultiplySubtract(a.Im, scale, default));
    }

    /// <summary>The principal root of a number whose real part is positive.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> Sqrt(ComplexLanes<T> a)
    {
        T real = T.Sqrt((T.Sqrt(T.MultiplyAdd(a.Re, a.Re, a.Im * a.Im)) + a.Re) * T.Of(0.5f));
        return new(real, a.Im / (real + real));
    }

    [MethodImpl(AggressiveInlining)]
    public ComplexLanes<T> TimesImaginary(T factor) => new(T.MultiplySubtract(Im, factor, default), Re * factor);
}
