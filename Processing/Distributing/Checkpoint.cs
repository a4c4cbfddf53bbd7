using System.Security.Cryptography;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Distributing;

/// <summary>
/// Finished work, in a file that only grows and that goes when the tool succeeds. Each record is found by a digest of
/// everything that went into it, so work on other data or settings is never mistaken for this run's.
/// </summary>
internal sealed class Checkpoint : IDisposable
{
    // A record is its key, the hash of its content, the content's length, and the content.
    private const int HashLength = SHA256.HashSizeInBytes;
    private const int HashOffset = HashLength;
    private const int LengthOffset = HashOffset + HashLength;
    private const int HeaderLength = LengthOffset + sizeof(int);

    private readonly string _path;
    private readonly Action<string> _warn;
    private readonly Dictionary<string, long> _placesByKey = [];
    private FileStream? _file;
    private bool _hasFailed;

    /// <summary>Takes up what an earlier run left for the same output of the same workspace, if anything.</summary>
    public Checkpoint(string workspace, string output, Action<string> warn)
    {
        _path = PathFor(workspace, output);
        _warn = warn;
        if (File.Exists(_path))
            UseFile(IndexRecords);
    }

    /// <summary>What an earlier run last saved under a key; null if there is nothing, or if it is damaged.</summary>
    public byte[]? Find(byte[] key)
    {
        byte[]? content = null;
        if (_placesByKey.TryGetValue(Convert.ToHexString(key), out long place))
            UseFile(file => content = ReadRecord(file, place));
        return content;
    }

    /// <summary>Adds a record.</summary>
    /// <param name="key">A SHA-256 digest of all that the content was computed from.</param>
    public void Save(byte[] key, byte[] content) =>
        UseFile(file =>
        {
            file.Seek(0, SeekOrigin.End);
            file.Write([.. key, .. SHA256.HashData(content), .. BitConverter.GetBytes(content.Length)]);
            file.Write(content);
        });

    /// <summary>Removes the file, once its work is safely in the workspace.</summary>
    public void Delete()
    {
        Dispose();
        if (_file is not null)
            File.Delete(_path);
    }

    public void Dispose() => _file?.Dispose();

    // Beside a GeoPackage; for a database, in the user's data folder. GISAEM_CHECKPOINTS overrides both.
    private static string PathFor(string workspace, string output)
    {
        string? folder = Environment.GetEnvironmentVariable("GISAEM_CHECKPOINTS");
        bool isDatabase = WorkspaceLocation.IsDatabase(workspace);
        if (folder is null && !isDatabase)
            return $"{workspace}.{LayerNames.Plain(output)}.checkpoint";

        folder ??= Path.Combine(UserDataFolder(), "gisaem");
        string location = isDatabase ? workspace : Path.GetFullPath(workspace);
        return Path.Combine(folder, Digests.OfText($"{location}\n{output}") + ".checkpoint");
    }

    private static string UserDataFolder() =>
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );

    private static byte[]? ReadRecord(FileStream file, long place)
    {
        file.Position = place;
        byte[] header = new byte[HeaderLength];
        file.ReadExactly(header);
        byte[] content = new byte[BitConverter.ToInt32(header, LengthOffset)];
        file.ReadExactly(content);
        bool isIntact = header.AsSpan(HashOffset, HashLength).SequenceEqual(SHA256.HashData(content));
        return isIntact ? content : null;
    }

    // A kill may have cut the last record short, so the file is cut back to its last whole one.
    private void IndexRecords(FileStream file)
    {
        byte[] header = new byte[HeaderLength];
        long end = 0;
        while (file.ReadAtLeast(header, HeaderLength, throwOnEndOfStream: false) == HeaderLength)
        {
            int length = BitConverter.ToInt32(header, LengthOffset);
            if (length <= 0 || file.Position + length > file.Length)
                break;
            _placesByKey[Convert.ToHexString(header, 0, HashLength)] = end;
            end = file.Seek(length, SeekOrigin.Current);
        }
        file.SetLength(end);
    }

    // A run without checkpoints is better than no run, so a failure here is only a warning.
    private void UseFile(Action<FileStream> action)
    {
        if (_hasFailed)
            return;
        try
        {
            _file ??= OpenFile();
            action(_file);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            _hasFailed = true;
            _warn(
                "This run cannot keep a checkpoint, so it could not be resumed. "
                    + $"{error.Message} GISAEM_CHECKPOINTS names another folder."
            );
        }
    }

    private FileStream OpenFile()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(_path))!);
        return new FileStream(_path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
    }
}
