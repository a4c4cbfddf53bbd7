using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>Φx, Φy and Φz of Brodie and Sambridge (2009): second differences between nodes and between layers.</summary>
internal sealed class MeshRoughness
{
    private readonly HolisticProblem _problem;
    private readonly Triple[][] _triples;
    private readonly (int First, int End)[] _nodes;

    /// <param name="grounds">The elevation at each node; null ties equal depths.</param>
    public MeshRoughness(HolisticProblem problem, MeshShare share, float[]? grounds)
    {
        _problem = problem;
        SplineMesh mesh = problem.Mesh;
        var rows = Enumerable.Range(0, share.Strips).Select(share.RowsOf).ToArray();
        _nodes =
        [
            .. rows.Select(strip => (mesh.StartOf(strip.First) - share.Offset, mesh.StartOf(strip.End) - share.Offset)),
        ];

        // Overlaps depend only on the difference in ground level, so they are shared, to the nearest 5 cm.
        Dictionary<int, Overlap[]?> overlaps = new() { [0] = null };
        Overlap[]? Between(int node, int other) =>
            (
                grounds is not null && float.IsFinite(grounds[other] - grounds[node])
                    ? (int)Math.Round(20 * (grounds[other] - grounds[node]))
                    : 0
            )
                is var rise
            && overlaps.TryGetValue(rise, out Overlap[]? known)
                ? known
                : overlaps[rise] = Overlaps(rise / 20.0);
        _triples =
        [
            .. rows.Select(strip =>
                Enumerable
                    .Range(strip.First * mesh.Columns, (strip.End - strip.First) * mesh.Columns)
                    .SelectMany(place =>
                        ((int[])[0, 1]).Select(north =>
                        {
                            int column = place % mesh.Columns,
                                row = place / mesh.Columns;
                            return (
                                Before: mesh.NumberOf(column - 1 + north, row - north),
                                Middle: mesh.NumberOf(column, row),
                                After: mesh.NumberOf(column + 1 - north, row + north)
                            );
                        })
                    )
                    .Where(three => (three.Before | three.Middle | three.After) >= 0)
                    .Select(three =>
                        (
                            Before: three.Before - share.Offset,
                            Middle: three.Middle - share.Offset,
                            After: three.After - share.Offset
                        )
                    )
                    .Select(three => new Triple(
                        three.Before,
                        three.Middle,
                        three.After,
                        Between(three.Middle, three.Before),
                        Between(three.Middle, three.After)
                    ))
                    .ToArray()
            ),
        ];
    }

    private float VerticalWeight => _problem.SolveThicknesses ? 0 : (float)_problem.Vertical;

    /// <summary>Adds λ·LᵀL·x of one strip to the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(int strip, float[] x, float lambda, float[] sums)
    {
        int width = _problem.Width,
            layers = _problem.Layers;
        float lateral = lambda * (float)_problem.Lateral,
            vertical = lambda * VerticalWeight;
        Span<float> bend = stackalloc float[width];
        foreach (var (before, middle, after, first, second) in _triples[strip])
        {
            for (int p = 0; p < width; p += 8)
                (Vector256.Create(x, middle * width + p) * -2).CopyTo(bend[p..]);
            Transfer(x.AsSpan(before * width, width), bend, first, 1, back: false);
            Transfer(x.AsSpan(after * width, width), bend, second, 1, back: false);
            Transfer(bend, sums.AsSpan(before * width, width), first, lateral, back: true);
            Transfer(bend, sums.AsSpan(after * width, width), second, lateral, back: true);
            Transfer(bend, sums.AsSpan(middle * width, width), null, -2 * lateral, back: true);
        }
        for (int node = _nodes[strip].First; node < _nodes[strip].End && vertical > 0; node++)
        {
            ReadOnlySpan<float> column = x.AsSpan(node * width, layers);
            Span<float> target = sums.AsSpan(node * width, layers);
            float twoBack = 0,
                oneBack = 0;
            for (int j = 0; j < layers; j++)
            {
                float ahead = j + 2 < layers ? vertical * (column[j] - 2 * column[j + 1] + column[j + 2]) : 0;
                (target[j], twoBack, oneBack) = (target[j] + twoBack - 2 * oneBack + ahead, oneBack, ahead);
            }
        }
    }

    /// <summary>Adds λ·LᵀL within a node to the upper triangle of its block, as if it lay well inside the mesh on level ground.</summary>
    public void AddBlock(SmallMatrix block, double lambda)
    {
        ReadOnlySpan<double> stencil = [1, -2, 1];
        for (int p = 0; p < block.Rows; p++)
        {
            block[p, p] += 12 * lambda * _problem.Lateral;
            for (int k = 0; k < 9 && p + 2 < _problem.Layers; k++)
            {
                block[p + k / 3, p + k % 3] +=
                    k % 3 >= k / 3 ? lambda * VerticalWeight * stencil[k / 3] * stencil[k % 3] : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transfer(ReadOnlySpan<float> from, Span<float> to, Overlap[]? overlaps, float weight, bool back)
    {
        for (int p = 0; overlaps is null && p < from.Length; p += 8)
        {
            Vector256
                .MultiplyAddEstimate(
                    Vector256.Create(from[p..]),
                    Vector256.Create(weight),
                    Vector256.Create<float>(to[p..])
                )
                .CopyTo(to[p..]);
        }
        foreach (var (own, other, share) in overlaps ?? [])
            to[back ? other : own] += weight * share * from[back ? own : other];
    }

    /// <summary>Figure 1 of the paper. The neighbour's top layer reaches up for ever, and its last one down, so each layer's shares add to one.</summary>
    private Overlap[] Overlaps(double rise)
    {
        double[] tops = new LayeredEarth(new double[_problem.Layers], _problem.Thicknesses).Tops(),
            bottoms = [.. tops[1..], tops[^1] + _problem.Thicknesses.LastOrDefault(1)];
        return
        [
            .. tops.SelectMany(
                    (top, own) =>
                        tops.Select(
                            (theirs, other) =>
                                new Overlap(
                                    own,
                                    other,
                                    (float)(
                                        (
                                            Math.Min(
                                                bottoms[own],
                                                other == tops.Length - 1 ? double.MaxValue : bottoms[other] - rise
                                            ) - Math.Max(top, other == 0 ? double.MinValue : theirs - rise)
                                        ) / (bottoms[own] - top)
                                    )
                                )
                        )
                )
                .Where(overlap => overlap.Share > 0),
        ];
    }

    private readonly record struct Overlap(int Own, int Other, float Share);

    private readonly record struct Triple(int Before, int Middle, int After, Overlap[]? First, Overlap[]? Second);
}
