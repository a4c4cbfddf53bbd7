namespace GisAem.Storage.Coordinates;

/// <summary>
/// Where a system or a shift is meant to be used, in degrees. West is greater than east across the date line.
/// </summary>
internal readonly record struct AreaOfUse(double West, double South, double East, double North)
{
    private const double FullTurn = 360;

    /// <summary>Square degrees, for telling the wider of two areas.</summary>
    public double Size => Width * (North - South);

    private double Width => East - West + (East < West ? FullTurn : 0);

    /// <summary>Whether a position lies in the area, or within a margin of so many degrees around it.</summary>
    public bool Contains(GeographicPosition position, double margin)
    {
        bool inLatitude = position.Latitude >= South - margin && position.Latitude <= North + margin;

        // From 0 to 360, whichever side of the date line the position lies on.
        double eastOfEdge = ((position.Longitude - West + margin) % FullTurn + FullTurn) % FullTurn;
        return inLatitude && eastOfEdge <= Width + 2 * margin;
    }
}
