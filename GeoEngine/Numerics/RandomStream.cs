using System.Numerics;
using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// Random numbers by xoshiro256+ (Blackman and Vigna 2021). A seeded <see cref="Random"/> is several times slower, and
/// its sequence is not promised to stay.
/// </summary>
internal sealed class RandomStream
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private ulong _a;
    private ulong _b;
    private ulong _c;
    private ulong _d;

    public RandomStream(ulong seed = 0) => Restart(seed);

    /// <summary>Begins the sequence of a seed.</summary>
    public void Restart(ulong seed)
    {
        _a = Seeds.Mix(seed += GoldenRatio);
        _b = Seeds.Mix(seed += GoldenRatio);
        _c = Seeds.Mix(seed += GoldenRatio);
        _d = Seeds.Mix(seed + GoldenRatio);
    }

    /// <summary>Uniform between 0 and 1, and never either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Uniform() => ((int)(Next() >> 41) + 0.5f) * (1f / (1 << 23));

    /// <summary>Uniform between −1 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Signed() => 2 * Uniform() - 1;

    /// <summary>A whole number from 0 to one less than the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)(((Next() >> 32) * (uint)count) >> 32);

    /// <summary>Standard normal, by Box and Muller's transform.</summary>
    public float Normal() => MathF.Sqrt(-2 * MathF.Log(Uniform())) * MathF.Cos(2 * MathF.PI * Uniform());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        ulong result = _a + _d;
        ulong shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return result;
    }
}
