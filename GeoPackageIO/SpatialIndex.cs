using System.Runtime.InteropServices;
using GisAem.Storage;
using NetTopologySuite.Geometries;
using static System.Buffers.Binary.BinaryPrimitives;

namespace GisAem.GeoPackageIO;

/// <summary>
/// Builds SQLite's R-tree from packed nodes (sort-tile-recursive, Leutenegger and others 1997), ten times faster than inserting
/// box by box. Boxes are packed a batch at a time, so that memory stays small.
/// </summary>
internal sealed class SpatialIndex
{
    private const int Batch = 1 << 16,
        CellSize = 24,
        LinksAtOnce = 128;
    private readonly Database _database;
    private readonly string _staging;
    private readonly List<Box> _boxes = [];

    public SpatialIndex(Database database, string staging)
    {
        (_database, _staging) = (database, staging);
        database.Execute($"CREATE TABLE {staging} (boxes)");
    }

    public void Add(long id, Envelope e)
    {
        static float Down(double value) => (float)value > value ? float.BitDecrement((float)value) : (float)value;
        _boxes.Add(new(id, Down(e.MinX), -Down(-e.MaxX), Down(e.MinY), -Down(-e.MaxY)));
        if (_boxes.Count < Batch)
            return;
        using Statement insert = new(_database, $"INSERT INTO {_staging} VALUES (?)");
        insert.BindBlob(1, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_boxes)).ToArray());
        insert.Run();
        _boxes.Clear();
    }

    public void Publish(string name)
    {
        string Shadow(string suffix) => $"ws.{Catalogue.Quote(name + suffix)}";
        _database.Execute($"CREATE VIRTUAL TABLE {Shadow("")} USING rtree(id, minx, maxx, miny, maxy)");
        int size = (int)_database.Scalar($"SELECT length(data) FROM {Shadow("_node")}").WholeNumber,
            capacity = (size - 4) / CellSize;
        using Statement nodes = new(_database, $"INSERT OR REPLACE INTO {Shadow("_node")} VALUES (?, ?)");
        long next = 2;

        // Node 1 is the root, and alone states the tree's depth.
        IEnumerable<Box> Write(Box[] boxes, int depth, bool root)
        {
            List<(long Child, long Node)> links = [];
            foreach (Box[] cells in Tiles(boxes, capacity))
            {
                long node = root ? 1 : next++;
                nodes.BindBlob(2, Encode(cells, root ? depth : 0, size));
                nodes.Run(node);
                links.AddRange(cells.Select(cell => (cell.Id, node)));
                yield return new(
                    node,
                    cells.Min(cell => cell.West),
                    cells.Max(cell => cell.East),
                    cells.Min(cell => cell.South),
                    cells.Max(cell => cell.North)
                );
            }
            links.Sort((a, b) => a.Child.CompareTo(b.Child));
            Link(Shadow(depth == 0 ? "_rowid" : "_parent"), links);
        }
        List<Box> level = [];
        using (Statement batches = new(_database, $"SELECT boxes FROM {_staging}"))
        {
            while (batches.Step())
                level.AddRange(Write(MemoryMarshal.Cast<byte, Box>(batches.Blob(0)).ToArray(), 0, root: false));
        }
        bool done = level.Count == 0 && _boxes.Count <= capacity;
        level.AddRange(Write([.. _boxes], 0, done));
        for (int depth = 1; !done; depth++)
            level = [.. Write([.. level], depth, done = level.Count <= capacity)];
    }

    // Starting a statement costs several times what a row of two numbers does.
    private void Link(string table, List<(long Child, long Node)> links)
    {
        foreach (var alike in links.Chunk(LinksAtOnce).GroupBy(chunk => chunk.Length))
        {
            using Statement insert = new(
                _database,
                $"INSERT INTO {table} VALUES {string.Join(", ", Enumerable.Repeat("(?, ?)", alike.Key))}"
            );
            var values = new Value[2 * alike.Key];
            foreach (var chunk in alike)
            {
                for (int i = 0; i < chunk.Length; i++)
                    (values[2 * i], values[2 * i + 1]) = chunk[i];
                insert.Run(values);
            }
        }
    }

    private static IEnumerable<Box[]> Tiles(Box[] boxes, int capacity)
    {
        static Box[] Sorted(Box[] some, Converter<Box, float> key)
        {
            Array.Sort(Array.ConvertAll(some, key), some);
            return some;
        }
        return Sorted(boxes, box => box.West)
            .Chunk(capacity * (1 + (int)Math.Sqrt(boxes.Length / capacity)))
            .SelectMany(strip => Sorted(strip, box => box.South).Chunk(capacity));
    }

    private static byte[] Encode(Box[] cells, int depth, int size)
    {
        byte[] node = new byte[size];
        WriteInt32BigEndian(node, depth << 16 | cells.Length);
        for (int c = 0; c < cells.Length; c++)
        {
            Span<byte> cell = node.AsSpan(4 + c * CellSize);
            WriteInt64BigEndian(cell, cells[c].Id);
            ReverseEndianness(
                MemoryMarshal.Cast<float, int>([cells[c].West, cells[c].East, cells[c].South, cells[c].North]),
                MemoryMarshal.Cast<byte, int>(cell[8..CellSize])
            );
        }
        return node;
    }

    private readonly record struct Box(long Id, float West, float East, float South, float North);
}
