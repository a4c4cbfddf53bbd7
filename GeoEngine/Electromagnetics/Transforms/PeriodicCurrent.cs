namespace GisAem.GeoEngine.Electromagnetics.Transforms;

/// <summary>The relative current at an instant, and its change per second.</summary>
internal readonly record struct CurrentRamp(double Current, double Slope);

/// <summary>A system's waveform table, repeated for ever with I(t + T/2) = −I(t).</summary>
internal sealed class PeriodicCurrent(TimeDomainSystem system)
{
    private readonly double[] _times = [.. system.Waveform.Select(point => point.Time)];
    private readonly double _halfPeriod = system.HalfPeriod;

    /// <summary>The current at any time in seconds. At a corner, it is that just after the corner.</summary>
    public CurrentRamp At(double time)
    {
        // Of a table longer than a half-cycle, the half-cycle from time zero is used where the table has it.
        double start = Math.Max(_times[0], Math.Min(0, _times[^1] - _halfPeriod));
        double halfCycles = Math.Floor((time - start) / _halfPeriod);
        double sign = halfCycles % 2 == 0 ? 1 : -1;
        double tableTime = time - halfCycles * _halfPeriod;
        if (tableTime >= _times[^1])
            return new CurrentRamp(sign * system.Waveform[^1].Current, Slope: 0);

        int next = CornerAfter(tableTime);
        WaveformPoint from = system.Waveform[next - 1];
        WaveformPoint to = system.Waveform[next];
        double slope = to.Time > from.Time ? (to.Current - from.Current) / (to.Time - from.Time) : 0;
        double current = from.Current + slope * (tableTime - from.Time);
        return new CurrentRamp(sign * current, sign * slope);
    }

    /// <summary>Every time in an interval at which the current may bend or jump, in no order.</summary>
    public IEnumerable<double> Corners(double from, double to)
    {
        // Time zero is where one half-cycle of a long table is joined to the next.
        foreach (double corner in _times.Append(0))
        {
            double first = Math.Ceiling((from - corner) / _halfPeriod);
            for (double halfCycles = first; corner + halfCycles * _halfPeriod <= to; halfCycles++)
                yield return corner + halfCycles * _halfPeriod;
        }
    }

    private int CornerAfter(double tableTime)
    {
        int found = Array.BinarySearch(_times, tableTime);
        int next = Math.Max(1, found < 0 ? ~found : found);

        // A step in the current is two corners at one time.
        while (_times[next] <= tableTime && next < _times.Length - 1)
            next++;
        return next;
    }
}
