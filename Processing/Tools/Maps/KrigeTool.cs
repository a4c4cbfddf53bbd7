using GisAem.GeoEngine;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Maps;

internal sealed class KrigeTool()
    : Tool(
        "krige",
        "Krige",
        ToolGroup.Maps,
        "Estimates a field by ordinary kriging, on a grid or at points, with its variance. Whatever is not given of the variogram is fitted. On a logarithmic scale the variance is in decades squared.",
        [
            Common.Workspace,
            Input,
            Field,
            Output,
            MapPlan.Cell,
            At,
            Variogram,
            .. VariogramOptions.Model,
            Neighbours,
            Radius,
            Block,
            ErrorVariance,
            CrossValidate,
            VariogramOptions.Cutoff with
            {
                Advanced = true,
                Help = "The longest distance in the fitted variogram; by default it follows the spacing of the points.",
            },
            VariogramOptions.Width with
            {
                Advanced = true,
            },
            Fields.Scale,
            MapPlan.Blank,
            MapPlan.Extent,
            MapPlan.Crs,
            Common.Where,
            Common.Mask,
        ]
    )
{
    private const int AllUpTo = 500,
        UsualNeighbours = 40;

    private static readonly Option<string> Input = Option.Layer("input", "The points.");
    private static readonly Option<string[]> Field = Fields.Option with { Repeatable = false, Help = "The column." };
    private static readonly Option<string> Output = Option.Output(
        "The grid to write, with its variance as the same name with _variance; or the points, with --at.",
        "kriged"
    );
    private static readonly Option<string?> At = Option.OptionalLayer(
        "at",
        "Estimate at these points instead of on a grid. They gain the columns estimate and variance."
    );
    private static readonly Option<string?> Variogram = Option.OptionalLayer(
        "variogram",
        "A table from the variogram tool, whose model and scale are used.",
        LayerShape.Table
    );
    private static readonly Option<int?> Neighbours = Option.Integer(
        "neighbours",
        $"How many of the nearest points an estimate uses. By default all of up to {AllUpTo} points, or else {UsualNeighbours}."
    ) with
    {
        Minimum = 1,
    };
    private static readonly Option<double?> Radius = Option.Number(
        "radius",
        "Use only points within this distance; where there is none, the estimate is empty."
    ) with
    {
        Unit = "m",
        Minimum = 1e-3,
    };
    private static readonly Option<double> Block = Option.Number(
        "block",
        "Estimate the mean over a square of this side, instead of the value at a point.",
        0
    ) with
    {
        Unit = "m",
        Minimum = 0,
        Maximum = 1e6,
    };
    private static readonly Option<string?> ErrorVariance = Option.Text(
        "error-variance",
        "A column with each point's own error variance.",
        ParameterKind.Field
    ) with
    {
        Of = "input",
        Advanced = true,
    };
    private static readonly Option<bool> CrossValidate = Option.Flag(
        "cross-validate",
        "Also estimate each point from the others, into the output's name with _validation."
    );

    public override void Run(ToolContext context)
    {
        InputLayer layer = MapPlan.Input(context, Input);
        LayerInfo? kept = context.Get(Variogram) is { } table ? context.Inputs.Layer(Variogram, table).Info : null;
        Fields fields = new(
            context,
            layer,
            usual: kept is null ? ValueScale.Auto : VariogramOptions.KeptScale(context, kept)
        );
        if (fields.Columns.Length > 1)
        {
            throw new InputException(
                $"--field names {fields.Columns.Length} columns; krige takes one. For several, use grid with --gridding kriging."
            );
        }
        int[] present = [.. Enumerable.Range(0, fields.Points.Count).Where(i => double.IsFinite(fields.Values[0][i]))];
        PointSet points = fields.Points.Subset(present);
        double[] values = Array.ConvertAll(present, i => fields.Values[0][i]);
        double[]? errors =
            context.Get(ErrorVariance) is { } column && layer.ReadFields([layer.Column(column)]).Fields[0] is var all
                ? Array.ConvertAll(present, i => all[i])
                : null;
        if (errors?.Any(error => error < 0) == true)
        {
            throw new InputException(
                $"--error-variance: the column '{context.Get(ErrorVariance)}' has negative values."
            );
        }
        MapPlan? map = context.Get(At) is null
            ? new(context, layer, points, blankByDefault: context.Get(Radius) is null)
            : null;
        KrigingPlan plan = Plan(context, points, values, kept);
        Work work = context.Begin("Kriging");
        Kriging kriging = new(points, plan, errors);
        context.Summary["merged"] = kriging.Merged;
        if (kriging.Merged > 0)
            context.Note($"{kriging.Merged:N0} points share their place with another, and were merged with it.");
        if (map is not null)
        {
            WriteGrids(context, map, fields, kriging.On(map.Geometry, map.Kept(), [values], work));
        }
        else
        {
            WritePoints(context, context.Inputs.Layer(At, context.Get(At)!, layer.Crs), fields, targets =>
                kriging.At(targets, [values], work)
            );
        }
        if (context.Get(CrossValidate))
        {
            Validate(
                context,
                layer,
                fields,
                points,
                values,
                new(points, plan with { Block = 0, Neighbours = Math.Min(plan.Neighbours, 100) }, errors)
            );
        }
    }

    private static KrigingPlan Plan(ToolContext context, PointSet points, double[] values, LayerInfo? kept)
    {
        int neighbours = Math.Min(
            points.Count,
            context.Get(Neighbours) ?? (points.Count <= AllUpTo ? AllUpTo : UsualNeighbours)
        );
        if (neighbours > Limits.KrigingNeighbours)
        {
            throw new InputException(
                $"--neighbours is {neighbours:N0}; the limit is {Limits.KrigingNeighbours:N0}. More than about 50 seldom changes an estimate."
            );
        }
        VariogramFit fit = VariogramOptions.Fit(context);
        VariogramModel model = kept is not null
            ? VariogramOptions.Kept(kept)
            : fit.Given
                ?? fit.To(
                    VariogramOptions.Measure(
                        context,
                        points,
                        values,
                        Sampling.Measure(points) is { IsSingleLine: false } s && 15 * s.Across < s.Extent / 3
                            ? 15 * s.Across
                            : null
                    )
                );
        VariogramOptions.Report(context, model);
        return new(model, neighbours, context.Get(Radius) ?? double.PositiveInfinity, context.Get(Block));
    }

    private static void WriteGrids(
        ToolContext context,
        MapPlan map,
        Fields fields,
        (Grid[] Estimates, Grid Variance) kriged
    )
    {
        context.Begin("Writing");
        fields.WriteGrids(map, context.Get(Output), kriged.Estimates);
        map.Write(
            context.Get(Output),
            "variance",
            fields.IsLogarithmic(0) ? "decades²" : null,
            kriged.Variance,
            Ramp.Magma
        );
    }

    private static void WritePoints(
        ToolContext context,
        InputLayer targets,
        Fields fields,
        Func<PointSet, (double[][] Estimates, double[] Variances)> krige
    )
    {
        var (estimates, variances) = krige(targets.ReadPoints([], _ => { }));
        Column estimate = ColumnNames.Real("estimate", fields.Columns[0].Unit);
        double[] restored = [.. estimates[0].Select(value => fields.Restore(0, value))];
        LayerInfo output = Parts.Of(context.Get(Output), null, LayerShape.Points, "points", targets.Crs) with
        {
            Style = LayerStyles.ByValue(estimate, restored, logarithmic: fields.IsLogarithmic(0)),
        };
        int next = 0;
        new Sheet<(Feature Row, int Index)>()
            .Add(estimate, target => target.Index < 0 ? double.NaN : restored[target.Index])
            .Real("variance", null, target => target.Index < 0 ? double.NaN : variances[target.Index])
            .Carry(targets.Info.Columns, target => target.Row.Values)
            .Write(context, output, targets.Read().Select(row => (row, row.Geometry is null ? -1 : next++)), target =>
                InputLayer.Position(target.Row)
            );
    }

    private static void Validate(
        ToolContext context,
        InputLayer layer,
        Fields fields,
        PointSet points,
        double[] values,
        Kriging kriging
    )
    {
        var (estimates, variances) = kriging.At(points, [values], context.Begin("Cross-validating"), leaveOut: true);
        double[] scores = [.. values.Select((value, i) => (value - estimates[0][i]) / Math.Sqrt(variances[i]))];
        Column score = ColumnNames.Real("z_score");
        new Sheet<int>()
            .Real("observed", fields.Columns[0].Unit, i => fields.Restore(0, values[i]))
            .Real("estimate", fields.Columns[0].Unit, i => fields.Restore(0, estimates[0][i]))
            .Real("variance", null, i => variances[i])
            .Add(score, i => scores[i])
            .Write(
                context,
                Parts.Of(context.Get(Output), "validation", LayerShape.Points, "validation", layer.Crs) with
                {
                    Style = LayerStyles.ByValue(score, scores, Ramp.Diverging),
                },
                Enumerable.Range(0, points.Count),
                points.PointAt
            );
        var (fit, spread) = (Agreement.Of(values, estimates[0]), Agreement.Of(new double[scores.Length], scores).Rms);
        context.Note(
            $"Cross-validation: rms error {fit.Rms:G3}, bias {fit.Bias:G2}, correlation {fit.Correlation:F3}. Errors are {spread:F2} times their stated size; 1 is right."
        );
        context.Report("validation", fit);
        context.Report("validation_z_rms", spread);
    }
}
