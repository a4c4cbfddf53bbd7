using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GisAem.GeoEngine.Gridding;

/// <summary>One node's values of the fields that are solved together. Each lane's arithmetic is the same at any width.</summary>
internal interface IFieldLanes<T>
    where T : unmanaged, IFieldLanes<T>
{
    static abstract T Of(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    /// <summary>a·b + c.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T Max(T a, T b);
}

internal readonly struct OneField(double v) : IFieldLanes<OneField>
{
    private readonly double _v = v;

    [MethodImpl(AggressiveInlining)]
    public static OneField Of(double value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static OneField operator +(OneField a, OneField b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static OneField operator -(OneField a, OneField b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static OneField operator *(OneField a, OneField b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static OneField MultiplyAdd(OneField a, OneField b, OneField c) =>
        new(double.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(AggressiveInlining)]
    public static OneField Max(OneField a, OneField b) => new(double.MaxNative(a._v, b._v));
}

internal readonly struct FourFields(Vector256<double> v) : IFieldLanes<FourFields>
{
    private readonly Vector256<double> _v = v;

    [MethodImpl(AggressiveInlining)]
    public static FourFields Of(double value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static FourFields operator +(FourFields a, FourFields b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static FourFields operator -(FourFields a, FourFields b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static FourFields operator *(FourFields a, FourFields b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static FourFields MultiplyAdd(FourFields a, FourFields b, FourFields c) =>
        new(Vector256.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(AggressiveInlining)]
    public static FourFields Max(FourFields a, FourFields b) => new(Vector256.MaxNative(a._v, b._v));
}

internal readonly struct EightFields(Vector512<double> v) : IFieldLanes<EightFields>
{
    private readonly Vector512<double> _v = v;

    [MethodImpl(AggressiveInlining)]
    public static EightFields Of(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static EightFields operator +(EightFields a, EightFields b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static EightFields operator -(EightFields a, EightFields b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static EightFields operator *(EightFields a, EightFields b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static EightFields MultiplyAdd(EightFields a, EightFields b, EightFields c) =>
        new(Vector512.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(AggressiveInlining)]
    public static EightFields Max(EightFields a, EightFields b) => new(Vector512.MaxNative(a._v, b._v));
}
