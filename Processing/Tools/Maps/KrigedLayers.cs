using GisAem.GeoEngine;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Maps;

/// <summary>
/// Kriges one field onto a grid or onto points, or from its own points in turn, and writes the result.
/// </summary>
/// <param name="values">The field at the points that the kriging was made of.</param>
internal sealed class KrigedLayers(ToolContext context, Fields fields, double[] values, string output)
{
    private readonly Field _field = fields.All[0];

    /// <summary>A grid of estimates, and one of their variance.</summary>
    public void WriteGrids(Kriging kriging, MapMaker map, Work work)
    {
        var (estimates, variance) = kriging.On(map.Geometry, map.Plan.KeptCells(), [values], work);
        context.Begin("Writing");
        fields.WriteGrids(map, output, estimates);
        string? unit = _field.IsLogarithmic ? Units.DecadesSquared : null;
        map.Write(map.Describe(LayerKind.Variance, output, "variance", unit), variance, Ramp.Magma);
    }

    /// <summary>
    /// A copy of some points, with an estimate and its variance at each. Those with no position get nulls.
    /// </summary>
    public void WritePoints(Kriging kriging, InputLayer targets, Work work)
    {
        var (estimates, variances) = kriging.At(targets.ReadPoints(columns: [], _ => { }), [values], work);
        double[] restored = Array.ConvertAll(estimates[0], _field.Restore);
        Column estimate = MapColumns.Estimate(_field.Column);

        Sheet<Target> sheet = new() { Geometry = target => target.Row.Position() };
        sheet.Add(estimate, target => target.Point is { } point ? restored[point] : Value.Null);
        sheet.Add(MapColumns.Variance, target => target.Point is { } point ? variances[point] : Value.Null);
        sheet.Carry(targets.Info.Columns, target => target.Row.Values);
        string style = LayerStyles.ByValue(estimate, restored, logarithmic: _field.IsLogarithmic);
        sheet.Write(
            context.Outputs,
            LayerKind.Points.Main(output, targets.Crs) with
            {
                Style = style,
            },
            Numbered(targets)
        );
    }

    /// <summary>Each point with its estimate from the others, and a report of how well those agree.</summary>
    public void WriteValidation(CrossValidation validation, PointSet points, CoordinateSystem? crs)
    {
        Sheet<int> sheet = new() { Geometry = points.PointAt };
        sheet.Add(MapColumns.Observed(_field.Column), i => _field.Restore(validation.Observed[i]));
        sheet.Add(MapColumns.Estimate(_field.Column), i => _field.Restore(validation.Estimates[i]));
        sheet.Add(MapColumns.Variance, i => validation.Variances[i]);
        sheet.Add(MapColumns.ZScore, i => validation.Scores[i]);
        string style = LayerStyles.ByValue(MapColumns.ZScore, validation.Scores, Ramp.Diverging);
        sheet.Write(
            context.Outputs,
            LayerKind.Validation.PartOf(output, "validation", crs) with
            {
                Style = style,
            },
            Enumerable.Range(0, points.Count)
        );

        Agreement fit = validation.Agreement;
        context.Note(
            $"Cross-validation: rms error {fit.Rms:G3}, bias {fit.Bias:G2}, correlation {fit.Correlation:F3}. "
                + $"Errors are {validation.ScoreRms:F2} times their stated size; 1 is right."
        );
        context.Summary.Set("validation", fit);
        context.Summary.Set("validation_z_rms", validation.ScoreRms);
    }

    private static IEnumerable<Target> Numbered(InputLayer targets)
    {
        int nextPoint = 0;
        foreach (Feature row in targets.Read())
            yield return new Target(row, row.Geometry is null ? null : nextPoint++);
    }

    /// <param name="Point">Its place among the rows that have a position.</param>
    private sealed record Target(Feature Row, int? Point);
}
