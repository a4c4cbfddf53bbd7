using System.Buffers.Binary;
using System.IO.Compression;
using GisAem.Processing.Styling;

namespace GisAem.Processing.Plotting;

/// <summary>Compressed RGBA pictures. The plotting library's own encoder does not compress.</summary>
internal static class Png
{
    private static readonly uint[] CrcTable =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(n => Enumerable.Range(0, 8).Aggregate((uint)n, (c, _) => (c & 1) * 0xEDB88320 ^ c >> 1)),
    ];

    /// <param name="pixel">By column and by row from the top; null is clear.</param>
    public static byte[] Encode(int width, int height, Func<int, int, Colour?> pixel)
    {
        using MemoryStream packed = new(),
            file = new();
        using (ZLibStream zip = new(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            // Filter 1 stores each byte less the one a pixel to its left.
            byte[] line = [1, .. new byte[4 * width]];
            for (int row = 0; row < height; row++)
            {
                for (int column = 0; column < width; column++)
                {
                    BinaryPrimitives.WriteInt32LittleEndian(
                        line.AsSpan(1 + 4 * column),
                        pixel(column, row) is { } c ? c.Red | c.Green << 8 | c.Blue << 16 | 255 << 24 : 0xFFFFFF
                    );
                }
                for (int i = line.Length - 1; i > 4; i--)
                    line[i] -= line[i - 4];
                zip.Write(line);
            }
        }
        file.Write([0x89, .. "PNG\r\n\u001a\n"u8]);
        foreach (
            byte[] chunk in (byte[][])
                [
                    [.. "IHDR"u8, .. Word((uint)width), .. Word((uint)height), 8, 6, 0, 0, 0],
                    [.. "IDAT"u8, .. packed.ToArray()],
                    [.. "IEND"u8],
                ]
        )
        {
            file.Write([
                .. Word((uint)chunk.Length - 4),
                .. chunk,
                .. Word(~chunk.Aggregate(uint.MaxValue, (crc, next) => CrcTable[(byte)(crc ^ next)] ^ crc >> 8)),
            ]);
        }
        return file.ToArray();
    }

    private static byte[] Word(uint value) =>
        [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
