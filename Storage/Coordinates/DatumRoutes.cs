namespace GisAem.Storage.Coordinates;

/// <summary>The ways from one datum to another: by one EPSG shift, or else by two through WGS 84.</summary>
/// <param name="source">The EPSG code of the geographic system to start from.</param>
/// <param name="target">That of the system to reach.</param>
internal sealed class DatumRoutes(int source, int target)
{
    // Degrees. A little slack takes in coasts and borders, where the nearest shift is better than none.
    private const double Slack = 2;

    // Each has the most accurate first.
    private readonly DatumShift[] _direct = EpsgTables.ShiftsBetween(source, target);
    private readonly DatumShift[] _toWgs84 = EpsgTables.ShiftsBetween(source, CoordinateSystem.Wgs84);
    private readonly DatumShift[] _fromWgs84 = EpsgTables.ShiftsBetween(CoordinateSystem.Wgs84, target);

    /// <summary>The shifts to apply in turn to a position; null if none is known there.</summary>
    public DatumShift[]? At(GeographicPosition position) => Within(margin: 0, position) ?? Within(Slack, position);

    private DatumShift[]? Within(double margin, GeographicPosition position)
    {
        Predicate<DatumShift> covers = shift => shift.Area.Contains(position, margin);
        if (Array.Find(_direct, covers) is { } direct)
            return [direct];
        if (Array.Find(_toWgs84, covers) is { } first && Array.Find(_fromWgs84, covers) is { } second)
            return [first, second];
        return null;
    }
}
