using System.Buffers.Binary;
using GisAem.GeoPackageIO.Sqlite;
using GisAem.Storage;

namespace GisAem.GeoPackageIO;

/// <summary>
/// Writes packed nodes straight into the tables behind an SQLite R-tree, which is ten times faster than inserting box
/// by box. The packing is the sort-tile-recursive method of Leutenegger and others (1997).
/// </summary>
internal sealed class RTreeWriter : IDisposable
{
    private const long RootNode = 1;

    // A node starts with the tree's depth, which only the root states, and its own number of entries.
    private const int HeaderSize = 2 * sizeof(short);

    // An entry is an id, and then the west, east, south and north edges.
    private const int EntrySize = sizeof(long) + 4 * sizeof(float);

    // Starting a statement costs several times what a row of two numbers does.
    private const int LinksInStatement = 128;

    private readonly Database _database;
    private readonly string _name;
    private readonly int _nodeSize;
    private readonly Statement _insertNode;
    private long _nextNode = RootNode + 1;

    /// <summary>Creates an empty tree of this name in the workspace.</summary>
    public RTreeWriter(Database database, string name)
    {
        _database = database;
        _name = name;
        database.Execute($"CREATE VIRTUAL TABLE {Table(suffix: "")} USING rtree(id, minx, maxx, miny, maxy)");

        // SQLite chooses the size of a node, and shows it in the empty root.
        _nodeSize = (int)database.Scalar($"SELECT length(data) FROM {Table("_node")}").WholeNumber;
        _insertNode = new Statement(database, $"INSERT OR REPLACE INTO {Table("_node")} VALUES (?, ?)");
    }

    /// <summary>The most entries in a node.</summary>
    public int NodeCapacity => (_nodeSize - HeaderSize) / EntrySize;

    /// <summary>
    /// Packs entries into new nodes, and returns the boxes of those, which are the next level's entries.
    /// </summary>
    /// <param name="height">Of the new nodes above the leaves.</param>
    public List<IndexBox> WriteNodes(IndexBox[] entries, int height)
    {
        List<IndexBox> nodes = [];
        List<Link> links = [];
        foreach (IndexBox[] neighbours in Pack(entries))
        {
            long node = _nextNode++;
            WriteNode(node, neighbours, statedDepth: 0, links);
            nodes.Add(IndexBox.Around(node, neighbours));
        }
        WriteLinks(links, height);
        return nodes;
    }

    /// <summary>Ends the tree with entries that fit one node.</summary>
    /// <param name="height">Of the root above the leaves.</param>
    public void WriteRoot(IndexBox[] entries, int height)
    {
        if (entries.Length == 0)
            return;

        List<Link> links = [];
        WriteNode(RootNode, Pack(entries).Single(), statedDepth: height, links);
        WriteLinks(links, height);
    }

    public void Dispose() => _insertNode.Dispose();

    private static IndexBox[] SortInPlace(IndexBox[] boxes, Converter<IndexBox, float> edge)
    {
        Array.Sort(Array.ConvertAll(boxes, edge), boxes);
        return boxes;
    }

    private string Table(string suffix) => $"ws.{Catalogue.Quote(_name + suffix)}";

    /// <summary>
    /// Cuts the entries into strips from west to east, and each strip into nodes from south to north.
    /// </summary>
    private IEnumerable<IndexBox[]> Pack(IndexBox[] entries)
    {
        int nodesInStrip = 1 + (int)Math.Sqrt(entries.Length / NodeCapacity);
        IEnumerable<IndexBox[]> strips = SortInPlace(entries, box => box.West).Chunk(NodeCapacity * nodesInStrip);
        return strips.SelectMany(strip => SortInPlace(strip, box => box.South).Chunk(NodeCapacity));
    }

    /// <summary>Writes a node, and adds to the links that are yet to be written.</summary>
    private void WriteNode(long node, IndexBox[] entries, int statedDepth, List<Link> links)
    {
        _insertNode.BindBlob(position: 2, Encode(entries, statedDepth));
        _insertNode.Run(node);
        foreach (IndexBox entry in entries)
            links.Add(new Link(entry.Id, node));
    }

    private byte[] Encode(IndexBox[] entries, int statedDepth)
    {
        byte[] node = new byte[_nodeSize];
        BinaryPrimitives.WriteInt16BigEndian(node, (short)statedDepth);
        BinaryPrimitives.WriteInt16BigEndian(node.AsSpan(sizeof(short)), (short)entries.Length);
        for (int i = 0; i < entries.Length; i++)
        {
            IndexBox box = entries[i];
            Span<byte> entry = node.AsSpan(HeaderSize + i * EntrySize, EntrySize);
            BinaryPrimitives.WriteInt64BigEndian(entry, box.Id);

            Span<byte> edges = entry[sizeof(long)..];
            BinaryPrimitives.WriteSingleBigEndian(edges, box.West);
            BinaryPrimitives.WriteSingleBigEndian(edges[sizeof(float)..], box.East);
            BinaryPrimitives.WriteSingleBigEndian(edges[(2 * sizeof(float))..], box.South);
            BinaryPrimitives.WriteSingleBigEndian(edges[(3 * sizeof(float))..], box.North);
        }
        return node;
    }

    /// <summary>Records the node in which each entry lies: in one table for rows, and in another for nodes.</summary>
    private void WriteLinks(List<Link> links, int height)
    {
        string table = Table(height == 0 ? "_rowid" : "_parent");
        links.Sort((first, second) => first.Entry.CompareTo(second.Entry));

        // Chunks of one length share a statement, and only the last chunk can be shorter.
        foreach (IGrouping<int, Link[]> chunks in links.Chunk(LinksInStatement).GroupBy(chunk => chunk.Length))
        {
            string placeholders = string.Join(", ", Enumerable.Repeat("(?, ?)", chunks.Key));
            using Statement insert = new(_database, $"INSERT INTO {table} VALUES {placeholders}");
            var values = new Value[2 * chunks.Key];
            foreach (Link[] chunk in chunks)
            {
                for (int i = 0; i < chunk.Length; i++)
                {
                    values[2 * i] = chunk[i].Entry;
                    values[2 * i + 1] = chunk[i].Node;
                }
                insert.Run(values);
            }
        }
    }

    private readonly record struct Link(long Entry, long Node);
}
