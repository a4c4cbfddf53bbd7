using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GisAem.GeoEngine.Geostatistics;

internal enum VariogramShape
{
    Exponential,
    Spherical,
    Gaussian,
}

/// <summary>Covariance is sill·exp(−h/range), sill·exp(−(h/range)²), or the spherical form that ends at the range.</summary>
/// <param name="Sill">The partial sill, without the nugget.</param>
internal sealed record VariogramModel(VariogramShape Shape, double Sill, double Range, double Nugget)
{
    /// <summary>Degrees east of north: the direction in which the range holds.</summary>
    public double Azimuth { get; init; }

    /// <summary>The range across that direction, over the range along it.</summary>
    public double Anisotropy { get; init; } = 1;

    /// <param name="azimuth">NaN for a lag in no one direction.</param>
    public double Semivariance(double distance, double azimuth = double.NaN)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(double.IsNaN(azimuth) ? Azimuth : azimuth));
        var (along, across) = InRanges(distance * sin, distance * cos);
        Span<double> lag = [along * along + across * across];
        ToCovariances(lag);
        return Nugget + Sill - lag[0];
    }

    internal (double Along, double Across) InRanges(double east, double north)
    {
        var (sin, cos) = Azimuth == 0 ? (0, 1) : Math.SinCos(double.DegreesToRadians(Azimuth));
        return ((east * sin + north * cos) / Range, (east * cos - north * sin) / (Range * Anisotropy));
    }

    /// <summary>Replaces squared lags, in ranges, by the covariance without the nugget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void ToCovariances(Span<double> lags)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(lags);
        foreach (ref Vector<double> vector in vectors)
            vector = Covariance(vector);
        foreach (ref double lag in lags[(vectors.Length * Vector<double>.Count)..])
            lag = Covariance(new(lag))[0];
    }

    /// <summary>exp(−x) for x from 0 to 600, to rounding. The library's own is slowed by special cases, and is not inlined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Decay(Vector<double> x)
    {
        const double Ln2High = 0.693147180369123816490,
            Ln2Low = 1.90821492927058770002e-10,
            Rounder = 6755399441055744;
        Vector<double> shifted = Vector.MultiplyAddEstimate(x, new(-1 / Math.Log(2)), new(Rounder)),
            twos = shifted - new Vector<double>(Rounder);
        Vector<double> r = -x - twos * Ln2High - twos * Ln2Low,
            r2 = r * r,
            r4 = r2 * r2;

        // Taylor's series to r¹², for |r| ≤ ln 2 / 2, in pairs that do not wait for each other.
        Vector<double> low = Pair(1, 1) + r2 * Pair(1 / 2.0, 1 / 6.0),
            middle = Pair(1 / 24.0, 1 / 120.0) + r2 * Pair(1 / 720.0, 1 / 5040.0);
        Vector<double> high =
            Pair(1 / 40320.0, 1 / 362880.0) + r2 * Pair(1 / 3628800.0, 1 / 39916800.0) + r4 * (1 / 479001600.0);
        Vector<double> series = Vector.MultiplyAddEstimate(Vector.MultiplyAddEstimate(high, r4, middle), r4, low);
        return Vector.AsVectorDouble(Vector.AsVectorInt64(series) + (Vector.AsVectorInt64(shifted) << 52));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        Vector<double> Pair(double constant, double slope) => Vector.MultiplyAddEstimate(r, new(slope), new(constant));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Covariance(Vector<double> squared)
    {
        Vector<double> lag = Shape == VariogramShape.Gaussian ? squared : Vector.SquareRoot(squared);
        if (Shape != VariogramShape.Spherical)
            return Sill * Decay(Vector.Min(lag, new(600)));
        lag = Vector.Min(lag, Vector<double>.One);
        return Sill * (Vector<double>.One - 1.5 * lag + 0.5 * lag * lag * lag);
    }
}
