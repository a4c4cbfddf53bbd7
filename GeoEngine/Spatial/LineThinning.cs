namespace GisAem.GeoEngine.Spatial;

/// <summary>Chooses soundings at least some distance apart along each line, as they stream by.</summary>
/// <param name="spacing">Metres.</param>
internal sealed class LineThinning(double spacing)
{
    private readonly Dictionary<string, (double Easting, double Northing)> _lastByLine = [];

    /// <summary>
    /// Whether the next sounding is far enough from the last that was taken on its line, and so is taken.
    /// </summary>
    public bool Takes(string line, double easting, double northing)
    {
        // Soundings that are just the spacing apart must not be lost to rounding.
        const double Tolerance = 1e-6;
        bool isNear =
            _lastByLine.TryGetValue(line, out var last)
            && double.Hypot(easting - last.Easting, northing - last.Northing) < spacing - Tolerance;
        if (!isNear)
            _lastByLine[line] = (easting, northing);
        return !isNear;
    }
}
