using GisAem.GeoEngine.Spatial;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Layers;

/// <summary>Goes between the engine's plain coordinates and the geometries of layers.</summary>
internal static class Shapes
{
    /// <summary>Where a feature is: its point, or the centroid of another shape. Null if it has no geometry.</summary>
    public static Point? Position(this Feature feature) => feature.Geometry as Point ?? feature.Geometry?.Centroid;

    /// <summary>One of the points, as a geometry.</summary>
    public static Point PointAt(this PointSet points, int index) =>
        new(points.Eastings[index], points.Northings[index]);

    /// <summary>The coordinates of some point geometries.</summary>
    public static PointSet ToPointSet(IReadOnlyCollection<Point> points) =>
        new([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)]);

    /// <summary>A line through some corners.</summary>
    public static LineString Line(IEnumerable<(double X, double Y)> corners) =>
        new([.. corners.Select(corner => new Coordinate(corner.X, corner.Y))]);
}
