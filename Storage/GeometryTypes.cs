namespace GisAem.Storage;

/// <summary>Relates the shape of a layer to the names of geometry types in Simple Features.</summary>
internal static class GeometryTypes
{
    /// <summary>The shape of a layer that is declared with this type, in any letter case.</summary>
    public static LayerShape ShapeOf(string geometryType) =>
        geometryType.ToUpperInvariant() switch
        {
            "POINT" or "MULTIPOINT" => LayerShape.Points,
            "LINESTRING" or "MULTILINESTRING" => LayerShape.Lines,
            "POLYGON" or "MULTIPOLYGON" => LayerShape.Polygons,
            _ => LayerShape.Mixed,
        };

    /// <summary>The type to declare for a layer, given the types of the geometries that were written to it.</summary>
    public static string ToDeclare(LayerShape shape, IReadOnlyCollection<string> written)
    {
        if (shape == LayerShape.Mixed || written.Count > 1)
            return "GEOMETRY";
        if (written.Count == 1)
            return written.Single().ToUpperInvariant();

        return shape switch
        {
            LayerShape.Points => "POINT",
            LayerShape.Lines => "LINESTRING",
            _ => "POLYGON",
        };
    }
}
