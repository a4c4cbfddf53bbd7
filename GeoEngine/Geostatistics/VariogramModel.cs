using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Geostatistics;

/// <summary>How the covariance falls with the lag h, which is counted in ranges.</summary>
internal enum VariogramShape
{
    /// <summary>exp(−h).</summary>
    Exponential,

    /// <summary>1 − 1.5h + 0.5h³, which ends at the range.</summary>
    Spherical,

    /// <summary>exp(−h²).</summary>
    Gaussian,
}

/// <summary>An offset along a variogram's azimuth and across it, each over the range in that direction.</summary>
internal readonly record struct RangeOffset(double Along, double Across);

/// <summary>How the values of a field grow apart with distance.</summary>
/// <param name="Sill">The partial sill, without the nugget.</param>
/// <param name="Range">Metres: the unit of lag in the shape's formula.</param>
/// <param name="Nugget">The variance that even the closest points do not share.</param>
internal sealed record VariogramModel(VariogramShape Shape, double Sill, double Range, double Nugget)
{
    /// <summary>Degrees east of north: the direction in which the range holds.</summary>
    public double Azimuth { get; init; }

    /// <summary>The range across that direction, over the range along it.</summary>
    public double Anisotropy { get; init; } = 1;

    /// <summary>Half the expected squared difference of two points a distance apart, in metres.</summary>
    /// <param name="azimuth">Of the lag. NaN, for a lag in no one direction, takes the model's own.</param>
    public double Semivariance(double distance, double azimuth = double.NaN)
    {
        var (east, north) = Math.SinCos(double.DegreesToRadians(double.IsNaN(azimuth) ? Azimuth : azimuth));
        RangeOffset lag = InRanges(distance * east, distance * north);
        Span<double> covariance = [lag.Along * lag.Along + lag.Across * lag.Across];
        ToCovariances(covariance);
        return Nugget + Sill - covariance[0];
    }

    /// <summary>Turns and scales an offset in metres, so that its length is the lag in ranges.</summary>
    internal RangeOffset InRanges(double east, double north)
    {
        var (sin, cos) = Azimuth == 0 ? (0, 1) : Math.SinCos(double.DegreesToRadians(Azimuth));
        double along = east * sin + north * cos;
        double across = east * cos - north * sin;
        return new RangeOffset(along / Range, across / (Range * Anisotropy));
    }

    /// <summary>Replaces squared lags, in ranges, by the covariance without the nugget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void ToCovariances(Span<double> squaredLags)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(squaredLags);
        foreach (ref Vector<double> vector in vectors)
            vector = Covariance(vector);

        // What is left over takes the same path, so that a value does not depend on its place.
        foreach (ref double value in squaredLags[(vectors.Length * Vector<double>.Count)..])
            value = Covariance(new Vector<double>(value))[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Covariance(Vector<double> squaredLag)
    {
        if (Shape == VariogramShape.Spherical)
        {
            Vector<double> lag = Vector.Min(Vector.SquareRoot(squaredLag), Vector<double>.One);
            return Sill * (Vector<double>.One - 1.5 * lag + 0.5 * lag * lag * lag);
        }

        Vector<double> exponent = Shape == VariogramShape.Gaussian ? squaredLag : Vector.SquareRoot(squaredLag);
        return Sill * VectorExponential.Decay(Vector.Min(exponent, new Vector<double>(VectorExponential.LargestDecay)));
    }
}
