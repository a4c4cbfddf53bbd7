using System.Numerics.Tensors;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// The unknowns as one rank holds them: the nodes of its share of the mesh, and the whole calibration.
/// </summary>
internal sealed class VectorLayout
{
    // Products are summed in single precision, so no more than this many at a time.
    private const int ProductsPerSum = 4096;

    private readonly MeshShare _share;
    private readonly IRanks _ranks;
    private readonly int _width;

    public VectorLayout(HolisticProblem problem, MeshShare share, IRanks ranks)
    {
        _share = share;
        _ranks = ranks;
        _width = problem.Node.Width;

        ParameterLayout layout = new();
        Nodes = layout.Add(share.Count * _width);
        Calibration = layout.Add(problem.Calibration.Count);
        Count = layout.Count;
    }

    /// <summary>A <see cref="NodeLayout"/> for each node. They start the vector, which the kernels rely on.</summary>
    public ParameterBlock Nodes { get; }

    public ParameterBlock Calibration { get; }

    /// <summary>The length of a vector.</summary>
    public int Count { get; }

    /// <summary>This rank's part of a state, as a new vector.</summary>
    public float[] VectorOf(HolisticState state)
    {
        float[] vector = new float[Count];
        state.Nodes.AsSpan(_share.Offset * _width, Nodes.Count).CopyTo(vector.AsSpan(Nodes.Range));
        state.Calibration.CopyTo(vector.AsSpan(Calibration.Range));
        return vector;
    }

    /// <summary>
    /// On the first rank, a state with the values that all the ranks hold; null on the others. All must call it.
    /// </summary>
    public HolisticState? Gather(HolisticState state, float[] vector) =>
        _share.Gather(vector.AsSpan(Nodes.Range), _width) is { } nodes
            ? state with
            {
                Nodes = nodes,
                Calibration = vector[Calibration.Range],
            }
            : null;

    /// <summary>
    /// The dot product over the whole mesh and the calibration, each unknown counted once. All ranks must call it.
    /// </summary>
    public double Dot(float[] first, float[] second)
    {
        double ownNodes = 0;
        int end = _share.Owned.End * _width;
        for (int start = _share.Owned.Start * _width; start < end; start += ProductsPerSum)
        {
            int length = Math.Min(ProductsPerSum, end - start);
            ownNodes += TensorPrimitives.Dot(first.AsSpan(start, length), second.AsSpan(start, length));
        }

        return _ranks.Total(ownNodes)
            + TensorPrimitives.Dot(first.AsSpan(Calibration.Range), second.AsSpan(Calibration.Range));
    }
}
