using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GisAem.GeoEngine.Geostatistics;

internal enum VariogramShape { Exponential, Spherical, Gaussian }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Covariance(Vector<double> squared)
    {
        Vector<double> lag = Shape == VariogramShape.Gaussian ? squared : Vector.SquareRoot(squared);
        if (Shape != VariogramShape.Spherical)
            return Sill * Vector.Exp(-Vector.Min(lag, new(600)));
        lag = Vector.Min(lag, Vector<double>.One);
        return Sill * (Vector<double>.One - 1.5 * lag + 0.5 * lag * lag * lag);
    }
}
