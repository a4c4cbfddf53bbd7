using GisAem.FileFormats.Csv;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Exchange;

internal static class FeatureExport
{
    /// <summary>Points lead with easting and northing, other shapes with well-known text.</summary>
    public static void Csv(ToolContext context, InputLayer layer, string path)
    {
        string[] place = layer.Info.Shape switch
        {
            LayerShape.Table => [],
            LayerShape.Points => ["easting", "northing"],
            _ => ["wkt"],
        };
        using TextWriter writer = context.Outputs.CreateText(path);
        CsvWriter.WriteRow(
            writer,
            ColumnNames.Join(place.Select(ColumnNames.Text), layer.Info.Columns).Select(column => (Value)column.Name)
        );
        long rows = 0;
        foreach (Feature feature in layer.Read())
        {
            Value[] position =
                place.Length == 2
                    ? [InputLayer.Position(feature)?.X ?? double.NaN, InputLayer.Position(feature)?.Y ?? double.NaN]
                : place.Length == 1 ? [feature.Geometry?.AsText()]
                : [];
            CsvWriter.WriteRow(writer, position.Concat(feature.Values));
            rows++;
        }
        context.Summary["rows"] = rows;
    }
}
