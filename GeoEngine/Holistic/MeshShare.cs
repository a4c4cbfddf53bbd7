using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// One rank's part of the mesh: a band of rows, with the row before and the three after that its samples and roughness also reach.
/// A vector holds these nodes and then the calibration, which every rank has whole.
/// </summary>
internal sealed class MeshShare
{
    private const int StripRows = 4;

    private readonly SplineMesh _mesh;
    private readonly IRanks _ranks;
    private readonly int[] _boundaries;
    private readonly int _firstRow,
        _endRow;

    /// <param name="boundaries">The first row of each rank, and then the number of rows.</param>
    public MeshShare(SplineMesh mesh, int[] boundaries, IRanks ranks)
    {
        (_mesh, _boundaries, _ranks, _firstRow, _endRow) = (
            mesh,
            boundaries,
            ranks,
            boundaries[ranks.Rank],
            boundaries[ranks.Rank + 1]
        );
        Offset = mesh.StartOf(_endRow > _firstRow ? _firstRow - 1 : mesh.Rows);
        (Count, Owned) = (
            mesh.StartOf(_endRow + 3) - Offset,
            (mesh.StartOf(_firstRow) - Offset)..(mesh.StartOf(_endRow) - Offset)
        );
    }

    /// <summary>The mesh's number of the first node here.</summary>
    public int Offset { get; }

    public int Count { get; }

    /// <summary>The nodes that this rank alone counts in a sum.</summary>
    public Range Owned { get; }

    public int Strips => (_endRow - _firstRow + StripRows - 1) / StripRows;

    /// <summary>Bands of about equally many samples. On a mesh of few rows, the last ranks get none.</summary>
    public static int[] Divide(SplineMesh mesh, IEnumerable<int> sampleRows, int ranks)
    {
        int[] rows = [.. sampleRows.Order()],
            boundaries = [0, .. Enumerable.Repeat(mesh.Rows, ranks)];
        for (
            int rank = 1;
            rank < ranks
                && Math.Max(boundaries[rank - 1] + StripRows, rows[(int)((long)rank * rows.Length / ranks)]) is var row
                && row <= mesh.Rows - StripRows;
            rank++
        )
        {
            boundaries[rank] = row;
        }
        return boundaries;
    }

    public int StripOf(int row) => (row - _firstRow) / StripRows;

    public (int First, int End) RowsOf(int strip) =>
        (_firstRow + strip * StripRows, Math.Min(_endRow, _firstRow + (strip + 1) * StripRows));

    /// <summary>Strips two apart share no node, so each half can add into one vector at once, in an order that no thread count changes.</summary>
    public void ForStrips<TState>(Work work, Func<TState> createState, Action<int, TState> body)
    {
        for (int half = 0; half < 2; half++)
            work.For((Strips + 1 - half) / 2, createState, (index, state) => body(2 * index + half, state));
    }

    /// <summary>Completes the nodes that neighbouring ranks share, by adding each other's parts.</summary>
    public void AddNeighbours(Span<float> values, int width)
    {
        for (int turn = 0; turn < 2 && _endRow > _firstRow; turn++)
        {
            bool up = (_ranks.Rank + turn) % 2 == 0;
            int other = _ranks.Rank + (up ? 1 : -1),
                row = up ? _endRow : _firstRow;
            if (other < 0 || row == _mesh.Rows)
                continue;
            Span<float> shared = values[
                ((_mesh.StartOf(row - 1) - Offset) * width)..((_mesh.StartOf(row + 3) - Offset) * width)
            ];
            byte[]? theirs = up ? null : _ranks.Receive(other);
            _ranks.Send(other, MemoryMarshal.AsBytes(shared));
            TensorPrimitives.Add(shared, MemoryMarshal.Cast<byte, float>(theirs ?? _ranks.Receive(other)), shared);
        }
    }

    /// <summary>The whole mesh's values on the first rank; null on the others.</summary>
    public float[]? Gather(ReadOnlySpan<float> values, int width)
    {
        ReadOnlySpan<float> owned = values[(Owned.Start.Value * width)..(Owned.End.Value * width)];
        if (_ranks.Rank > 0)
        {
            _ranks.Send(0, MemoryMarshal.AsBytes(owned));
            return null;
        }
        float[] whole = new float[_mesh.Count * width];
        owned.CopyTo(whole);
        for (int rank = 1; rank < _ranks.Count; rank++)
        {
            MemoryMarshal
                .Cast<byte, float>(_ranks.Receive(rank))
                .CopyTo(whole.AsSpan(_mesh.StartOf(_boundaries[rank]) * width));
        }
        return whole;
    }
}
