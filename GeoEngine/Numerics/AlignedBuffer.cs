using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Numerics;

/// <summary>Pinned scratch memory that starts on a cache line and only ever grows.</summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLineBytes = 64;

    private byte[] _bytes = [];

    /// <summary>
    /// Room for <paramref name="count"/> items. Growing replaces the content by zeros. The pointer is good until the
    /// buffer grows again, and only while the buffer is alive.
    /// </summary>
    public T* Reserve(int count)
    {
        int needed = checked(count * sizeof(T) + CacheLineBytes);
        if (_bytes.Length < needed)
            _bytes = GC.AllocateArray<byte>(needed, pinned: true);

        nint address = (nint)Unsafe.AsPointer(ref _bytes[0]);
        nint roundedUp = (address + CacheLineBytes - 1) & ~(nint)(CacheLineBytes - 1);
        return (T*)roundedUp;
    }
}
