using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>The four rows of four nodes around a position, and their spline weights there.</summary>
internal struct Stencil
{
    /// <summary>The nodes along each side.</summary>
    public const int Side = 4;

    public const int Nodes = Side * Side;

    // Of each row, the number of its westernmost node. The other three follow on from it.
    private Four<int> _firstOfRow;
    private Four<float> _columnWeights;
    private Four<float> _rowWeights;

    /// <param name="eastShare">How far the position lies from the second column to the third, from 0 to 1.</param>
    /// <param name="northShare">Likewise for the rows.</param>
    public Stencil(ReadOnlySpan<int> firstOfRow, double eastShare, double northShare)
    {
        Span<double> columnWeights = stackalloc double[Side];
        Span<double> rowWeights = stackalloc double[Side];
        CubicSpline.Weights(eastShare, columnWeights);
        CubicSpline.Weights(northShare, rowWeights);
        for (int i = 0; i < Side; i++)
        {
            _firstOfRow[i] = firstOfRow[i];
            _columnWeights[i] = (float)columnWeights[i];
            _rowWeights[i] = (float)rowWeights[i];
        }
    }

    /// <summary>The number of one of its nodes, which count row by row from the south-west.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int NumberOf(int node) => _firstOfRow[node / Side] + node % Side;

    /// <summary>The weight of one of its nodes. They add to one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly float WeightOf(int node) => _rowWeights[node / Side] * _columnWeights[node % Side];

    /// <summary>The same nodes, in a numbering that starts at one node of the mesh.</summary>
    public readonly Stencil CountedFrom(int firstNode)
    {
        Stencil renumbered = this;
        for (int row = 0; row < Side; row++)
            renumbered._firstOfRow[row] -= firstNode;
        return renumbered;
    }

    /// <summary>An inner kernel. It sets each of the local values to the weighted sum of the nodes' values.</summary>
    /// <param name="width">The values at each node, in whole <see cref="NodeLayout.Lanes"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly unsafe void Interpolate(float* nodes, int width, float* local)
    {
        for (int i = 0; i < width; i += NodeLayout.Lanes)
        {
            Vector256<float> sum = default;
            for (int row = 0; row < Side; row++)
            {
                float* node = nodes + (nint)_firstOfRow[row] * width + i;
                Vector256<float> west =
                    Vector256.Load(node) * _columnWeights[0] + Vector256.Load(node + width) * _columnWeights[1];
                Vector256<float> east =
                    Vector256.Load(node + 2 * width) * _columnWeights[2]
                    + Vector256.Load(node + 3 * width) * _columnWeights[3];
                sum = Vector256.MultiplyAddEstimate(west + east, Vector256.Create(_rowWeights[row]), sum);
            }
            sum.Store(local + i);
        }
    }

    /// <summary>
    /// An inner kernel: the transpose of <see cref="Interpolate"/>, for one group of eight lanes. It adds the local
    /// values to each node, times the node's weight.
    /// </summary>
    /// <param name="sums">Points at that group of lanes in the node that is numbered zero.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly unsafe void Spread(Vector256<float> local, float* sums, int width)
    {
        for (int row = 0; row < Side; row++)
        {
            float* node = sums + (nint)_firstOfRow[row] * width;
            Vector256<float> share = local * _rowWeights[row];
            for (int column = 0; column < Side; column++)
            {
                Vector256<float> weight = Vector256.Create(_columnWeights[column]);
                Vector256.MultiplyAddEstimate(share, weight, Vector256.Load(node)).Store(node);
                node += width;
            }
        }
    }

    /// <summary>Four values, held without an array of their own.</summary>
    [InlineArray(Side)]
    private struct Four<T>
    {
        private T _first;
    }
}
