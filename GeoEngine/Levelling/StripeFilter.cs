using System.Numerics.Tensors;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Levelling;

/// <summary>
/// The high-pass across the lines of one strip. The low-pass is a penalised spline (Eilers and Marx 1996), whose response is a
/// third-order Butterworth filter's, but which takes uneven spacing and needs no padding: it passes any parabola to the last line.
/// </summary>
internal sealed class StripeFilter
{
    private const int KnotsPerCutoff = 6;

    private readonly BandMatrix _normal;
    private readonly int[] _firstNodes;
    private readonly double[] _weights;
    private readonly (double[] Signs, double[] Passed)[] _alternations;
    private readonly int _nodes;

    /// <param name="positions">Across the lines, rising.</param>
    public StripeFilter(double[] positions, double spacing, double cutoff)
    {
        double knot = cutoff / KnotsPerCutoff,
            penalty = knot / spacing / Math.Pow(2 * Math.Sin(Math.PI / KnotsPerCutoff), 6);
        _nodes = (int)((positions[^1] - positions[0]) / knot) + 4;
        (_normal, _firstNodes, _weights) = (
            new(_nodes, 4),
            new int[positions.Length],
            new double[4 * positions.Length]
        );
        for (int i = 0; i < positions.Length; i++)
        {
            double place = (positions[i] - positions[0]) / knot;
            CubicSpline.Weights(place - (_firstNodes[i] = (int)place), _weights.AsSpan(4 * i, 4));
            AddSquare(_firstNodes[i], _weights.AsSpan(4 * i, 4), 1);
        }
        for (int node = 0; node + 3 < _nodes; node++)
        {
            AddSquare(node, [-1, 3, -3, 1], penalty);
            AddSquare(node, [0, -1, 1, 0], 1e-9);
        }
        _normal.Factor();

        // Where a line is missing or flown twice, headings may alternate by the lines that are there, or by those that were planned.
        double planned = 0;
        double[][] counts =
        [
            [.. positions.Select((_, i) => (double)i)],
            [
                .. positions.Select(
                    (position, i) => planned += i == 0 ? 0 : Math.Round((position - positions[i - 1]) / spacing)
                ),
            ],
        ];
        _alternations =
        [
            .. counts.Select(count => Array.ConvertAll(count, double.CosPi)).Select(signs => (signs, HighPass(signs))),
        ];
    }

    /// <summary>Any smoother follows the outermost lines, errors and all. So the part that alternates with heading is fitted first, and carried to the edges.</summary>
    public double[] Stripes(double[] values)
    {
        double[] passed = HighPass(values);
        var (signs, own, pull, weight) = _alternations
            .Select(each =>
                (
                    each.Signs,
                    each.Passed,
                    Pull: TensorPrimitives.Dot<double>(each.Signs, passed),
                    Weight: 0.1 + TensorPrimitives.Dot<double>(each.Signs, each.Passed)
                )
            )
            .MaxBy(fit => fit.Pull * fit.Pull / fit.Weight);
        return [.. passed.Select((value, i) => value + pull / weight * (signs[i] - own[i]))];
    }

    private double[] HighPass(double[] values)
    {
        double[] nodes = new double[_nodes],
            passed = [.. values];
        for (int k = 0; k < _weights.Length; k++)
            nodes[_firstNodes[k / 4] + k % 4] += _weights[k] * (values[k / 4] - values[0]);
        _normal.Solve(nodes);
        for (int k = 0; k < _weights.Length; k++)
            passed[k / 4] -= _weights[k] * (nodes[_firstNodes[k / 4] + k % 4] + values[0]);
        return passed;
    }

    private void AddSquare(int first, ReadOnlySpan<double> terms, double weight)
    {
        for (int a = 0; a < 4; a++)
        {
            for (int b = a; b < 4; b++)
                _normal[first + a, first + b] += weight * terms[a] * terms[b];
        }
    }
}
