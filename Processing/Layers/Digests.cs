using System.Buffers;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Layers;

/// <summary>Digests of content. Time stamps will not do: a plain SQL edit leaves them alone, and a copy changes them.</summary>
internal static class Digests
{
    public static string? OfFile(string path)
    {
        if (Directory.Exists(path))
        {
            return OfText(
                string.Join('\n', Directory.EnumerateFiles(path).Select(Path.GetFileName).Order(StringComparer.Ordinal))
            );
        }
        if (!File.Exists(path))
            return null;
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Short(SHA256.HashData(stream));
    }

    public static string OfLayers(
        IWorkspace workspace,
        IEnumerable<LayerInfo> layers,
        CancellationToken cancellation
    ) =>
        string.Join(
            ' ',
            layers.Select(layer =>
            {
                LayerDigest digest = new(layer);
                if (layer.Shape == LayerShape.Grid)
                    digest.Add(workspace.ReadGrid(layer));
                foreach (Feature feature in layer.Shape == LayerShape.Grid ? [] : workspace.Read(layer, new()))
                {
                    cancellation.ThrowIfCancellationRequested();
                    digest.Add(feature.Geometry, feature.Values);
                }
                return digest.Finish();
            })
        );

    public static string OfText(string text) => Short(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public static string Short(byte[] hash) => Convert.ToHexStringLower(hash, 0, 16);
}

/// <summary>The digest of one layer, the same whether it is taken as the layer is written or as it is read back.</summary>
internal sealed class LayerDigest : ILayerWriter
{
    private const int BlockSize = 1 << 18;
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly ILayerWriter? _target;

    public LayerDigest(LayerInfo layer, ILayerWriter? target = null)
    {
        _target = target;
        Append([
            layer.Crs?.Wkt,
            .. layer.Columns.Select(column => (Value)column.Name),
            .. layer.Properties.Select(property => (Value)property.ToString()),
        ]);
    }

    public long Count { get; private set; }

    public void Add(Geometry? geometry, ReadOnlySpan<Value> values)
    {
        _target?.Add(geometry, values);
        Count++;
        Append(values);
        foreach (Coordinate corner in geometry?.Coordinates ?? [])
            Append([corner.X, corner.Y]);
    }

    public void Add(Grid grid)
    {
        Append([grid.Geometry.West, grid.Geometry.North, grid.Geometry.Cell, grid.Geometry.Columns]);
        foreach (float value in grid.Values)
            Append([(double)value]);
    }

    public string Finish() => Digests.Short(SHA256.HashData(_bytes.WrittenSpan));

    private void Append(ReadOnlySpan<Value> values)
    {
        foreach (Value value in values)
        {
            string? text = value.Type == ColumnType.Text ? value.Text : null;
            MemoryMarshal.Write(_bytes.GetSpan(sizeof(double)), text?.Length ?? value.Number);
            _bytes.Advance(sizeof(double));
            if (text is not null)
                _bytes.Write(MemoryMarshal.AsBytes(text.AsSpan()));
        }
        if (_bytes.WrittenCount < BlockSize)
            return;
        // Each block starts with the hash of the one before, so that memory stays small.
        byte[] sofar = SHA256.HashData(_bytes.WrittenSpan);
        _bytes.ResetWrittenCount();
        _bytes.Write(sofar);
    }
}
