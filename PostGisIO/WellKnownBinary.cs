using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GisAem.PostGisIO;

/// <summary>
/// Geometries as PostGIS exchanges them. Points, which come by the million, bypass the general codec.
/// </summary>
internal static class WellKnownBinary
{
    private const int XOffset = 5;
    private const int YOffset = XOffset + sizeof(double);

    // Little-endian, and then type 1 in four bytes.
    private static ReadOnlySpan<byte> PointStart => [1, 1, 0, 0, 0];

    /// <summary>Encodes a geometry in two dimensions, and without a coordinate system.</summary>
    public static byte[] Write(Geometry geometry)
    {
        if (geometry is Point point)
            return [.. PointStart, .. BitConverter.GetBytes(point.X), .. BitConverter.GetBytes(point.Y)];
        return new WKBWriter().Write(geometry);
    }

    /// <summary>It is lenient with faults such as a ring that is not closed.</summary>
    public static Geometry Read(byte[] bytes)
    {
        // An empty point has NaN for its coordinates, and is left to the general codec.
        if (bytes.AsSpan().StartsWith(PointStart) && double.IsFinite(BitConverter.ToDouble(bytes, XOffset)))
            return new Point(BitConverter.ToDouble(bytes, XOffset), BitConverter.ToDouble(bytes, YOffset));
        return new WKBReader { IsStrict = false }.Read(bytes);
    }
}
