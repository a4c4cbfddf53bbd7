using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace GisAem.GeoPackageIO;

/// <summary>A tile of a gridded coverage: a float32 TIFF in one strip.</summary>
internal static class CoverageTile
{
    public const int Size = 256;

    public static byte[] Encode(float[] values, bool compress)
    {
        MemoryStream stream = new(compress ? 0 : sizeof(float) * values.Length + 256);
        using (Tiff tiff = Tiff.ClientOpen("tile", "w", stream, new TiffStream()))
        {
            tiff.SetField(TiffTag.IMAGEWIDTH, Size);
            tiff.SetField(TiffTag.IMAGELENGTH, Size);
            tiff.SetField(TiffTag.ROWSPERSTRIP, Size);
            tiff.SetField(TiffTag.SAMPLESPERPIXEL, 1);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
            tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
            tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.SetField(TiffTag.COMPRESSION, compress ? Compression.LZW : Compression.NONE);
            tiff.WriteEncodedStrip(0, MemoryMarshal.AsBytes(values.AsSpan()).ToArray(), sizeof(float) * values.Length);
        }
        return stream.ToArray();
    }

    /// <summary>Null unless it is a float32 TIFF of that many values.</summary>
    public static float[]? Decode(byte[] blob, int count)
    {
        using Tiff? tiff = blob is [(byte)'I' or (byte)'M', ..]
            ? Tiff.ClientOpen("tile", "r", new MemoryStream(blob), new TiffStream())
            : null;
        if (
            tiff is null
            || tiff.IsTiled()
            || tiff.GetField(TiffTag.BITSPERSAMPLE)?[0].ToInt() != 32
            || tiff.GetField(TiffTag.SAMPLEFORMAT)?[0].ToInt() != (int)SampleFormat.IEEEFP
        )
        {
            return null;
        }
        byte[] bytes = new byte[sizeof(float) * count];
        int filled = 0;
        for (int strip = 0; strip < tiff.NumberOfStrips() && filled < bytes.Length; strip++)
            filled += Math.Max(0, tiff.ReadEncodedStrip(strip, bytes, filled, bytes.Length - filled));
        return filled == bytes.Length ? MemoryMarshal.Cast<byte, float>(bytes).ToArray() : null;
    }
}
