using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GisAem.GeoEngine.Gridding;

/// <summary>One node's values of eight fields, for processors with vectors of 512 bits.</summary>
internal readonly struct EightFields(Vector512<double> values) : IFieldLanes<EightFields>
{
    private readonly Vector512<double> _values = values;

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static EightFields Of(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static EightFields operator +(EightFields a, EightFields b) => new(a._values + b._values);

    [MethodImpl(AggressiveInlining)]
    public static EightFields operator -(EightFields a, EightFields b) => new(a._values - b._values);

    [MethodImpl(AggressiveInlining)]
    public static EightFields operator *(EightFields a, EightFields b) => new(a._values * b._values);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static EightFields MultiplyAdd(EightFields a, EightFields b, EightFields c) =>
        new(Vector512.MultiplyAddEstimate(a._values, b._values, c._values));

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static EightFields Max(EightFields a, EightFields b) => new(Vector512.MaxNative(a._values, b._values));
}
