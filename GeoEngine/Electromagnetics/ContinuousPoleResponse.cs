using System.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>Integrates y′ + rate·y = I′ exactly from corner to corner of the current and of the windows' weights.</summary>
internal sealed class ContinuousPoleResponse : IPoleResponse
{
    private readonly TimeDomainSystem _system;
    private readonly double[] _knots;
    private readonly (double Jump, double Slope)[] _segments;
    private readonly int _firstWindowKnot;

    public ContinuousPoleResponse(TimeDomainSystem system)
    {
        _system = system;
        PeriodicCurrent current = new(system);
        double[] edges = [.. system.Windows.SelectMany(window => Shape(window).Select(corner => corner.Time))];
        double first = edges.Min(),
            start = first - current.HalfPeriod;
        _knots =
        [
            .. current
                .Corners(start, edges.Max())
                .Concat(edges)
                .Where(time => time > start)
                .Append(start)
                .Distinct()
                .Order(),
        ];
        _firstWindowKnot = Array.BinarySearch(_knots, first);

        var middles = _knots
            .Zip(_knots.Skip(1), (from, to) => (At: current.At((from + to) / 2), Half: (to - from) / 2))
            .ToArray();
        _segments = new (double, double)[middles.Length];
        for (int i = 0; i < middles.Length; i++)
        {
            var (before, sign) = i > 0 ? (middles[i - 1], 1) : (middles[_firstWindowKnot - 1], -1);
            double jump =
                middles[i].At.Current
                - middles[i].At.Slope * middles[i].Half
                - sign * (before.At.Current + before.At.Slope * before.Half);
            // Rounding at a corner is no step of current.
            _segments[i] = (Math.Abs(jump) < 1e-9 ? 0 : jump, middles[i].At.Slope);
        }
        PeakSlope = _segments.Max(segment => Math.Abs(segment.Slope));
    }

    public double PeakSlope { get; }

    public Complex[] Windows(Complex rate)
    {
        var spans = new Span[_segments.Length];
        Complex y = 0;
        for (int i = 0; i < _firstWindowKnot; i++)
            y = Advance(i, y, rate).End;
        // All earlier half-cycles, with their alternating signs, sum as a geometric series.
        y /= 1 + Complex.Exp(-rate * (0.5 / _system.BaseFrequency));
        for (int i = _firstWindowKnot; i < spans.Length; i++)
            y = (spans[i] = Advance(i, y, rate)).End;
        return [.. _system.Windows.Select(window => Mean(window, spans))];
    }

    private Complex Mean(TimeWindow window, Span[] spans)
    {
        var shape = Shape(window);
        Complex sum = 0;
        double area = 0;
        foreach (var (from, to) in shape.Zip(shape.Skip(1)))
        {
            double slope = (to.Weight - from.Weight) / (to.Time - from.Time);
            area += (from.Weight + to.Weight) / 2 * (to.Time - from.Time);
            for (int i = Array.BinarySearch(_knots, from.Time); _knots[i] < to.Time; i++)
            {
                double open = from.Weight + slope * (_knots[i] - from.Time),
                    close = from.Weight + slope * (_knots[i + 1] - from.Time);
                sum +=
                    _system.Output == FieldOutput.B
                        ? open * spans[i].Integral + slope * spans[i].FirstMoment
                        : close * spans[i].End - open * spans[i].Before - slope * spans[i].Integral;
            }
        }
        return sum / area;
    }

    private (double Time, double Weight)[] Shape(TimeWindow w) =>
        _system.Weighting == WindowWeighting.LinearTaper
            ? [(w.Open - w.Width, 0), (w.Open, 1), (w.Close, 1), (w.Close + w.Width, 0)]
            : [(w.Open, 1), (w.Close, 1)];

    private Span Advance(int segment, Complex before, Complex rate)
    {
        double length = _knots[segment + 1] - _knots[segment],
            rise = _segments[segment].Slope * length;
        Complex y = before + _segments[segment].Jump;
        var (decay, phi1, phi2, phi3) = Phi(-rate * length);
        return new(
            before,
            y * decay + rise * phi1,
            length * (y * phi1 + rise * phi2),
            length * length * (y * (phi1 - phi2) + rise * (phi2 - phi3))
        );
    }

    /// <summary>eˣ and φₙ(x) = Σ xᵏ/(k + n)!, the integrals of an exponential against powers.</summary>
    private static (Complex, Complex, Complex, Complex) Phi(Complex x)
    {
        if (Math.Abs(x.Real) + Math.Abs(x.Imaginary) > 0.5)
        {
            Complex exp = x.Real < -700 ? 0 : Complex.Exp(x),
                inverse = 1 / x,
                first = (exp - 1) * inverse,
                second = (first - 1) * inverse;
            return (exp, first, second, (second - 0.5) * inverse);
        }
        Complex term = 1.0 / 6,
            phi3 = term;
        for (int k = 4; Math.Abs(term.Real) + Math.Abs(term.Imaginary) > 1e-17; k++)
            phi3 += term *= x * (1.0 / k);
        Complex phi2 = 0.5 + x * phi3,
            phi1 = 1 + x * phi2;
        return (1 + x * phi1, phi1, phi2, phi3);
    }

    private readonly record struct Span(Complex Before, Complex End, Complex Integral, Complex FirstMoment);
}
