using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Styling;

/// <summary>Turns values into colours, the same in QGIS, in sections and in the report.</summary>
internal sealed record ColourScale(Ramp Ramp, double Low, double High, bool Logarithmic)
{
    // The share of the values at each end that a fitted scale need not reach.
    private const double LowQuantile = 0.01;
    private const double HighQuantile = 0.99;

    // About this many values are enough to fit a scale to.
    private const int SampleSize = 20_000;

    private const int MostLinearStops = 40;

    /// <summary>From 0 to 1, whatever the values, and pale where either answer is as likely.</summary>
    public static ColourScale OfProbability { get; } = new(Ramp.Diverging, Low: 0, High: 1, Logarithmic: false);

    /// <summary>Spans the 1st to the 99th percentile of a sample of the values, out to round numbers.</summary>
    public static ColourScale Fit(Ramp ramp, IEnumerable<double> sample, bool logarithmic)
    {
        double[] values = [.. sample.Where(value => double.IsFinite(value) && (!logarithmic || value > 0))];
        double low = values.Length > 0 ? Robust.Quantile(values, LowQuantile) : 1;
        double high = values.Length > 0 ? Robust.Quantile(values, HighQuantile) : 1;
        if (logarithmic)
            return RoundedLogarithmic(ramp, low, high);
        if (ramp != Ramp.Diverging)
            return RoundedLinear(ramp, low, high);

        double largest = Math.Max(-low, high);
        return RoundedLinear(ramp, -largest, largest);
    }

    /// <summary>One scale for all the grids, as a stack needs.</summary>
    public static ColourScale Fit(Ramp ramp, IEnumerable<Grid> grids, bool logarithmic) =>
        Fit(ramp, grids.SelectMany(grid => SampleOf(grid.Values)), logarithmic);

    /// <summary>Every so many items, where together they hold more values than a scale needs.</summary>
    public static IEnumerable<T> Thinned<T>(IEnumerable<T> items, int valueCount)
    {
        int stride = StrideFor(valueCount);
        return items.Where((_, index) => index % stride == 0);
    }

    /// <summary>The scale that a grid was stored with; null if it has none.</summary>
    public static ColourScale? Of(LayerInfo layer)
    {
        string[]? words = layer.Text(LayerProperty.ColourScale)?.Split(' ');
        if (words is not [string name, string low, string high, string spacing] || !Enum.TryParse(name, out Ramp ramp))
            return null;
        return new ColourScale(ramp, ((Value)low).Number, ((Value)high).Number, Logarithmic: spacing == "log");
    }

    /// <summary>The colour of a value. Beyond the ends it is that of the end.</summary>
    public Colour At(double value) => AtShare(Share(value));

    /// <summary>The colour at a share of the way from the low end to the high end.</summary>
    public Colour AtShare(double share) => Ramps.At(Ramp, share);

    /// <summary>Where a value lies, from 0 at the low end to 1 at the high end.</summary>
    public double Share(double value)
    {
        double share = Logarithmic
            ? Math.Log(Math.Max(value, Low) / Low) / Math.Log(High / Low)
            : (value - Low) / (High - Low);
        return Math.Clamp(share, 0, 1);
    }

    /// <summary>The inverse of <see cref="Share"/>.</summary>
    public double ValueAt(double share) =>
        Logarithmic ? Low * Math.Pow(High / Low, share) : double.Lerp(Low, High, share);

    /// <summary>Round values from end to end, close enough together for a legend to interpolate between.</summary>
    public double[] Stops()
    {
        IEnumerable<double> clearOfEnds = RoundValues().Where(value => Share(value) is > 0.02 and < 0.98);
        return [Low, .. clearOfEnds, High];
    }

    /// <summary>The form that is stored, which <see cref="Of"/> reads.</summary>
    public override string ToString() => $"{Ramp} {(Value)Low} {(Value)High} {(Logarithmic ? "log" : "linear")}";

    private static ColourScale RoundedLogarithmic(Ramp ramp, double low, double high)
    {
        double[] rounds = [.. RoundNumbers.Between(low / 10, high * 10, RoundNumbers.Fine)];
        return new ColourScale(
            ramp,
            rounds.Last(round => round <= low),
            rounds.First(round => round > high),
            Logarithmic: true
        );
    }

    // A constant still gets a scale, one step wide.
    private static ColourScale RoundedLinear(Ramp ramp, double low, double high)
    {
        double step = RoundNumbers.Step(low, high > low ? high : low + Math.Max(1, Math.Abs(low)));
        double lowSteps = Math.Floor(low / step);
        double highSteps = Math.Max(Math.Ceiling(high / step), lowSteps + 1);
        return new ColourScale(ramp, step * lowSteps, step * highSteps, Logarithmic: false);
    }

    // An odd stride is less likely to fall into step with a grid's rows.
    private static int StrideFor(int count) => (count / SampleSize) | 1;

    private static IEnumerable<double> SampleOf(float[] values)
    {
        int present = 0;
        foreach (float value in values)
            present += float.IsFinite(value) ? 1 : 0;
        int stride = StrideFor(present);
        for (int i = 0; i < values.Length; i += stride)
            yield return values[i];
    }

    private IEnumerable<double> RoundValues()
    {
        if (Logarithmic)
        {
            bool isOverTwoDecades = High / Low > 100;
            return RoundNumbers.Between(Low, High, isOverTwoDecades ? RoundNumbers.Coarse : RoundNumbers.Fine);
        }

        double step = RoundNumbers.Step(Low, High);
        return Enumerable.Range(0, MostLinearStops).Select(i => step * (Math.Ceiling(Low / step) + i));
    }
}
