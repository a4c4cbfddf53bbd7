using System.Globalization;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage;

namespace GisAem.Processing.Styling;

internal readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    public string Hex => $"#{Red:x2}{Green:x2}{Blue:x2}";

    public Colour Faded => new((byte)(Red * 0.35 + 165), (byte)(Green * 0.35 + 165), (byte)(Blue * 0.35 + 165));

    /// <summary>Classes count from one. None is the brown of clay, since bores are drawn over them.</summary>
    public static Colour OfClass(int number) =>
        (
            (Colour[])
                [
                    0x1f78b4,
                    0x9fd8cb,
                    0x33a02c,
                    0xfdbf6f,
                    0xe31a1c,
                    0xa6cee3,
                    0x6a3d9a,
                    0xb2df8a,
                    0xfb9a99,
                    0xffff99,
                    0xcab2d6,
                    0x777777,
                ]
        )[(number + 11) % 12];

    public static implicit operator Colour(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);
}

/// <summary>Viridis and Magma are by Smith and van der Walt (CC0); the others follow Brewer's ColorBrewer schemes.</summary>
internal enum Ramp
{
    Viridis,
    ViridisReversed,
    Magma,
    Diverging,
    Depth,
    Clay,
}

/// <summary>Values to colours, the same in QGIS, in sections and in the report.</summary>
internal sealed record ColourScale(Ramp Ramp, double Low, double High, bool Logarithmic)
{
    public const string Property = "colour_scale";
    private static readonly Colour[] Viridis =
    [
        0x440154,
        0x472d7b,
        0x3b528b,
        0x2c728e,
        0x21918c,
        0x28ae80,
        0x5ec962,
        0xaddc30,
        0xfde725,
    ];

    private static readonly Dictionary<Ramp, Colour[]> Ramps = new()
    {
        [Ramp.Viridis] = Viridis,
        [Ramp.ViridisReversed] = [.. Viridis.Reverse()],
        [Ramp.Magma] = [0x000004, 0x1d1147, 0x51127c, 0x832681, 0xb73779, 0xe75263, 0xfc8961, 0xfec488, 0xfcfdbf],
        [Ramp.Diverging] = [0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b],
        [Ramp.Depth] = [0xffffd9, 0xedf8b1, 0xc7e9b4, 0x7fcdbb, 0x41b6c4, 0x1d91c0, 0x225ea8, 0x253494, 0x081d58],
        [Ramp.Clay] = [0xffffe5, 0xfff7bc, 0xfee391, 0xfec44f, 0xfe9929, 0xec7014, 0xcc4c02, 0x993404, 0x662506],
    };

    /// <summary>Spans the 1st to the 99th percentile of a sample of the values, out to round numbers.</summary>
    public static ColourScale Fit(Ramp ramp, IEnumerable<double> sample, bool logarithmic)
    {
        double[] values = [.. sample.Where(value => double.IsFinite(value) && (!logarithmic || value > 0))];
        double low = values.Length > 0 ? Robust.Quantile(values, 0.01) : 1,
            high = values.Length > 0 ? Robust.Quantile(values, 0.99) : 1;
        if (logarithmic)
        {
            double[] rounds = [.. Rounds(low / 10, high * 10, [1, 1.5, 2, 3, 5, 7])];
            return new(ramp, rounds.Last(round => round <= low), rounds.First(round => round > high), true);
        }
        (low, high) = ramp == Ramp.Diverging ? (-Math.Max(-low, high), Math.Max(-low, high)) : (low, high);
        double step = Step(low, high > low ? high : low + Math.Max(1, Math.Abs(low)));
        return new(
            ramp,
            step * Math.Floor(low / step),
            step * Math.Max(Math.Ceiling(high / step), Math.Floor(low / step) + 1),
            false
        );
    }

    /// <summary>One scale for all the grids, as a stack needs.</summary>
    public static ColourScale Fit(Ramp ramp, IEnumerable<Grid> grids, bool logarithmic) =>
        Fit(ramp, grids.SelectMany(grid => Sample(grid.Values)), logarithmic);

    public static IEnumerable<T> Thinned<T>(IEnumerable<T> values, int count) =>
        values.Where((_, i) => i % ((count / 20_000) | 1) == 0);

    public static ColourScale? Of(LayerInfo layer) =>
        layer.Properties.GetValueOrDefault(Property)?.Split(' ') is [var ramp, var low, var high, var spacing]
        && Enum.TryParse(ramp, out Ramp known)
            ? new(known, ((Value)low).Number, ((Value)high).Number, spacing == "log")
            : null;

    public static string Label(double value) =>
        value.ToString(
            Math.Abs(value) is 0 or (>= 1e-5 and < 1e8) ? "0.########" : "0.###e0",
            CultureInfo.InvariantCulture
        );

    /// <summary>A round step that divides a range into about ten.</summary>
    public static double Step(double low, double high, int parts = 10) =>
        Rounds((high - low) / parts / 1.2, (high - low) / parts * 10, [1, 2, 5]).First();

    public Colour At(double value) => AtShare(Share(value));

    /// <summary>From 0 at the low end to 1 at the high end.</summary>
    public double Share(double value) =>
        Math.Clamp(
            Logarithmic ? Math.Log(Math.Max(value, Low) / Low) / Math.Log(High / Low) : (value - Low) / (High - Low),
            0,
            1
        );

    public double ValueAt(double share) =>
        Logarithmic ? Low * Math.Pow(High / Low, share) : double.Lerp(Low, High, share);

    public Colour AtShare(double share)
    {
        Colour[] colours = Ramps[Ramp];
        double place = share * (colours.Length - 1);
        int below = Math.Min((int)place, colours.Length - 2);
        byte Mix(byte from, byte to) => (byte)Math.Round(from + (place - below) * (to - from));
        return new(
            Mix(colours[below].Red, colours[below + 1].Red),
            Mix(colours[below].Green, colours[below + 1].Green),
            Mix(colours[below].Blue, colours[below + 1].Blue)
        );
    }

    /// <summary>Round values from end to end, close enough together for a legend to interpolate between.</summary>
    public double[] Stops()
    {
        double step = Step(Low, High);
        IEnumerable<double> inner = Logarithmic
            ? Rounds(Low, High, High / Low > 100 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7])
            : Enumerable.Range(0, 40).Select(i => step * (Math.Ceiling(Low / step) + i));
        return [Low, .. inner.Where(value => Share(value) is > 0.02 and < 0.98), High];
    }

    public override string ToString() => $"{Ramp} {(Value)Low} {(Value)High} {(Logarithmic ? "log" : "linear")}";

    private static IEnumerable<double> Rounds(double low, double high, double[] mantissas) =>
        Enumerable
            .Range((int)Math.Floor(Math.Log10(low)), (int)Math.Log10(high / low) + 2)
            .SelectMany(exponent =>
                mantissas.Select(mantissa =>
                    double.Parse(FormattableString.Invariant($"{mantissa}e{exponent}"), CultureInfo.InvariantCulture)
                )
            )
            .Where(value => value >= low && value <= high);

    private static IEnumerable<double> Sample(float[] values)
    {
        int present = 0;
        foreach (float value in values)
            present += float.IsFinite(value) ? 1 : 0;
        for (int i = 0, stride = (present / 20_000) | 1; i < values.Length; i += stride)
            yield return values[i];
    }
}
