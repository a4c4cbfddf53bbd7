using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace GisAem.GeoPackageIO;

/// <summary>A tile of a gridded coverage: a float32 TIFF.</summary>
internal static class CoverageTile
{
    /// <summary>Cells along each side of the tiles that we write.</summary>
    public const int Size = 256;

    private const int BitsPerValue = 8 * sizeof(float);

    // Bytes, which are ample for a TIFF's header and tags.
    private const int RoomForTags = 256;

    /// <summary>A TIFF in one strip, of <see cref="Size"/> rows of as many values.</summary>
    public static byte[] Encode(float[] values, bool compress)
    {
        byte[] bytes = MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
        MemoryStream stream = new(capacity: compress ? 0 : bytes.Length + RoomForTags);
        using (Tiff tiff = Tiff.ClientOpen("tile", "w", stream, new TiffStream()))
        {
            tiff.SetField(TiffTag.IMAGEWIDTH, Size);
            tiff.SetField(TiffTag.IMAGELENGTH, Size);
            tiff.SetField(TiffTag.ROWSPERSTRIP, Size);
            tiff.SetField(TiffTag.SAMPLESPERPIXEL, 1);
            tiff.SetField(TiffTag.BITSPERSAMPLE, BitsPerValue);
            tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
            tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.SetField(TiffTag.COMPRESSION, compress ? Compression.LZW : Compression.NONE);
            tiff.WriteEncodedStrip(strip: 0, bytes, bytes.Length);
        }
        return stream.ToArray();
    }

    /// <summary>Null unless it is a float32 TIFF, in strips, of that many values.</summary>
    public static float[]? Decode(byte[] blob, int count)
    {
        // A TIFF starts with its byte order, "II" or "MM". Coverages of whole numbers are PNG.
        if (blob is not [(byte)'I' or (byte)'M', ..])
            return null;

        using Tiff? tiff = Tiff.ClientOpen("tile", "r", new MemoryStream(blob), new TiffStream());
        if (tiff is null || tiff.IsTiled() || !HoldsFloats(tiff))
            return null;

        byte[] bytes = new byte[sizeof(float) * count];
        int filled = 0;
        for (int strip = 0; strip < tiff.NumberOfStrips(); strip++)
        {
            if (filled >= bytes.Length)
                break;

            // A strip that cannot be read gives −1.
            filled += Math.Max(0, tiff.ReadEncodedStrip(strip, bytes, filled, bytes.Length - filled));
        }
        return filled == bytes.Length ? MemoryMarshal.Cast<byte, float>(bytes).ToArray() : null;
    }

    private static bool HoldsFloats(Tiff tiff) =>
        tiff.GetField(TiffTag.BITSPERSAMPLE)?[0].ToInt() == BitsPerValue
        && tiff.GetField(TiffTag.SAMPLEFORMAT)?[0].ToInt() == (int)SampleFormat.IEEEFP;
}
