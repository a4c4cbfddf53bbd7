using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Levelling;

/// <summary>
/// One line's stripe after the low-pass along it: a running median, which rejects geology that crosses the line, and
/// then a running mean.
/// </summary>
internal sealed class SmoothStripe
{
    private readonly double _firstStrip;
    private readonly int _stripCount;

    /// <summary>The mirrored strips before the first real one, and after the last.</summary>
    private readonly int _padding;
    private readonly double[] _smooth;

    /// <param name="stripes">Of one line, in order of their strips. Strips may be missing.</param>
    /// <param name="window">The filters' length, as an odd number of strips.</param>
    public SmoothStripe(Stripe[] stripes, int window)
    {
        _firstStrip = stripes[0].Piece.Strip;
        _stripCount = (int)(stripes[^1].Piece.Strip - _firstStrip) + 1;
        double[] series = new double[_stripCount];
        Array.Fill(series, double.NaN);
        foreach (Stripe stripe in stripes)
            series[(int)(stripe.Piece.Strip - _firstStrip)] = stripe.Size;

        // Mirrored ends keep the filters at full length, where a shorter one would let geology in.
        window = Math.Min(window, 2 * _stripCount + 1);
        _padding = window;
        _smooth = RunningFilters.Mean(RunningFilters.Median(Mirrored(series, _padding), window), window);
    }

    /// <summary>Linear between the middles of the strips, level beyond the ends, and zero within a gap.</summary>
    /// <param name="along">The distance along the family's axis, in strip widths.</param>
    public double At(double along)
    {
        double place = Math.Clamp(along - 0.5 - _firstStrip, 0, _stripCount - 1) + _padding;
        double before = _smooth[(int)place];
        double after = _smooth[(int)place + 1];
        if (double.IsFinite(before + after))
            return double.Lerp(before, after, place % 1);

        double either = double.MaxNumber(before, after);
        return double.IsFinite(either) ? either : 0;
    }

    /// <summary>The series, reflected about each end as often as the padding needs.</summary>
    private static double[] Mirrored(double[] series, int padding)
    {
        int period = 2 * series.Length;
        double[] padded = new double[series.Length + 2 * padding];
        for (int i = 0; i < padded.Length; i++)
        {
            int phase = ((i - padding) % period + period) % period;
            padded[i] = series[Math.Min(phase, period - 1 - phase)];
        }
        return padded;
    }
}
