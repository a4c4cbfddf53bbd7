namespace GisAem.GeoEngine.Sampling;

/// <summary>The median of a quantity's samples, and the band that holds four fifths of them.</summary>
internal readonly record struct Percentiles(double P10, double Median, double P90)
{
    /// <summary>Sorts the values. They may be infinite, but not NaN.</summary>
    public static Percentiles Of(Span<double> values)
    {
        if (values.IsEmpty)
            return new Percentiles(double.NaN, double.NaN, double.NaN);
        values.Sort();
        return new Percentiles(At(values, 0.1), At(values, 0.5), At(values, 0.9));
    }

    private static double At(ReadOnlySpan<double> sorted, double share) => sorted[(int)(share * sorted.Length)];
}
