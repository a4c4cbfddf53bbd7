using System.Numerics.Tensors;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Levelling;

/// <summary>
/// The high-pass across the lines of one strip. The low-pass is a penalised spline (Eilers and Marx 1996), whose
/// response is a third-order Butterworth filter's, but which takes uneven spacing and needs no padding: it passes any
/// parabola to the last line.
/// </summary>
internal sealed class StripeFilter
{
    private const int KnotsPerCutoff = 6;

    /// <summary>A cubic spline's value at any position depends on this many nodes.</summary>
    private const int Support = 4;

    /// <summary>A faint penalty on slope, which keeps the equations definite when the lines crowd together.</summary>
    private const double SlopePenalty = 1e-9;

    /// <summary>Damps, as by so many lines, the fit of an alternation that the high-pass barely lets through.</summary>
    private const double AlternationDamping = 0.1;

    private readonly int _nodeCount;
    private readonly BandMatrix _normal;

    /// <summary>For each line, the first of its nodes.</summary>
    private readonly int[] _firstNodes;

    /// <summary>Line by line, the weights of its nodes.</summary>
    private readonly double[] _weights;
    private readonly Alternation[] _alternations;

    /// <param name="positions">Of the lines, in metres across them, rising.</param>
    /// <param name="spacing">Metres between lines as they were planned.</param>
    /// <param name="cutoff">Metres: the wavelength of which half passes.</param>
    public StripeFilter(double[] positions, double spacing, double cutoff)
    {
        double knotSpacing = cutoff / KnotsPerCutoff;
        _nodeCount = (int)((positions[^1] - positions[0]) / knotSpacing) + Support;
        _normal = new BandMatrix(_nodeCount, band: Support);
        _firstNodes = new int[positions.Length];
        _weights = new double[Support * positions.Length];
        for (int line = 0; line < positions.Length; line++)
        {
            double place = (positions[line] - positions[0]) / knotSpacing;
            _firstNodes[line] = (int)place;
            CubicSpline.Weights(place - _firstNodes[line], WeightsOf(line));
            AddSquare(_firstNodes[line], WeightsOf(line), weight: 1);
        }
        AddPenalties(linesPerKnot: knotSpacing / spacing);
        _normal.Factor();

        // Where a line is missing or flown twice, headings may alternate by the lines that are there, or by those that
        // were planned.
        double[] flownNumbers = [.. positions.Select((_, line) => (double)line)];
        _alternations = [AlternationOf(flownNumbers), AlternationOf(PlannedNumbers(positions, spacing))];
    }

    /// <summary>
    /// The stripe on each line. Any smoother follows the outermost lines, errors and all. So the part that alternates
    /// with heading is fitted too, and what the smoother took of it is put back, which carries it to the edges.
    /// </summary>
    public double[] Stripes(double[] values)
    {
        double[] stripes = HighPass(values);
        Alternation best = _alternations.MaxBy(alternation => alternation.ExplainedIn(stripes))!;
        double amplitude = best.AmplitudeIn(stripes);
        for (int line = 0; line < stripes.Length; line++)
            stripes[line] += amplitude * (best.Signs[line] - best.Passed[line]);
        return stripes;
    }

    /// <summary>Each line's number in the plan, in which a missing line counts and a repeated one does not.</summary>
    private static double[] PlannedNumbers(double[] positions, double spacing)
    {
        double[] numbers = new double[positions.Length];
        for (int line = 1; line < positions.Length; line++)
            numbers[line] = numbers[line - 1] + Math.Round((positions[line] - positions[line - 1]) / spacing);
        return numbers;
    }

    private Span<double> WeightsOf(int line) => _weights.AsSpan(Support * line, Support);

    /// <summary>Charges for third differences, so much that at the cutoff the charge equals the data's pull.</summary>
    private void AddPenalties(double linesPerKnot)
    {
        double squaredDifferenceAtCutoff = Math.Pow(2 * Math.Sin(Math.PI / KnotsPerCutoff), 6);
        double penalty = linesPerKnot / squaredDifferenceAtCutoff;
        for (int node = 0; node + Support <= _nodeCount; node++)
        {
            AddSquare(node, [-1, 3, -3, 1], penalty);
            AddSquare(node, [0, -1, 1, 0], SlopePenalty);
        }
    }

    /// <summary>Adds weight·(Σ factor·node)², over four nodes from the first, to what the spline minimises.</summary>
    private void AddSquare(int firstNode, ReadOnlySpan<double> factors, double weight)
    {
        for (int i = 0; i < Support; i++)
        {
            for (int j = i; j < Support; j++)
                _normal[firstNode + i, firstNode + j] += weight * factors[i] * factors[j];
        }
    }

    private Alternation AlternationOf(double[] lineNumbers)
    {
        double[] signs = Array.ConvertAll(lineNumbers, double.CosPi);
        double[] passed = HighPass(signs);
        return new Alternation(signs, passed, Weight: AlternationDamping + TensorPrimitives.Dot<double>(signs, passed));
    }

    /// <summary>
    /// The values less their spline. It is fitted about the first value, so a high level costs no digits.
    /// </summary>
    private double[] HighPass(double[] values)
    {
        double level = values[0];
        double[] nodes = new double[_nodeCount];
        for (int line = 0; line < values.Length; line++)
        {
            Span<double> weights = WeightsOf(line);
            for (int k = 0; k < Support; k++)
                nodes[_firstNodes[line] + k] += weights[k] * (values[line] - level);
        }
        _normal.Solve(nodes);

        double[] passed = [.. values];
        for (int line = 0; line < values.Length; line++)
        {
            Span<double> weights = WeightsOf(line);
            for (int k = 0; k < Support; k++)
                passed[line] -= weights[k] * (nodes[_firstNodes[line] + k] + level);
        }
        return passed;
    }

    /// <summary>A pattern of ±1 on the lines, what the high-pass leaves of it, and its weight in a fit.</summary>
    private sealed record Alternation(double[] Signs, double[] Passed, double Weight)
    {
        internal double AmplitudeIn(double[] stripes) => TensorPrimitives.Dot<double>(Signs, stripes) / Weight;

        /// <summary>By how much fitting this pattern lowers the stripes' sum of squares.</summary>
        internal double ExplainedIn(double[] stripes)
        {
            double pull = TensorPrimitives.Dot<double>(Signs, stripes);
            return pull * pull / Weight;
        }
    }
}
