using System.Buffers.Binary;
using GisAem.GeoEngine;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GisAem.GeoPackageIO;

/// <summary>GeoPackage geometry blobs. Plain points, which come by the million, bypass the general codec.</summary>
internal static class GeometryBlob
{
    private const int PointLength = 29;

    private static ReadOnlySpan<byte> PointHeader => [(byte)'G', (byte)'P', 0, 1];

    private static ReadOnlySpan<byte> PointType => [1, 1, 0, 0, 0];

    public static byte[] Write(Geometry geometry, int srsId)
    {
        if (geometry is not Point point)
        {
            geometry.SRID = srsId;
            return new GeoPackageGeoWriter { HandleOrdinates = Ordinates.XY }.Write(geometry);
        }
        byte[] blob = [.. PointHeader, 0, 0, 0, 0, .. PointType, .. stackalloc byte[16]];
        BinaryPrimitives.WriteInt32LittleEndian(blob.AsSpan(4), srsId);
        BinaryPrimitives.WriteDoubleLittleEndian(blob.AsSpan(13), point.X);
        BinaryPrimitives.WriteDoubleLittleEndian(blob.AsSpan(21), point.Y);
        return blob;
    }

    public static Geometry Read(ReadOnlySpan<byte> blob)
    {
        if (blob.Length == PointLength && blob.StartsWith(PointHeader) && blob[8..].StartsWith(PointType))
        {
            return new Point(
                BinaryPrimitives.ReadDoubleLittleEndian(blob[13..]),
                BinaryPrimitives.ReadDoubleLittleEndian(blob[21..])
            );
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
