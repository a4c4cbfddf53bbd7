namespace GisAem.GeoEngine.Interpretation;

/// <summary>
/// An interval between two depths, or between two elevations; <paramref name="Top"/> is the upper either way.
/// </summary>
internal readonly record struct Slice(double Top, double Bottom, bool ByElevation)
{
    public double Thickness => Math.Abs(Bottom - Top);

    /// <summary>
    /// The slices between some boundaries, from the top down. Boundaries are taken to the centimetre, in any order.
    /// </summary>
    public static Slice[] Between(IEnumerable<double> boundaries, bool byElevation)
    {
        IEnumerable<double> distinct = boundaries.Select(value => Math.Round(value, 2)).Distinct();
        double[] downward = [.. distinct.OrderBy(value => byElevation ? -value : value)];
        return [.. downward.Zip(downward.Skip(1), (top, bottom) => new Slice(top, bottom, byElevation))];
    }

    /// <summary>Its depths below ground of some elevation; negative in the air.</summary>
    public (double Top, double Bottom) Depths(double ground) =>
        ByElevation ? (ground - Top, ground - Bottom) : (Top, Bottom);
}
