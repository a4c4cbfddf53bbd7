using GisAem.FileFormats.Delimited;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Exchange;

/// <summary>Writes any layer of features, or a table, as CSV.</summary>
internal static class FeatureExport
{
    /// <summary>
    /// Points lead with easting and northing, other shapes with well-known text. Returns the number of rows.
    /// </summary>
    public static long WriteCsv(InputLayer layer, string path, OutputFiles files)
    {
        LayerShape shape = layer.Info.Shape;
        List<Column> columns = CarriedColumns.After(GeometryColumns(shape), layer.Info.Columns);
        using TextWriter writer = files.CreateText(path);
        CsvWriter.WriteRow(writer, columns.Select(column => (Value)column.Name));

        long rows = 0;
        foreach (Feature feature in layer.Read())
        {
            CsvWriter.WriteRow(writer, GeometryCells(feature, shape).Concat(feature.Values));
            rows++;
        }
        return rows;
    }

    private static Column[] GeometryColumns(LayerShape shape) =>
        shape switch
        {
            LayerShape.Table => [],
            LayerShape.Points => [PositionColumns.Easting, PositionColumns.Northing],
            _ => [PositionColumns.WellKnownText],
        };

    private static Value[] GeometryCells(Feature feature, LayerShape shape) =>
        shape switch
        {
            LayerShape.Table => [],
            LayerShape.Points => feature.Position() is { } point ? [point.X, point.Y] : [Value.Null, Value.Null],
            _ => [feature.Geometry?.AsText()],
        };
}
