using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GisAem.GeoEngine.Gridding;

/// <summary>One node's value of a single field.</summary>
internal readonly struct OneField(double value) : IFieldLanes<OneField>
{
    private readonly double _value = value;

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static OneField Of(double value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static OneField operator +(OneField a, OneField b) => new(a._value + b._value);

    [MethodImpl(AggressiveInlining)]
    public static OneField operator -(OneField a, OneField b) => new(a._value - b._value);

    [MethodImpl(AggressiveInlining)]
    public static OneField operator *(OneField a, OneField b) => new(a._value * b._value);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static OneField MultiplyAdd(OneField a, OneField b, OneField c) =>
        new(double.MultiplyAddEstimate(a._value, b._value, c._value));

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static OneField Max(OneField a, OneField b) => new(double.MaxNative(a._value, b._value));
}
