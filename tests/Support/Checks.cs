namespace GisAem.Tests.Support;

/// <summary>Comparisons of numbers. NaN fails every one of them.</summary>
internal static class Checks
{
    /// <summary>Asserts a bound and logs the figure, which is where the documented accuracies come from.</summary>
    public static void AtMost(double limit, double value, string what)
    {
        Log(limit, value, what);
        Assert.True(value <= limit, $"{what}: {value:G6} is over {limit:G6}");
    }

    /// <inheritdoc cref="AtMost"/>
    public static void AtLeast(double limit, double value, string what)
    {
        Log(limit, value, what);
        Assert.True(value >= limit, $"{what}: {value:G6} is under {limit:G6}");
    }

    /// <summary>Asserts that a value is within a fraction of the expected one.</summary>
    public static void Close(double expected, double actual, double relative) =>
        Within(expected, actual, relative * Math.Abs(expected));

    /// <summary>Asserts that a value is within a distance of the expected one. To xUnit, two NaNs are equal.</summary>
    public static void Within(double expected, double actual, double absolute)
    {
        double distance = Math.Abs(actual - expected);
        Assert.True(
            double.IsFinite(distance) && distance <= absolute,
            $"{actual:G10} is not {expected:G10} ± {absolute:G3}"
        );
    }

    private static void Log(double limit, double value, string what) =>
        TestContext.Current.TestOutputHelper?.WriteLine($"{what}: {value:G4} (limit {limit:G4})");
}
