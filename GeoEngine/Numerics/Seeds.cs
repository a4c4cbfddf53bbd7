namespace GisAem.GeoEngine.Numerics;

/// <summary>Seeds for random methods whose results must not depend on the order or the threads of their work.</summary>
internal static class Seeds
{
    /// <summary>
    /// The seed, never negative, for one item of a seeded run. Generators with neighbouring seeds give related first
    /// values; the mixing of SplitMix64, whose constants these are, parts them.
    /// </summary>
    public static int Scramble(int seed, int index)
    {
        ulong bits = ((ulong)(uint)seed << 32) + (uint)index + 1;
        bits *= 0x9E3779B97F4A7C15;
        return (int)(Stirred(bits) >> 33);
    }

    /// <summary>A seed that depends on every bit of some data, and on nothing else. All NaNs count alike.</summary>
    public static ulong Of(ReadOnlySpan<double> data)
    {
        ulong seed = 1;
        foreach (double value in data)
            seed = Mix(seed + (double.IsNaN(value) ? 1 : BitConverter.DoubleToUInt64Bits(value)));
        return seed;
    }

    /// <summary>The whole of SplitMix64's mixing.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = Stirred(bits);
        return bits ^ (bits >> 31);
    }

    private static ulong Stirred(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        return (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
    }
}
