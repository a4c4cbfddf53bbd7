namespace GisAem.Tests.Support;

/// <summary>Comparisons of lists of numbers, which must be of one length and have no gaps.</summary>
internal static class Lists
{
    /// <summary>The largest difference, as a fraction of the expected value.</summary>
    public static double WorstRelativeError(double[] expected, double[] actual) =>
        actual.Minus(expected).Zip(expected, (error, value) => error / value).LargestSize();

    /// <summary>Asserts that each value is within a distance of the expected one.</summary>
    public static void AssertWithin(double[] expected, double[] actual, double absolute) =>
        Checks.Within(0, actual.Minus(expected).LargestSize(), absolute);

    /// <summary>Asserts that each value is within a fraction of the expected one.</summary>
    public static void AssertClose(double[] expected, double[] actual, double relative)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
            Checks.Close(expected[i], actual[i], relative);
    }
}
