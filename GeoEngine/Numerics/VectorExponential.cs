using System.Numerics;
using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// An inner kernel: the exponential of a vector, to rounding. The library's own is slowed by special cases, and is not
/// inlined.
/// </summary>
internal static class VectorExponential
{
    /// <summary>The largest argument of <see cref="Decay"/>, well short of where its result would underflow.</summary>
    public const double LargestDecay = 600;

    // ln 2 in two parts. The first has so few bits that its product with a whole number is exact.
    private const double Ln2High = 0.693147180369123816490;
    private const double Ln2Low = 1.90821492927058770002e-10;

    /// <summary>1.5·2⁵². Adding it rounds a number to a whole one, which then lies in the sum's lowest bits.</summary>
    private const double Rounder = 6755399441055744;

    private const int MantissaBits = 52;

    /// <summary>exp(−x) for x from 0 to <see cref="LargestDecay"/>, as 2ⁿ·exp(r) with |r| at most ln 2/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Decay(Vector<double> x)
    {
        Vector<double> rounder = new(Rounder);
        Vector<double> shifted = Vector.MultiplyAddEstimate(x, new Vector<double>(-1 / Math.Log(2)), rounder);
        Vector<double> n = shifted - rounder;
        Vector<double> r = -x - n * Ln2High - n * Ln2Low;

        // Taylor's series to r¹², in pairs of terms that do not wait for each other.
        Vector<double> r2 = r * r;
        Vector<double> r4 = r2 * r2;
        Vector<double> low = Pair(r, 1, 1) + r2 * Pair(r, 1 / 2.0, 1 / 6.0);
        Vector<double> middle = Pair(r, 1 / 24.0, 1 / 120.0) + r2 * Pair(r, 1 / 720.0, 1 / 5040.0);
        Vector<double> high =
            Pair(r, 1 / 40320.0, 1 / 362880.0) + r2 * Pair(r, 1 / 3628800.0, 1 / 39916800.0) + r4 * (1 / 479001600.0);
        Vector<double> series = Vector.MultiplyAddEstimate(Vector.MultiplyAddEstimate(high, r4, middle), r4, low);

        // Adding n to the exponent's bits multiplies by 2ⁿ.
        return Vector.AsVectorDouble(Vector.AsVectorInt64(series) + (Vector.AsVectorInt64(shifted) << MantissaBits));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Pair(Vector<double> r, double constant, double slope) =>
        Vector.MultiplyAddEstimate(r, new Vector<double>(slope), new Vector<double>(constant));
}
