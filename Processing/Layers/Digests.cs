using System.Security.Cryptography;
using System.Text;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>
/// Digests of content, by which a workflow tells what has changed. Time stamps will not do: a plain SQL edit leaves
/// them alone, and a copy changes them.
/// </summary>
internal static class Digests
{
    private const int KeptBytes = 16;

    /// <summary>The digest of a file's bytes, or of the names in a folder; null if there is neither.</summary>
    public static string? OfFile(string path)
    {
        if (Directory.Exists(path))
        {
            IEnumerable<string?> names = Directory.EnumerateFiles(path).Select(Path.GetFileName);
            return OfText(string.Join('\n', names.Order(StringComparer.Ordinal)));
        }

        if (!File.Exists(path))
            return null;
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Shorten(SHA256.HashData(stream));
    }

    /// <summary>The digest of each layer, separated by spaces.</summary>
    public static string OfLayers(
        IWorkspace workspace,
        IEnumerable<LayerInfo> layers,
        CancellationToken cancellation
    ) => string.Join(' ', layers.Select(layer => OfLayer(workspace, layer, cancellation)));

    /// <summary>The digest of a text's UTF-8.</summary>
    public static string OfText(string text) => OfBytes(Encoding.UTF8.GetBytes(text));

    /// <summary>32 hexadecimal digits, as all these digests are.</summary>
    public static string OfBytes(ReadOnlySpan<byte> bytes) => Shorten(SHA256.HashData(bytes));

    private static string OfLayer(IWorkspace workspace, LayerInfo layer, CancellationToken cancellation)
    {
        LayerDigest digest = new(layer);
        if (layer.Shape == LayerShape.Grid)
        {
            digest.Add(workspace.ReadGrid(layer));
            return digest.Finish();
        }

        foreach (Feature feature in workspace.Read(layer, new Query()))
        {
            cancellation.ThrowIfCancellationRequested();
            digest.Add(feature.Geometry, feature.Values);
        }
        return digest.Finish();
    }

    private static string Shorten(byte[] hash) => Convert.ToHexStringLower(hash, 0, KeptBytes);
}
