using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GisAem.GeoEngine.Numerics;

/// <summary>Sixteen single-precision numbers, for processors with vectors of 512 bits.</summary>
internal readonly struct Lanes16(Vector512<float> values) : ILanes<Lanes16>
{
    private readonly Vector512<float> _values = values;

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Lanes16 Of(float value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator +(Lanes16 a, Lanes16 b) => new(a._values + b._values);

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator -(Lanes16 a, Lanes16 b) => new(a._values - b._values);

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator *(Lanes16 a, Lanes16 b) => new(a._values * b._values);

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator /(Lanes16 a, Lanes16 b) => new(a._values / b._values);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Lanes16 MultiplyAdd(Lanes16 a, Lanes16 b, Lanes16 c) =>
        new(Vector512.MultiplyAddEstimate(a._values, b._values, c._values));

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Lanes16 MultiplySubtract(Lanes16 a, Lanes16 b, Lanes16 c) =>
        new(Vector512.MultiplyAddEstimate(-a._values, b._values, c._values));

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Lanes16 Sqrt(Lanes16 a) => new(Vector512.Sqrt(a._values));

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<float> SumQuads(Lanes16 a) =>
        Lanes8.SumQuads(new Lanes8(a._values.GetLower() + a._values.GetUpper()));
}
