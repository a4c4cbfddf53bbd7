using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// One rank's part of the mesh: a band of rows that it owns, with the rows on either side that its samples and its
/// roughness also reach. Its nodes are numbered from zero. The band is cut into strips, for threads.
/// </summary>
internal sealed class MeshShare
{
    // A second difference reaches one row to the south, and a sample three to the north.
    private const int RowsBefore = 1;
    private const int RowsAfter = Stencil.Side - 1;

    // With this many rows between them, two strips or two bands share no node.
    private const int StripRows = RowsBefore + RowsAfter;

    private readonly SplineMesh _mesh;
    private readonly IRanks _ranks;
    private readonly int[] _boundaries;
    private readonly int _firstRow;
    private readonly int _endRow;

    /// <param name="boundaries">From <see cref="Divide"/>.</param>
    public MeshShare(SplineMesh mesh, int[] boundaries, IRanks ranks)
    {
        _mesh = mesh;
        _boundaries = boundaries;
        _ranks = ranks;
        _firstRow = boundaries[ranks.Rank];
        _endRow = boundaries[ranks.Rank + 1];

        Offset = mesh.StartOf(HasRows ? _firstRow - RowsBefore : mesh.Rows);
        Count = mesh.StartOf(_endRow + RowsAfter) - Offset;
        Owned = NodesOfRows(_firstRow, _endRow);
    }

    /// <summary>The mesh's number of the first node here.</summary>
    public int Offset { get; }

    /// <summary>The number of nodes here.</summary>
    public int Count { get; }

    /// <summary>The nodes that this rank alone counts in a sum.</summary>
    public ParameterBlock Owned { get; }

    /// <summary>The number of strips.</summary>
    public int Strips => (_endRow - _firstRow + StripRows - 1) / StripRows;

    private bool HasRows => _endRow > _firstRow;

    /// <summary>
    /// The first row of each rank's band, and then the number of rows. The bands have about equally many samples. On a
    /// mesh of few rows, the last ranks get none.
    /// </summary>
    /// <param name="sampleRows">The <see cref="SplineMesh.RowOf"/> of each sample.</param>
    public static int[] Divide(SplineMesh mesh, IEnumerable<int> sampleRows, int ranks)
    {
        int[] rows = [.. sampleRows.Order()];
        int[] boundaries = [0, .. Enumerable.Repeat(mesh.Rows, ranks)];
        for (int rank = 1; rank < ranks; rank++)
        {
            int evenRow = rows[(int)((long)rank * rows.Length / ranks)];
            int firstRow = Math.Max(boundaries[rank - 1] + StripRows, evenRow);
            if (firstRow > mesh.Rows - StripRows)
                break;
            boundaries[rank] = firstRow;
        }
        return boundaries;
    }

    /// <summary>The strip that a row of the mesh lies in.</summary>
    public int StripOf(int row) => (row - _firstRow) / StripRows;

    /// <summary>The first row of the mesh in a strip, and the one after its last.</summary>
    public Range RowsOf(int strip)
    {
        int first = _firstRow + strip * StripRows;
        return first..Math.Min(_endRow, first + StripRows);
    }

    /// <summary>The nodes in a strip's own rows.</summary>
    public ParameterBlock NodesOf(int strip) => NodesOfRows(RowsOf(strip).Start.Value, RowsOf(strip).End.Value);

    /// <summary>
    /// Runs the body for the even strips, and then for the odd ones. Those of each half share no node, so they can add
    /// into one vector at once, in an order that no number of threads changes.
    /// </summary>
    public void ForStrips(Work work, Action<int> body)
    {
        work.For((Strips + 1) / 2, index => body(2 * index));
        work.For(Strips / 2, index => body(2 * index + 1));
    }

    /// <summary>
    /// Completes the sums at the nodes that neighbouring ranks share, by adding each other's parts. All must call it.
    /// </summary>
    /// <param name="width">The values at each node.</param>
    public void AddNeighbours(Span<float> values, int width)
    {
        if (!HasRows)
            return;

        // Ranks pair off: each even one with the odd one to its north, and then with that to its south.
        if (_ranks.Rank % 2 == 0)
        {
            TradeWithNorth(values, width);
            TradeWithSouth(values, width);
        }
        else
        {
            TradeWithSouth(values, width);
            TradeWithNorth(values, width);
        }
    }

    /// <summary>The whole mesh's values on the first rank; null on the others. All must call it.</summary>
    /// <param name="width">The values at each node.</param>
    public float[]? Gather(ReadOnlySpan<float> values, int width)
    {
        ReadOnlySpan<float> owned = values.Slice(Owned.Start * width, Owned.Count * width);
        if (_ranks.Rank > 0)
        {
            _ranks.Send(rank: 0, MemoryMarshal.AsBytes(owned));
            return null;
        }

        float[] whole = new float[_mesh.Count * width];
        owned.CopyTo(whole);
        for (int rank = 1; rank < _ranks.Count; rank++)
            Receive(rank).CopyTo(whole.AsSpan(_mesh.StartOf(_boundaries[rank]) * width));
        return whole;
    }

    private ParameterBlock NodesOfRows(int first, int end) =>
        new(_mesh.StartOf(first) - Offset, _mesh.StartOf(end) - _mesh.StartOf(first));

    // The values that the bands on both sides of a boundary add to.
    private Span<float> SharedAt(int boundary, Span<float> values, int width)
    {
        ParameterBlock nodes = NodesOfRows(boundary - RowsBefore, boundary + RowsAfter);
        return values.Slice(nodes.Start * width, nodes.Count * width);
    }

    // Sending may block, so the southern rank of a pair sends first, and the northern one receives first.
    private void TradeWithNorth(Span<float> values, int width)
    {
        if (_endRow == _mesh.Rows)
            return;

        Span<float> shared = SharedAt(_endRow, values, width);
        _ranks.Send(_ranks.Rank + 1, MemoryMarshal.AsBytes(shared));
        TensorPrimitives.Add(shared, Receive(_ranks.Rank + 1), shared);
    }

    private void TradeWithSouth(Span<float> values, int width)
    {
        if (_ranks.Rank == 0)
            return;

        Span<float> shared = SharedAt(_firstRow, values, width);
        ReadOnlySpan<float> theirs = Receive(_ranks.Rank - 1);
        _ranks.Send(_ranks.Rank - 1, MemoryMarshal.AsBytes(shared));
        TensorPrimitives.Add(shared, theirs, shared);
    }

    private ReadOnlySpan<float> Receive(int rank) => MemoryMarshal.Cast<byte, float>(_ranks.Receive(rank));
}
