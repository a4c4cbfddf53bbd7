using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Schema;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Layers;

/// <summary>The layers that one output consists of, and the facts that they carry.</summary>
internal static class Parts
{
    /// <summary>A further layer of an output, named with a suffix. A null suffix gives the output's main layer.</summary>
    public static LayerInfo Of(
        string output,
        string? suffix,
        LayerShape shape,
        string kind,
        CoordinateSystem? crs = null
    ) =>
        new(suffix is null ? output : LayerNames.Member(output, suffix), shape)
        {
            Output = output,
            Kind = kind,
            Crs = crs,
        };

    public static LayerInfo With(this LayerInfo layer, string property, Value value) =>
        value.IsNull
            ? layer
            : layer with
            {
                Properties = new Dictionary<string, string>(layer.Properties) { [property] = value.ToString() },
            };

    /// <summary>NaN if the layer lacks it.</summary>
    public static double Number(this LayerInfo layer, string property) =>
        ((Value)layer.Properties.GetValueOrDefault(property)).Number;

    public static Point PointAt(this PointSet points, int index) =>
        new(points.Eastings[index], points.Northings[index]);

    public static LineString Line(IEnumerable<(double X, double Y)> corners) =>
        new([.. corners.Select(corner => new Coordinate(corner.X, corner.Y))]);
}
