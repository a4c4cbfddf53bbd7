namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>A system's waveform table, repeated for ever with I(t + T/2) = −I(t).</summary>
internal sealed class PeriodicCurrent(TimeDomainSystem system)
{
    private readonly double[] _times = [.. system.Waveform.Select(point => point.Time)];

    public double HalfPeriod { get; } = 0.5 / system.BaseFrequency;

    /// <summary>The current and its rate of change.</summary>
    public (double Current, double Slope) At(double time)
    {
        // Of a table longer than a half-cycle, the half-cycle from time zero is used where the table has it.
        double start = Math.Max(_times[0], Math.Min(0, _times[^1] - HalfPeriod));
        double cycles = Math.Floor((time - start) / HalfPeriod),
            sign = cycles % 2 == 0 ? 1 : -1;
        time -= cycles * HalfPeriod;
        if (time >= _times[^1])
            return (sign * system.Waveform[^1].Current, 0);
        int next = Array.BinarySearch(_times, time);
        for (next = Math.Max(1, next < 0 ? ~next : next); _times[next] <= time && next < _times.Length - 1; )
            next++;
        WaveformPoint from = system.Waveform[next - 1],
            to = system.Waveform[next];
        double slope = to.Time > from.Time ? (to.Current - from.Current) / (to.Time - from.Time) : 0;
        return (sign * (from.Current + slope * (time - from.Time)), sign * slope);
    }

    /// <summary>Every time in an interval at which the current may bend or jump.</summary>
    public IEnumerable<double> Corners(double from, double to)
    {
        foreach (double corner in _times.Append(0))
        {
            for (double cycle = Math.Ceiling((from - corner) / HalfPeriod); corner + cycle * HalfPeriod <= to; cycle++)
                yield return corner + cycle * HalfPeriod;
        }
    }
}
