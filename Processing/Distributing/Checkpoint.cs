using System.Security.Cryptography;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Distributing;

/// <summary>
/// Finished work, in a file that only grows and that goes when the tool succeeds. Each record is found by a digest of
/// everything that went into it, so work on other data or settings is never mistaken for this run's.
/// </summary>
internal sealed class Checkpoint : IDisposable
{
    private const int DigestLength = 32,
        HeaderLength = 2 * DigestLength + sizeof(int);
    private readonly string _path;
    private readonly Action<string> _warn;
    private readonly Dictionary<string, long> _places = [];
    private FileStream? _file;
    private bool _failed;

    public Checkpoint(string workspace, string output, Action<string> warn)
    {
        string? folder = Environment.GetEnvironmentVariable("GISAEM_CHECKPOINTS");
        bool file = !Workspaces.IsDatabase(workspace);
        _path =
            file && folder is null
                ? $"{workspace}.{LayerNames.Plain(output)}.checkpoint"
                : Path.Combine(
                    folder
                        ?? Path.Combine(
                            Environment.GetFolderPath(
                                Environment.SpecialFolder.LocalApplicationData,
                                Environment.SpecialFolderOption.DoNotVerify
                            ),
                            "gisaem"
                        ),
                    Digests.OfText($"{(file ? Path.GetFullPath(workspace) : workspace)}\n{output}") + ".checkpoint"
                );
        _warn = warn;
        if (File.Exists(_path))
            Guarded(Scan);
    }

    /// <summary>The last that was saved under this key; null if there is none, or if it is damaged.</summary>
    public byte[]? Find(byte[] key)
    {
        byte[]? found = null;
        if (_places.TryGetValue(Convert.ToHexString(key), out long place))
        {
            Guarded(file =>
            {
                file.Position = place;
                byte[] header = new byte[HeaderLength];
                file.ReadExactly(header);
                byte[] content = new byte[BitConverter.ToInt32(header, 2 * DigestLength)];
                file.ReadExactly(content);
                found = SHA256.HashData(content).AsSpan().SequenceEqual(header.AsSpan(DigestLength, DigestLength))
                    ? content
                    : null;
            });
        }
        return found;
    }

    public void Save(byte[] key, byte[] content) =>
        Guarded(file =>
        {
            file.Seek(0, SeekOrigin.End);
            file.Write([.. key, .. SHA256.HashData(content), .. BitConverter.GetBytes(content.Length)]);
            file.Write(content);
        });

    public void Delete()
    {
        Dispose();
        if (_file is not null)
            File.Delete(_path);
    }

    public void Dispose() => _file?.Dispose();

    // A kill may have cut the last record short.
    private void Scan(FileStream file)
    {
        byte[] header = new byte[HeaderLength];
        long end = 0;
        while (
            file.ReadAtLeast(header, HeaderLength, throwOnEndOfStream: false) == HeaderLength
            && BitConverter.ToInt32(header, 2 * DigestLength) is > 0 and var length
            && file.Position + length <= file.Length
        )
        {
            _places[Convert.ToHexString(header, 0, DigestLength)] = end;
            end = file.Seek(length, SeekOrigin.Current);
        }
        file.SetLength(end);
    }

    // A run without checkpoints is better than no run.
    private void Guarded(Action<FileStream> action)
    {
        try
        {
            if (_failed)
                return;
            if (_file is null)
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(_path))!);
            action(_file ??= new(_path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0));
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            _failed = true;
            _warn(
                $"This run cannot keep a checkpoint, so it could not be resumed. {error.Message} GISAEM_CHECKPOINTS names another folder."
            );
        }
    }
}
