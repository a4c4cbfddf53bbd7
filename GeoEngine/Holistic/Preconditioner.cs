using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// A rough inverse of the normal equations, for conjugate gradients: that of each node's own block, and of the
/// calibration's diagonal. In each iteration it is assembled, then prepared, and then applied many times. Every rank
/// must assemble it.
/// </summary>
internal sealed class Preconditioner(
    HolisticProblem problem,
    VectorLayout layout,
    SampleStrips strips,
    MeshRoughness roughness,
    IRanks ranks
)
{
    // A share of each diagonal entry. The blocks are summed in single precision, and this keeps them positive definite.
    private const double Ridge = 1e-5;

    private const int NodesPerTask = 2048;

    private readonly NodeLayout _node = problem.Node;
    private readonly MeshShare _share = strips.Share;

    // For each node, a row for each of its parameters: first of JᵀJ, and once prepared, of the inverse.
    private readonly float[] _blocks = new float[strips.Share.Count * problem.Node.Count * problem.Node.Width];
    private readonly CalibrationPrior _prior = new(problem);
    private readonly int[][] _commonGroups = problem.Calibration.CommonGroups();
    private double[] _calibrationDiagonal = [];
    private CalibrationPreconditioner? _calibration;

    private int BlockSize => _node.Count * _node.Width;

    /// <summary>Refuses a share of the mesh whose blocks no array could hold.</summary>
    public static void RequireRoom(NodeLayout node, MeshShare share)
    {
        if ((long)share.Count * node.Count * node.Width > Array.MaxLength)
        {
            throw new InputException(
                $"{share.Count:N0} nodes of {node.Count} unknowns are too many for one process. "
                    + "Give a larger --node-spacing or fewer --layers, or run it under MPI."
            );
        }
    }

    /// <summary>
    /// Gathers the blocks of JᵀJ as last linearised. Returns the stiffness, the mean of their diagonals, which sets the
    /// scale of λ and of the damping.
    /// </summary>
    public double Assemble(Work work)
    {
        _calibrationDiagonal = strips.Accumulate(_blocks, BlockSize, work, AddStrip);

        double ownTraces = 0;
        for (int node = _share.Owned.Start; node < _share.Owned.End; node++)
            ownTraces += Trace(node);
        return ranks.Total(ownTraces) / problem.Mesh.Count / _node.Count;
    }

    /// <summary>Adds the regularisation to what was assembled, and inverts it.</summary>
    public void Prepare(TermWeights weights, CalibrationFreedom freedom, Work work)
    {
        work.For(_share.Count, () => new SmallCholesky(), (node, cholesky) => InvertBlock(node, weights, cholesky));

        double[] curvatures =
        [
            .. _calibrationDiagonal.Select((fromData, place) => _prior.Curvature(place, fromData, weights.Redundancy)),
        ];
        int[][] held = Array.ConvertAll(weights.Held, common => _commonGroups[common]);
        _calibration = new CalibrationPreconditioner(problem.Calibration, curvatures, freedom, held);
    }

    /// <summary>Sets the result to the preconditioned residual.</summary>
    public void Apply(float[] residual, float[] result, Work work)
    {
        int tasks = (_share.Count + NodesPerTask - 1) / NodesPerTask;
        work.For(tasks, task => MultiplyByBlocks(task * NodesPerTask, residual, result));
        _calibration!.Apply(residual.AsSpan(layout.Calibration.Range), result.AsSpan(layout.Calibration.Range));
    }

    private void AddStrip(int strip, double[] calibrationDiagonal)
    {
        float[] local = new float[BlockSize];
        foreach (SampleTerm term in strips[strip])
            SampleCurvature.Add(term, local, _blocks, calibrationDiagonal);
    }

    private double Trace(int node)
    {
        double trace = 0;
        for (int i = 0; i < _node.Count; i++)
            trace += _blocks[node * BlockSize + i * _node.Width + i];
        return trace;
    }

    private void InvertBlock(int node, TermWeights weights, SmallCholesky cholesky)
    {
        Span<float> block = _blocks.AsSpan(node * BlockSize, BlockSize);
        SmallMatrix matrix = cholesky.Matrix;
        matrix.Resize(_node.Count, _node.Count);
        for (int i = 0; i < _node.Count; i++)
        {
            TensorPrimitives.ConvertTruncating<float, double>(block.Slice(i * _node.Width, _node.Count), matrix.Row(i));
            matrix[i, i] += Ridge * matrix[i, i] + weights.Lambda * problem.ReferenceWeight + weights.Damping;
        }

        roughness.AddBlock(matrix, weights.Lambda);
        cholesky.Factor();
        cholesky.Invert(block, _node.Width);
    }

    // An inner kernel. It multiplies the residual of each node of one task by that node's block, which is symmetric.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyByBlocks(int firstNode, float[] residual, float[] result)
    {
        float[] blocks = _blocks;
        int parameters = _node.Count;
        int width = _node.Width;
        int endNode = Math.Min(_share.Count, firstNode + NodesPerTask);
        for (int node = firstNode; node < endNode; node++)
        {
            for (int column = 0; column < width; column += NodeLayout.Lanes)
            {
                Vector256<float> sum = default;
                for (int row = 0; row < parameters; row++)
                {
                    Vector256<float> entries = Vector256.Create(blocks, (node * parameters + row) * width + column);
                    sum = Vector256.MultiplyAddEstimate(entries, Vector256.Create(residual[node * width + row]), sum);
                }
                sum.CopyTo(result, node * width + column);
            }
        }
    }
}
