namespace GisAem.GeoEngine.Boreholes;

/// <summary>Metres below the ground.</summary>
internal readonly record struct LithologyInterval(double Top, double Bottom, string? Code);

/// <param name="Intervals">From the top down, with no overlaps; a gap is undescribed ground.</param>
internal sealed record Borehole(
    string Id,
    double Easting,
    double Northing,
    double Elevation,
    LithologyInterval[] Intervals
)
{
    /// <summary>The standard deviation of its clay fractions; NaN if it is not rated.</summary>
    public double Uncertainty { get; init; } = double.NaN;
}
