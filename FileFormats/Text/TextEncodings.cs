using System.Text;
using System.Text.Unicode;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Text;

/// <summary>
/// Tells how a text file is encoded. Statistical detectors misjudge short Danish text, so the rule is fixed: a
/// byte-order mark, then the zeros of UTF-16, then strict UTF-8, and otherwise Windows-1252.
/// </summary>
internal static class TextEncodings
{
    // Bytes that are searched for a byte-order mark, and for the zeros of UTF-16 or of a binary file.
    private const int HeadSize = 512;

    // Bytes that are checked for UTF-8 at once.
    private const int BlockSize = 1 << 16;

    // In UTF-8, the bytes of a character after its first.
    private const int MostContinuationBytes = 3;

    private const int WesternCodePage = 1252;

    // Telling UTF-8 takes a pass over the whole file, which an import opens several times.
    private static KnownFile? _lastLargeFile;

    /// <summary>The encoding of a file that was just opened. It moves the stream, and refuses a binary file.</summary>
    public static Encoding Of(FileStream stream, string path)
    {
        FileVersion version = new(stream.Name, stream.Length, File.GetLastWriteTimeUtc(path));
        KnownFile? known = _lastLargeFile;
        Encoding encoding = known?.Version == version ? known.Encoding : Detect(stream, path);
        if (stream.Length > Limits.SettingsFileSize)
            _lastLargeFile = new KnownFile(version, encoding);
        return encoding;
    }

    private static Encoding Detect(FileStream stream, string path)
    {
        byte[] buffer = new byte[HeadSize];
        ReadOnlySpan<byte> head = buffer.AsSpan(0, stream.Read(buffer, 0, HeadSize));

        // StreamReader obeys a byte-order mark, whichever encoding it is given.
        if (head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0xEF, 0xBB, 0xBF, ..] or [0, 0, 0xFE, 0xFF, ..])
            return Encoding.UTF8;

        // Latin letters in UTF-16 have a zero for every other byte.
        if (head is [not 0, 0, not 0, 0, ..])
            return Encoding.Unicode;
        if (head is [0, not 0, 0, not 0, ..])
            return Encoding.BigEndianUnicode;

        if (head.Contains((byte)0))
            throw new InputException($"'{path}' is not a text file. Save or export it as CSV, XYZ or ASEG-GDF2.");

        return IsUtf8(stream) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
    }

    private static bool IsUtf8(FileStream stream)
    {
        byte[] block = new byte[BlockSize + MostContinuationBytes];
        stream.Position = 0;
        while (true)
        {
            int filled = stream.Read(block, 0, BlockSize);
            if (filled == 0)
                return true;

            filled = FinishCharacter(stream, block, filled);
            if (!Utf8.IsValid(block.AsSpan(0, filled)))
                return false;
        }
    }

    /// <summary>
    /// Reads on to the end of a character that the block would cut in two, and returns the new length.
    /// </summary>
    private static int FinishCharacter(FileStream stream, byte[] block, int filled)
    {
        while (filled < block.Length && !Ascii.IsValid(block[filled - 1]))
        {
            int next = stream.ReadByte();
            if (next < 0)
                break;

            bool continuesCharacter = (next & 0b1100_0000) == 0b1000_0000;
            if (!continuesCharacter)
            {
                stream.Position--;
                break;
            }
            block[filled++] = (byte)next;
        }
        return filled;
    }

    private sealed record FileVersion(string FullPath, long Length, DateTime Written);

    private sealed record KnownFile(FileVersion Version, Encoding Encoding);
}
