using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// Φx, Φy and Φz in equation 2 of Brodie and Sambridge (2009): the squares of the second differences L·x between nodes
/// and between layers. Layers whose thicknesses are solved are not tied to each other.
/// </summary>
internal sealed class MeshRoughness
{
    // A node enters three second differences in each of two directions, with weights 1, −2 and 1. These are their
    // squares.
    private const int LateralDiagonal = 2 * (1 + 4 + 1);

    private readonly HolisticProblem _problem;
    private readonly MeshShare _share;
    private readonly float[]? _grounds;
    private readonly LayerOverlaps _overlaps;
    private readonly Triple[][] _triplesByStrip;

    /// <param name="grounds">The elevation at each node of the share; null ties equal depths.</param>
    public MeshRoughness(HolisticProblem problem, MeshShare share, float[]? grounds)
    {
        _problem = problem;
        _share = share;
        _grounds = grounds;
        _overlaps = new LayerOverlaps(problem.Thicknesses);
        _triplesByStrip = [.. Enumerable.Range(0, share.Strips).Select(TriplesOf)];
    }

    private static ReadOnlySpan<double> SecondDifference => [1, -2, 1];

    /// <summary>Adds one strip's part of λ·LᵀL·x to the sums.</summary>
    public void AddProduct(int strip, float[] x, float lambda, float[] sums)
    {
        AddLateralProduct(_triplesByStrip[strip], x, lambda, sums);
        if (!_problem.SolveThicknesses && lambda > 0)
            AddVerticalProduct(_share.NodesOf(strip), x, lambda * (float)_problem.Vertical, sums);
    }

    /// <summary>
    /// Adds λ·LᵀL within a node to the upper triangle of its block, as if it lay well inside the mesh on level ground.
    /// </summary>
    public void AddBlock(SmallMatrix block, double lambda)
    {
        ParameterBlock layers = _problem.Node.Conductivities;
        for (int parameter = 0; parameter < block.Rows; parameter++)
        {
            block[parameter, parameter] += LateralDiagonal * lambda * _problem.Lateral;

            bool startsThreeLayers = layers.Contains(parameter) && layers.Contains(parameter + 2);
            if (startsThreeLayers && !_problem.SolveThicknesses)
                AddVerticalBlock(block, parameter, lambda * _problem.Vertical);
        }
    }

    private static void AddVerticalBlock(SmallMatrix block, int first, double lambda)
    {
        for (int i = 0; i < SecondDifference.Length; i++)
        {
            for (int j = i; j < SecondDifference.Length; j++)
                block[first + i, first + j] += lambda * SecondDifference[i] * SecondDifference[j];
        }
    }

    // Adds a neighbour's values, as they lie level with the middle node's layers, to a second difference.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Collect(ReadOnlySpan<float> neighbour, LayerOverlap[]? overlaps, Span<float> bend)
    {
        if (overlaps is null)
        {
            AddScaled(neighbour, weight: 1, bend);
            return;
        }

        foreach (LayerOverlap overlap in overlaps)
            bend[overlap.Own] += overlap.Share * neighbour[overlap.Other];
    }

    // The transpose of Collect, times a weight.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Spread(ReadOnlySpan<float> bend, LayerOverlap[]? overlaps, float weight, Span<float> neighbour)
    {
        if (overlaps is null)
        {
            AddScaled(bend, weight, neighbour);
            return;
        }

        foreach (LayerOverlap overlap in overlaps)
            neighbour[overlap.Other] += weight * overlap.Share * bend[overlap.Own];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(ReadOnlySpan<float> values, float weight, Span<float> sums)
    {
        for (int i = 0; i < values.Length; i += NodeLayout.Lanes)
        {
            Vector256<float> sum = Vector256.Create<float>(sums[i..]);
            Vector256
                .MultiplyAddEstimate(Vector256.Create(values[i..]), Vector256.Create(weight), sum)
                .CopyTo(sums[i..]);
        }
    }

    // An inner kernel. It takes the second difference of each triple, and gives it back to the three nodes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLateralProduct(Triple[] triples, float[] x, float lambda, float[] sums)
    {
        int width = _problem.Node.Width;
        Span<float> bend = stackalloc float[width];
        foreach (Triple triple in triples)
        {
            float weight = lambda * triple.Weight;
            for (int i = 0; i < width; i += NodeLayout.Lanes)
                (Vector256.Create(x, triple.Middle * width + i) * -2).CopyTo(bend[i..]);
            Collect(x.AsSpan(triple.Before * width, width), triple.OverlapsBefore, bend);
            Collect(x.AsSpan(triple.After * width, width), triple.OverlapsAfter, bend);

            Spread(bend, triple.OverlapsBefore, weight, sums.AsSpan(triple.Before * width, width));
            Spread(bend, triple.OverlapsAfter, weight, sums.AsSpan(triple.After * width, width));
            AddScaled(bend, -2 * weight, sums.AsSpan(triple.Middle * width, width));
        }
    }

    // An inner kernel. Each layer gets its part of the three second differences that end, centre and start at it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddVerticalProduct(ParameterBlock nodes, float[] x, float weight, float[] sums)
    {
        int width = _problem.Node.Width;
        ParameterBlock layers = _problem.Node.Conductivities;
        for (int node = nodes.Start; node < nodes.End; node++)
        {
            ReadOnlySpan<float> values = x.AsSpan(node * width + layers.Start, layers.Count);
            Span<float> target = sums.AsSpan(node * width + layers.Start, layers.Count);
            float ending = 0;
            float centred = 0;
            for (int j = 0; j < values.Length; j++)
            {
                float starting = j + 2 < values.Length ? weight * (values[j] - 2 * values[j + 1] + values[j + 2]) : 0;
                target[j] = target[j] + ending - 2 * centred + starting;
                ending = centred;
                centred = starting;
            }
        }
    }

    // Those whose middle node lies in the strip.
    private Triple[] TriplesOf(int strip)
    {
        List<Triple> triples = [];
        Range rows = _share.RowsOf(strip);
        for (int row = rows.Start.Value; row < rows.End.Value; row++)
        {
            for (int column = 0; column < _problem.Mesh.Columns; column++)
            {
                if (NodeAt(column, row) is not { } middle)
                    continue;

                if (NodeAt(column - 1, row) is { } west && NodeAt(column + 1, row) is { } east)
                    triples.Add(TripleOf(west, middle, east, _problem.Eastward));
                if (NodeAt(column, row - 1) is { } south && NodeAt(column, row + 1) is { } north)
                    triples.Add(TripleOf(south, middle, north, _problem.Northward));
            }
        }
        return [.. triples];
    }

    private Triple TripleOf(int before, int middle, int after, double weight) =>
        new(before, middle, after, (float)weight, Overlaps(middle, before), Overlaps(middle, after));

    // Numbered within the share.
    private int? NodeAt(int column, int row) => _problem.Mesh.NumberOf(column, row) - _share.Offset;

    private LayerOverlap[]? Overlaps(int node, int neighbour) =>
        _grounds is null ? null : _overlaps.With(_grounds[neighbour] - _grounds[node]);

    /// <summary>
    /// Three nodes in a line, and how the outer ones' layers overlap the middle one's; null for layer by layer.
    /// </summary>
    private readonly record struct Triple(
        int Before,
        int Middle,
        int After,
        float Weight,
        LayerOverlap[]? OverlapsBefore,
        LayerOverlap[]? OverlapsAfter
    );
}
