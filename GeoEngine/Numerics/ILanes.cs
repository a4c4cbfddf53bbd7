using System.Runtime.Intrinsics;

namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// The single-precision vector operations that the reflection kernel needs, so that it is written once for every
/// width. <c>Vector&lt;T&gt;</c> will not do: it stays 256 bits wide on AVX-512 machines.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The same value in every lane.</summary>
    static abstract T Of(float value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>c − a·b, fused where the processor can.</summary>
    static abstract T MultiplySubtract(T a, T b, T c);

    /// <summary>The square root of each lane.</summary>
    static abstract T Sqrt(T a);

    /// <summary>Adds the groups of four lanes together.</summary>
    static abstract Vector128<float> SumQuads(T a);
}
