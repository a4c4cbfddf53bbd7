using System.Text;
using System.Text.Unicode;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Text;

/// <summary>Reads the lines of a text file however it was saved: UTF-8, UTF-16 or Windows-1252, with any line end.</summary>
internal static class TextFile
{
    private const int BlockSize = 1 << 16;

    // Telling UTF-8 takes a pass over the whole file, which an import opens several times.
    private static Tuple<(string, long, DateTime), Encoding>? _lastLarge;

    /// <summary>The whole of a small file, with its line ends made \n.</summary>
    public static string ReadAll(string path)
    {
        if (File.Exists(path) && new FileInfo(path).Length > Limits.SettingsFileSize)
        {
            throw new InputException(
                $"'{path}' is over {Limits.SettingsFileSize / 1_000_000} MB, too large for a settings file. Is it the right file?"
            );
        }
        return string.Join('\n', Lines(path).Select(line => line.Text));
    }

    internal static IEnumerable<(long Number, string Text)> Lines(string path)
    {
        using StreamReader reader = Open(path);
        char[] buffer = new char[BlockSize];
        StringBuilder partial = new();
        long number = 1;
        bool afterReturn = false;
        for (int filled; (filled = reader.Read(buffer)) > 0; )
        {
            for (int start = 0; start < filled; )
            {
                if (afterReturn && buffer[start] == '\n')
                    start++;
                int length = buffer.AsSpan(start, filled - start).IndexOfAny('\n', '\r');
                afterReturn = length >= 0 && buffer[start + length] == '\r';
                if (partial.Length + (length < 0 ? filled - start : length) > Limits.LineLength)
                {
                    throw new InputException(
                        $"'{path}', line {number}: over {Limits.LineLength} characters long. Is it a text file?"
                    );
                }
                if (length < 0)
                {
                    partial.Append(buffer, start, filled - start);
                    break;
                }
                yield return (
                    number++,
                    partial.Length == 0
                        ? new string(buffer, start, length)
                        : partial.Append(buffer, start, length).ToString()
                );
                partial.Clear();
                start += length + 1;
            }
        }
        // Old DOS programs end a file with Ctrl-Z.
        if (partial.ToString().TrimEnd('\u001a') is { Length: > 0 } last)
            yield return (number, last);
    }

    /// <summary>The file beside <paramref name="path"/> with another extension, in any letter case.</summary>
    internal static string? Sibling(string path, string extension) =>
        Siblings(path, extension)
            .FirstOrDefault(other =>
                string.Equals(
                    Path.GetFileNameWithoutExtension(other),
                    Path.GetFileNameWithoutExtension(path),
                    StringComparison.OrdinalIgnoreCase
                )
            );

    internal static string[] Siblings(string path, string extension) =>
        [
            .. Directory
                .EnumerateFiles(Path.GetDirectoryName(Path.GetFullPath(path))!)
                .Where(other => other.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
                .Order(StringComparer.Ordinal),
        ];

    internal static void RequireFile(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException(
                Directory.Exists(path)
                    ? $"'{path}' is a folder; name a file in it."
                    : $"There is no file '{path}'. Check the name and the folder."
            );
        }
    }

    private static StreamReader Open(string path)
    {
        RequireFile(path);
        FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BlockSize);
        try
        {
            var file = (stream.Name, stream.Length, File.GetLastWriteTimeUtc(path));
            Encoding encoding = _lastLarge is { } known && known.Item1 == file ? known.Item2 : Detect(stream, path);
            if (stream.Length > Limits.SettingsFileSize)
                _lastLarge = Tuple.Create(file, encoding);
            stream.Position = 0;
            return new(stream, encoding, detectEncodingFromByteOrderMarks: true, BlockSize);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    // Statistical detectors misjudge short Danish text, so: a byte-order mark, then strict UTF-8, then Windows-1252.
    private static Encoding Detect(FileStream stream, string path)
    {
        byte[] block = new byte[BlockSize + 3];
        Span<byte> head = block.AsSpan(0, stream.Read(block, 0, 512));
        if (head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0xEF, 0xBB, 0xBF, ..] or [0, 0, 0xFE, 0xFF, ..])
            return Encoding.UTF8;
        if (head is [not 0, 0, not 0, 0, ..] or [0, not 0, 0, not 0, ..])
            return head[0] == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        if (head.Contains((byte)0))
            throw new InputException($"'{path}' is not a text file. Save or export it as CSV, XYZ or ASEG-GDF2.");
        stream.Position = 0;
        for (int filled; (filled = stream.Read(block, 0, BlockSize)) > 0; )
        {
            // Reads on to the end of a character that the block would cut in two.
            for (int next; filled < block.Length && block[filled - 1] >= 0x80 && (next = stream.ReadByte()) >= 0; )
            {
                if ((next & 0xC0) != 0x80)
                {
                    stream.Position--;
                    break;
                }
                block[filled++] = (byte)next;
            }
            if (!Utf8.IsValid(block.AsSpan(0, filled)))
                return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        }
        return Encoding.UTF8;
    }
}
