using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GisAem.GeoEngine.Numerics;

/// <summary>Four single-precision numbers, for processors with vectors of 128 bits.</summary>
internal readonly struct Lanes4(Vector128<float> values) : ILanes<Lanes4>
{
    private readonly Vector128<float> _values = values;

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Of(float value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator +(Lanes4 a, Lanes4 b) => new(a._values + b._values);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator -(Lanes4 a, Lanes4 b) => new(a._values - b._values);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator *(Lanes4 a, Lanes4 b) => new(a._values * b._values);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator /(Lanes4 a, Lanes4 b) => new(a._values / b._values);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Lanes4 MultiplyAdd(Lanes4 a, Lanes4 b, Lanes4 c) =>
        new(Vector128.MultiplyAddEstimate(a._values, b._values, c._values));

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Lanes4 MultiplySubtract(Lanes4 a, Lanes4 b, Lanes4 c) =>
        new(Vector128.MultiplyAddEstimate(-a._values, b._values, c._values));

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Sqrt(Lanes4 a) => new(Vector128.Sqrt(a._values));

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<float> SumQuads(Lanes4 a) => a._values;
}
