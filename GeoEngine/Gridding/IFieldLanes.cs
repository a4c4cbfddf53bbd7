namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// One node's values of the fields that are solved together, a field in each lane of a vector. A lane's arithmetic is
/// the same at any width.
/// </summary>
internal interface IFieldLanes<T>
    where T : unmanaged, IFieldLanes<T>
{
    /// <summary>The same value in every lane.</summary>
    static abstract T Of(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>The greater in each lane. What a NaN gives depends on the processor.</summary>
    static abstract T Max(T a, T b);
}
