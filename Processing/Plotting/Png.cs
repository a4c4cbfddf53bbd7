using GisAem.Processing.Styling;
using Hjg.Pngcs;

namespace GisAem.Processing.Plotting;

/// <summary>Makes the pictures inside charts. The plotting library's own encoder does not compress them.</summary>
internal static class Png
{
    private const int BitsPerChannel = 8;

    // Red, green, blue and opacity.
    private const int Channels = 4;

    // Large enough that a picture's data stay in one chunk.
    private const int LargestChunkBytes = 1 << 26;

    /// <summary>The bytes of a PNG file.</summary>
    /// <param name="colourAt">By column, and by row from the top; null is clear.</param>
    public static byte[] Encode(int width, int height, Func<int, int, Colour?> colourAt)
    {
        using MemoryStream file = new();
        ImageInfo layout = new(width, height, BitsPerChannel, alpha: true);
        PngWriter writer = new(file, layout) { IdatMaxSize = LargestChunkBytes };

        // Each pixel is stored less its left neighbour, which suits smooth maps.
        writer.SetFilterType(FilterType.FILTER_SUB);

        byte[] pixels = new byte[Channels * width];
        for (int row = 0; row < height; row++)
        {
            for (int column = 0; column < width; column++)
                SetPixel(pixels.AsSpan(Channels * column, Channels), colourAt(column, row));
            writer.WriteRowByte(pixels, row);
        }
        writer.End();
        return file.ToArray();
    }

    private static void SetPixel(Span<byte> pixel, Colour? colour)
    {
        pixel[0] = colour?.Red ?? byte.MaxValue;
        pixel[1] = colour?.Green ?? byte.MaxValue;
        pixel[2] = colour?.Blue ?? byte.MaxValue;
        pixel[3] = colour is null ? byte.MinValue : byte.MaxValue;
    }
}
