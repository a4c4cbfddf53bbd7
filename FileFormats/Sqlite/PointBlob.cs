using System.Buffers.Binary;
using GisAem.Storage.Coordinates;

namespace GisAem.FileFormats.Sqlite;

/// <summary>A point as a GeoPackage stores it: a header, an optional envelope, and well-known binary.</summary>
internal static class PointBlob
{
    // Bytes: "GP", the version, the flags, and the identifier of the coordinate system.
    private const int HeaderLength = 8;
    private const int FlagsOffset = 3;

    // Well-known binary has a byte for the byte order and four for the type, and then the coordinates.
    private const int XOffset = 5;
    private const int YOffset = XOffset + sizeof(double);
    private const int PointLength = YOffset + sizeof(double);
    private const byte LittleEndian = 1;

    private static MapPosition Nowhere => new(double.NaN, double.NaN);

    /// <summary>The coordinates; both are NaN if there is no blob, or if it is too short for a point.</summary>
    public static MapPosition Read(byte[]? blob)
    {
        if (blob is null || blob.Length < HeaderLength + PointLength)
            return Nowhere;

        int start = HeaderLength + EnvelopeLength(blob[FlagsOffset]);
        if (blob.Length < start + PointLength)
            return Nowhere;

        ReadOnlySpan<byte> point = blob.AsSpan(start);
        return new MapPosition(Coordinate(point, XOffset), Coordinate(point, YOffset));
    }

    /// <summary>
    /// The envelope's length in bytes. Bits 1 to 3 of the flags say along which axes it gives a range.
    /// </summary>
    private static int EnvelopeLength(byte flags)
    {
        int axes = ((flags >> 1) & 0b111) switch
        {
            0 => 0,
            1 => 2,
            4 => 4,
            _ => 3,
        };
        return axes * 2 * sizeof(double);
    }

    private static double Coordinate(ReadOnlySpan<byte> point, int offset) =>
        point[0] == LittleEndian
            ? BinaryPrimitives.ReadDoubleLittleEndian(point[offset..])
            : BinaryPrimitives.ReadDoubleBigEndian(point[offset..]);
}
