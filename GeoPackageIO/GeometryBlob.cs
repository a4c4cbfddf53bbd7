using System.Buffers.Binary;
using GisAem.GeoEngine;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GisAem.GeoPackageIO;

/// <summary>GeoPackage geometry blobs. Plain points, which come by the million, bypass the general codec.</summary>
internal static class GeometryBlob
{
    // A plain point is its header, the identifier of its coordinate system, its type, and then x and y.
    private const int SrsIdOffset = 4;
    private const int TypeOffset = SrsIdOffset + sizeof(int);
    private const int XOffset = TypeOffset + 5;
    private const int YOffset = XOffset + sizeof(double);
    private const int PointLength = YOffset + sizeof(double);

    // After "GP" come the version, and flags that mean little-endian with no envelope.
    private static ReadOnlySpan<byte> PointHeader => [(byte)'G', (byte)'P', 0, 1];

    // In well-known binary: little-endian, and then type 1 in four bytes.
    private static ReadOnlySpan<byte> PointType => [1, 1, 0, 0, 0];

    /// <summary>Encodes a geometry in two dimensions. Any but a point is given the identifier as its SRID.</summary>
    public static byte[] Write(Geometry geometry, int srsId)
    {
        if (geometry is not Point point)
        {
            geometry.SRID = srsId;
            return new GeoPackageGeoWriter { HandleOrdinates = Ordinates.XY }.Write(geometry);
        }

        byte[] blob = new byte[PointLength];
        PointHeader.CopyTo(blob);
        BinaryPrimitives.WriteInt32LittleEndian(blob.AsSpan(SrsIdOffset), srsId);
        PointType.CopyTo(blob.AsSpan(TypeOffset));
        BinaryPrimitives.WriteDoubleLittleEndian(blob.AsSpan(XOffset), point.X);
        BinaryPrimitives.WriteDoubleLittleEndian(blob.AsSpan(YOffset), point.Y);
        return blob;
    }

    /// <summary>Refuses curves, and blobs that are damaged.</summary>
    public static Geometry Read(ReadOnlySpan<byte> blob)
    {
        if (blob.Length == PointLength && blob.StartsWith(PointHeader) && blob[TypeOffset..].StartsWith(PointType))
        {
            double x = BinaryPrimitives.ReadDoubleLittleEndian(blob[XOffset..]);
            double y = BinaryPrimitives.ReadDoubleLittleEndian(blob[YOffset..]);
            return new Point(x, y);
        }

        try
        {
            return new GeoPackageGeoReader().Read(blob.ToArray());
        }
        catch (Exception error) when (error is ParseException or ArgumentException or IOException)
        {
            throw new InputException(
                "A geometry cannot be read. If the layer has curves, convert them in QGIS with 'Segmentize'.",
                error
            );
        }
    }
}
