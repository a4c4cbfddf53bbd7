using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>A bore with its description of the ground. Positions are in metres.</summary>
/// <param name="Elevation">Of the collar; NaN if it is not known.</param>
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

    /// <summary>Where some bores are.</summary>
    public static PointSet Collars(IEnumerable<Borehole> bores)
    {
        Borehole[] all = [.. bores];
        return new PointSet(Array.ConvertAll(all, bore => bore.Easting), Array.ConvertAll(all, bore => bore.Northing));
    }
}

/// <summary>A stretch of a bore that is described as one material, in metres below the ground.</summary>
/// <param name="Code">A symbol or a description, as the driller or the database gave it.</param>
internal readonly record struct LithologyInterval(double Top, double Bottom, string? Code)
{
    public double Thickness => Bottom - Top;
}
