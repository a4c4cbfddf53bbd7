using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>
/// A section laid flat on the map, hanging to the right of its own path, so that a GIS shows it in place. One direction
/// serves the whole section, which keeps it from folding at the corners of its path.
/// </summary>
internal sealed class HangingSection
{
    private const double MostExaggeration = 50;

    // The room that a section may take: a share of the gap to the next one, or else of the longest path.
    private const double ShareOfSpacing = 0.9;
    private const double LengthOverHeight = 6;

    // The unit vector from the start of the path to its end.
    private readonly double _east;
    private readonly double _north;

    /// <param name="section">It must have some data.</param>
    public HangingSection(Section section, double exaggeration)
    {
        Section = section;
        Exaggeration = exaggeration;
        Levels = section.ShownLevels();
        IReadOnlyList<(double X, double Y)> corners = section.Path.Corners;
        double east = corners[^1].X - corners[0].X;
        double north = corners[^1].Y - corners[0].Y;
        double length = double.Hypot(east, north);
        _east = length > 0 ? east / length : 1;
        _north = length > 0 ? north / length : 0;
    }

    public Section Section { get; }

    /// <summary>Metres on the map for each metre of depth.</summary>
    public double Exaggeration { get; }

    /// <summary>The levels that are shown. The highest lies on the path.</summary>
    public LevelRange Levels { get; }

    /// <summary>The exaggeration at which typical sections just fit between their neighbours.</summary>
    /// <param name="spacing">Metres between their paths; NaN if they do not run side by side.</param>
    public static double ExaggerationToFit(IEnumerable<Section> sections, double spacing, double longestPath)
    {
        double room = double.IsFinite(spacing) ? ShareOfSpacing * spacing : longestPath / LengthOverHeight;
        double height = Robust.Median(
            sections.Select(section => section.ShownLevels()).Select(levels => levels.High - levels.Low)
        );
        return Math.Min(MostExaggeration, Rounding.ToTwoDigits(room / height));
    }

    /// <summary>The easting and northing at which a point of the section is drawn.</summary>
    public (double X, double Y) Place(double distance, double level)
    {
        var (x, y) = Section.Path.At(distance);
        double below = Levels.High - level;
        return (x + _north * below * Exaggeration, y - _east * below * Exaggeration);
    }
}
