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
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (int)(bits >> 33);
    }
}
