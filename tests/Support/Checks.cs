using System.Globalization;
using System.Text.Json;
using CsCheck;
using GisAem.GeoEngine.Numerics;

namespace GisAem.Tests.Support;

internal static class Checks
{
    public static double Parse(string text) =>
        text.Length == 0 ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>A plain CSV text, read without the product's own reader.</summary>
    public static Dictionary<string, string>[] ParseCsv(string text)
    {
        string[][] rows =
        [
            .. text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(line => line.Split(',').Select(cell => cell.Trim('"')).ToArray()),
        ];
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    public static double Rms(this IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    public static double Median(this IEnumerable<double> values) => Robust.Median(values);

    public static IEnumerable<double> Minus(this IEnumerable<double> first, IEnumerable<double> second) =>
        first.Zip(second, (a, b) => a - b);

    public static double Correlation(IEnumerable<double> first, IEnumerable<double> second) =>
        MathNet.Numerics.Statistics.Correlation.Pearson(first, second);

    public static double Gaussian(this Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    public static double Number(this JsonElement summary, string key) => summary.GetProperty(key).GetDouble();

    public static string Said(this JsonElement summary) =>
        string.Join(
            '\n',
            summary.GetProperty("notes").EnumerateArray().Concat(summary.GetProperty("warnings").EnumerateArray())
        );

    /// <summary>Asserts a bound and logs the figure, which is where the documented accuracies come from.</summary>
    public static void AtMost(double limit, double value, string what)
    {
        TestContext.Current.TestOutputHelper?.WriteLine($"{what}: {value:G4} (limit {limit:G4})");
        Assert.True(value <= limit, $"{what}: {value:G6} is over {limit:G6}");
    }

    public static void AtLeast(double limit, double value, string what)
    {
        TestContext.Current.TestOutputHelper?.WriteLine($"{what}: {value:G4} (limit {limit:G4})");
        Assert.True(value >= limit, $"{what}: {value:G6} is under {limit:G6}");
    }

    /// <summary>
    /// Checks a property on the same cases in every run; the library's own sampler seeds only its first.
    /// </summary>
    public static void ForSeeded<T>(this Gen<T> cases, int count, Action<T> property)
    {
        PCG random = new(1, 20261218);
        for (int i = 0; i < count; i++)
            property(cases.Generate(random, null, out _));
    }

    public static Gen<T> Any<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    public static void Close(double expected, double actual, double relative) =>
        Assert.True(
            Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            $"{actual:G10} is not {expected:G10} within {relative:G2}"
        );
}
