using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Import;

/// <summary>A log as its file gives it, in metres and S/m. A number that the file lacks is NaN.</summary>
/// <param name="Curve">The name of the curve that was read; null if the file has none that will do.</param>
internal sealed record RawLog(
    string Id,
    string File,
    string? Curve,
    double Easting,
    double Northing,
    double Elevation,
    LogReading[] Readings
)
{
    /// <summary>Null if its position is not known.</summary>
    public Point? Collar => double.IsFinite(Easting + Northing) ? new Point(Easting, Northing) : null;
}

/// <summary>One reading of a log.</summary>
/// <param name="Conductivity">Not above zero if the file's value is not, in which case its size means nothing.</param>
internal readonly record struct LogReading(double Depth, double Conductivity);
