using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GisAem.GeoEngine.Gridding;

/// <summary>One node's values of four fields, for processors with vectors of 256 bits.</summary>
internal readonly struct FourFields(Vector256<double> values) : IFieldLanes<FourFields>
{
    private readonly Vector256<double> _values = values;

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static FourFields Of(double value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static FourFields operator +(FourFields a, FourFields b) => new(a._values + b._values);

    [MethodImpl(AggressiveInlining)]
    public static FourFields operator -(FourFields a, FourFields b) => new(a._values - b._values);

    [MethodImpl(AggressiveInlining)]
    public static FourFields operator *(FourFields a, FourFields b) => new(a._values * b._values);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static FourFields MultiplyAdd(FourFields a, FourFields b, FourFields c) =>
        new(Vector256.MultiplyAddEstimate(a._values, b._values, c._values));

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static FourFields Max(FourFields a, FourFields b) => new(Vector256.MaxNative(a._values, b._values));
}
