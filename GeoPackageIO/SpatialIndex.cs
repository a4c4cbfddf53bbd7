using System.Runtime.InteropServices;
using GisAem.GeoPackageIO.Sqlite;
using NetTopologySuite.Geometries;

namespace GisAem.GeoPackageIO;

/// <summary>
/// Collects the boxes of a layer's geometries, and builds SQLite's R-tree from them. They are set aside and packed a
/// batch at a time, so that memory stays small.
/// </summary>
internal sealed class SpatialIndex
{
    private const int BoxesInBatch = 1 << 16;

    private readonly Database _database;
    private readonly string _stagingTable;

    // The batch that is not yet full.
    private readonly List<IndexBox> _boxes = [];

    public SpatialIndex(Database database, string stagingTable)
    {
        _database = database;
        _stagingTable = stagingTable;
        database.Execute($"CREATE TABLE {stagingTable} (boxes)");
    }

    /// <summary>The name that the standard gives to the index of a layer.</summary>
    public static string NameOf(string layer, string? geometryColumn) => $"rtree_{layer}_{geometryColumn}";

    /// <summary>Takes the bounds of the row with this key.</summary>
    public void Add(long id, Envelope bounds)
    {
        _boxes.Add(IndexBox.Around(id, bounds));
        if (_boxes.Count == BoxesInBatch)
            SetBatchAside();
    }

    /// <summary>Builds the tree in the workspace, from the leaves up to the root.</summary>
    public void Publish(string name)
    {
        using RTreeWriter tree = new(_database, name);
        List<IndexBox> nodes = WriteLeavesOfFullBatches(tree);
        if (nodes.Count == 0 && _boxes.Count <= tree.NodeCapacity)
        {
            tree.WriteRoot([.. _boxes], height: 0);
            return;
        }
        nodes.AddRange(tree.WriteNodes([.. _boxes], height: 0));

        int height = 1;
        while (nodes.Count > tree.NodeCapacity)
        {
            nodes = tree.WriteNodes([.. nodes], height);
            height++;
        }
        tree.WriteRoot([.. nodes], height);
    }

    private void SetBatchAside()
    {
        using Statement insert = new(_database, $"INSERT INTO {_stagingTable} VALUES (?)");
        insert.BindBlob(position: 1, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_boxes)).ToArray());
        insert.Run();
        _boxes.Clear();
    }

    private List<IndexBox> WriteLeavesOfFullBatches(RTreeWriter tree)
    {
        List<IndexBox> leaves = [];
        using Statement batches = new(_database, $"SELECT boxes FROM {_stagingTable}");
        while (batches.Step())
        {
            IndexBox[] batch = MemoryMarshal.Cast<byte, IndexBox>(batches.Blob(column: 0)).ToArray();
            leaves.AddRange(tree.WriteNodes(batch, height: 0));
        }
        return leaves;
    }
}
