using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Maps;

/// <summary>
/// Writes a copy of a layer with its fields levelled, and with what was subtracted from each in a column of its own.
/// </summary>
/// <param name="corrections">For each field and point, on the scale that the field was levelled on.</param>
internal sealed class LevelledLayer(ToolContext context, InputLayer input, Fields fields, double[][] corrections)
{
    private const int PointsPerProgressReport = 4096;

    private readonly Column[] _correctionColumns = Array.ConvertAll(fields.All, field =>
        MapColumns.Correction(field.Column, field.IsLogarithmic)
    );

    /// <summary>Reads the input once more, and writes every row of it.</summary>
    public void Write(string output)
    {
        LayerInfo layer = Describe(output);
        ILayerWriter writer = context.Outputs.Create(layer);
        int[] correctionPositions = Array.ConvertAll(_correctionColumns, column => layer.IndexOf(column));
        Work work = context.Begin("Writing");
        var row = new Value[layer.Columns.Count];
        int point = 0;
        foreach (Feature feature in input.Read())
        {
            Array.Clear(row);
            feature.Values.CopyTo(row, 0);
            if (feature.Geometry is not null)
            {
                Level(row, point, correctionPositions);
                point++;
                if (point % PointsPerProgressReport == 0)
                    work.Progress!((double)point / fields.Points.Count);
            }
            writer.Add(feature.Position(), row);
        }
    }

    // A levelled column of whole numbers becomes one of real numbers. Models keep their style, and other points show
    // the field.
    private LayerInfo Describe(string output)
    {
        List<Column> columns = [.. input.Info.Columns];
        foreach (Field field in fields.All)
            columns[field.Position] = field.Column with { Type = ColumnType.Real };
        columns.AddRange(_correctionColumns.Where(column => input.Info.IndexOf(column) < 0));

        LayerInfo layer = input.Copy(output) with { Columns = columns };
        if (layer.Is(LayerKind.Models))
            return layer;
        Field first = fields.All[0];
        return layer with
        {
            Style = LayerStyles.ByValue(
                first.Column,
                first.Values.Select(first.Restore),
                logarithmic: first.IsLogarithmic
            ),
        };
    }

    private void Level(Value[] row, int point, int[] correctionPositions)
    {
        for (int index = 0; index < fields.All.Length; index++)
        {
            Field field = fields.All[index];
            if (!double.IsFinite(field.Values[point]))
                continue;

            // An uncorrected value keeps its digits, which going through its logarithm would change.
            double correction = corrections[index][point];
            row[field.Position] =
                correction == 0 ? row[field.Position].Number : field.Restore(field.Values[point] - correction);

            // A second pass adds to the first one's correction.
            Value earlier = row[correctionPositions[index]];
            row[correctionPositions[index]] = correction + (earlier.IsNull ? 0 : earlier.Number);
        }
    }
}
