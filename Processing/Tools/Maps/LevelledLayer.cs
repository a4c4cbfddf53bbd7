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

    // For each field that is the median of a posterior's layer, the positions of its P10 and P90, which move with it.
    private readonly int[][] _bandPositions = Array.ConvertAll(fields.All, field => BandOf(input.Info, field.Column));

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

    private static int[] BandOf(LayerInfo layer, Column column)
    {
        int member = ModelColumns.Conductivity.NumberOf(column.Name) - 1;
        Column[] band = member < 0 ? [] : [PosteriorColumns.P10.Member(member), PosteriorColumns.P90.Member(member)];
        return [.. band.Select(edge => layer.IndexOf(edge)).Where(position => position >= 0)];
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
        if (PosteriorLayer.PriorOf(layer) is not null)
        {
            if (input.Location is null && output.Equals(input.Info.Output, StringComparison.OrdinalIgnoreCase))
            {
                throw new InputException(
                    $"Levelling '{input.Name}' in place would lose its samples. Choose another --output."
                );
            }
            context.Note(
                "The bands move with the medians, but samples cannot be levelled. "
                    + $"'{output}' holds ordinary models; make maps of probability from '{input.Name}'."
            );
            layer = PosteriorLayer.WithoutPrior(layer);
        }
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
            double before = row[field.Position].Number;
            row[field.Position] =
                correction == 0 ? row[field.Position].Number : field.Restore(field.Values[point] - correction);

            foreach (int edge in _bandPositions[index])
                row[edge] = row[edge].Number * (row[field.Position].Number / before);

            // A second pass adds to the first one's correction.
            Value earlier = row[correctionPositions[index]];
            row[correctionPositions[index]] = correction + (earlier.IsNull ? 0 : earlier.Number);
        }
    }
}
