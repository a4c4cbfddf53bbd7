using System.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Transforms;

/// <summary>
/// The response y to the current I, by integrating y′ + rate·y = I′ exactly. Time is cut into segments at every corner
/// of the current and of the windows' weights, so that both are straight within each.
/// </summary>
internal sealed class ContinuousPoleResponse : IPoleResponse
{
    /// <summary>A smaller step in the relative current is rounding at a corner, and no step at all.</summary>
    private const double LeastJump = 1e-9;

    private readonly TimeDomainSystem _system;

    /// <summary>The times that bound the segments, from half a period before the first window.</summary>
    private readonly double[] _knots;

    /// <summary>The knot that ends that half-period.</summary>
    private readonly int _firstWindowKnot;
    private readonly Segment[] _segments;

    public ContinuousPoleResponse(TimeDomainSystem system)
    {
        _system = system;
        PeriodicCurrent current = new(system);
        double[] windowCorners = [.. system.Windows.SelectMany(Shape).Select(corner => corner.Time)];
        double firstOpening = windowCorners.Min();
        double start = firstOpening - system.HalfPeriod;
        IEnumerable<double> corners = current.Corners(start, windowCorners.Max()).Concat(windowCorners);
        IEnumerable<double> laterCorners = corners.Where(time => time > start).Distinct();

        _knots = [start, .. laterCorners.Order()];
        _firstWindowKnot = Array.BinarySearch(_knots, firstOpening);
        _segments = CutIntoSegments(current);
        PeakSlope = _segments.Max(segment => Math.Abs(segment.Slope));
    }

    public double PeakSlope { get; }

    /// <inheritdoc/>
    public Complex[] Windows(Complex rate)
    {
        var responses = new SegmentResponse[_segments.Length];
        Complex y = SteadyResponseAtFirstWindow(rate);
        for (int i = _firstWindowKnot; i < responses.Length; i++)
        {
            responses[i] = Integrate(i, y, rate);
            y = responses[i].End;
        }
        return [.. _system.Windows.Select(window => Mean(window, responses))];
    }

    private Segment[] CutIntoSegments(PeriodicCurrent current)
    {
        // The current is read in the middle of each segment, where no corner is in doubt.
        int count = _knots.Length - 1;
        double[] slopes = new double[count];
        double[] starts = new double[count];
        double[] ends = new double[count];
        for (int i = 0; i < count; i++)
        {
            CurrentRamp middle = current.At((_knots[i] + _knots[i + 1]) / 2);
            double halfLength = (_knots[i + 1] - _knots[i]) / 2;
            slopes[i] = middle.Slope;
            starts[i] = middle.Current - middle.Slope * halfLength;
            ends[i] = middle.Current + middle.Slope * halfLength;
        }

        var segments = new Segment[count];
        for (int i = 0; i < count; i++)
        {
            // Before the first segment, the current was the opposite of what it is half a period later.
            double before = i > 0 ? ends[i - 1] : -ends[_firstWindowKnot - 1];
            double jump = starts[i] - before;
            segments[i] = new Segment(Math.Abs(jump) < LeastJump ? 0 : jump, slopes[i]);
        }
        return segments;
    }

    /// <summary>What one half-cycle leaves, summed over all earlier ones as an alternating geometric series.</summary>
    private Complex SteadyResponseAtFirstWindow(Complex rate)
    {
        Complex y = 0;
        for (int i = 0; i < _firstWindowKnot; i++)
            y = Integrate(i, y, rate).End;
        return y / (1 + Complex.Exp(-rate * _system.HalfPeriod));
    }

    /// <summary>The exact solution across one segment, from the response just before it.</summary>
    private SegmentResponse Integrate(int segment, Complex before, Complex rate)
    {
        double length = _knots[segment + 1] - _knots[segment];
        double rise = _segments[segment].Slope * length;
        Complex y = before + _segments[segment].Jump;
        var (decay, phi1, phi2, phi3) = ExponentialIntegrals.At(-rate * length);
        return new SegmentResponse(
            Before: before,
            End: y * decay + rise * phi1,
            Integral: length * (y * phi1 + rise * phi2),
            FirstMoment: length * length * (y * (phi1 - phi2) + rise * (phi2 - phi3))
        );
    }

    /// <summary>∫w·y dt, or for dB/dt ∫w·y′ dt by parts, over ∫w dt, for a window's weight w.</summary>
    private Complex Mean(TimeWindow window, SegmentResponse[] responses)
    {
        WeightCorner[] shape = Shape(window);
        Complex sum = 0;
        double area = 0;
        for (int side = 0; side + 1 < shape.Length; side++)
        {
            WeightCorner from = shape[side];
            WeightCorner to = shape[side + 1];
            double slope = (to.Weight - from.Weight) / (to.Time - from.Time);
            area += (from.Weight + to.Weight) / 2 * (to.Time - from.Time);
            for (int i = Array.BinarySearch(_knots, from.Time); _knots[i] < to.Time; i++)
            {
                double startWeight = from.Weight + slope * (_knots[i] - from.Time);
                double endWeight = from.Weight + slope * (_knots[i + 1] - from.Time);
                SegmentResponse y = responses[i];
                if (_system.Output == FieldOutput.B)
                    sum += startWeight * y.Integral + slope * y.FirstMoment;
                else
                    sum += endWeight * y.End - startWeight * y.Before - slope * y.Integral;
            }
        }
        return sum / area;
    }

    /// <summary>A window's weight through time, which is straight between these corners.</summary>
    private WeightCorner[] Shape(TimeWindow window)
    {
        WeightCorner open = new(window.Open, Weight: 1);
        WeightCorner close = new(window.Close, Weight: 1);
        if (_system.Weighting != WindowWeighting.LinearTaper)
            return [open, close];

        WeightCorner taperStart = new(window.Open - window.Width, Weight: 0);
        WeightCorner taperEnd = new(window.Close + window.Width, Weight: 0);
        return [taperStart, open, close, taperEnd];
    }

    private readonly record struct WeightCorner(double Time, double Weight);

    /// <summary>The current's step at the start of a segment, and its slope within it.</summary>
    private readonly record struct Segment(double Jump, double Slope);

    /// <summary>y just before a segment and at its end, ∫y dt, and ∫t·y dt with t from the segment's start.</summary>
    private readonly record struct SegmentResponse(Complex Before, Complex End, Complex Integral, Complex FirstMoment);
}
