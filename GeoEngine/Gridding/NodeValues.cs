using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Gridding;

/// <summary>A value for each node of a <see cref="StencilMatrix"/> and of its border. All start at zero.</summary>
internal sealed unsafe class NodeValues<T>
    where T : unmanaged
{
    private readonly AlignedBuffer<T> _buffer = new();

    public NodeValues(StencilMatrix matrix)
    {
        Length = matrix.Length;
        Start = _buffer.Reserve(Length);
    }

    public int Length { get; }

    /// <summary>Good only while this object is alive.</summary>
    public T* Start { get; }

    /// <summary>Node by node, a number for each lane.</summary>
    public Span<double> Numbers => new(Start, Length * (sizeof(T) / sizeof(double)));
}
