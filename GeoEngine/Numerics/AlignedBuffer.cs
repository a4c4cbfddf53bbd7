using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Numerics;

/// <summary>Pinned scratch memory that starts on a cache line and only ever grows.</summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    private const int Alignment = 64;
    private byte[] _bytes = [];

    /// <summary>Room for <paramref name="count"/> items. Growing forgets the content.</summary>
    public T* Reserve(int count)
    {
        int needed = checked(count * sizeof(T) + Alignment);
        if (_bytes.Length < needed)
            _bytes = GC.AllocateArray<byte>(needed, pinned: true);
        return (T*)(((nint)Unsafe.AsPointer(ref _bytes[0]) + Alignment - 1) & ~(nint)(Alignment - 1));
    }
}
