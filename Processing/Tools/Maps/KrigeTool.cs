using GisAem.GeoEngine;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Maps;

/// <summary>Estimates a field by ordinary kriging, on a grid or at points.</summary>
internal sealed class KrigeTool : Tool<KrigeTool.Settings>
{
    private static readonly Option<LayerSource> Input = Option.Layer("input", "The points.");

    private static readonly Option<string> Output = Option.Output(
        "The grid to write, with its variance as the same name with _variance; or the points, with --at.",
        "kriged"
    );

    private static readonly Option<LayerSource?> At = Option.OptionalLayer(
        "at",
        "Estimate at these points instead of on a grid. They gain the columns estimate and variance."
    );

    private static readonly Option<LayerSource?> Variogram = Option.OptionalLayer(
        "variogram",
        "A table from the variogram tool, whose model and scale are used.",
        LayerShape.Table
    );

    private static readonly Option<int?> Neighbours = Option.Integer(
        "neighbours",
        $"How many of the nearest points an estimate uses. By default all of up to {KrigingDefaults.AllPointsUpTo} "
            + $"points, or else {KrigingDefaults.Neighbours}."
    ) with
    {
        Minimum = 1,
    };

    private static readonly Option<double?> Radius = Option.Number(
        "radius",
        "Use only points within this distance; where there is none, the estimate is empty."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1e-3,
    };

    private static readonly Option<double> Block = Option.Number(
        "block",
        "Estimate the mean over a square of this side, instead of the value at a point.",
        0
    ) with
    {
        Unit = Units.Metres,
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

    private static readonly Option<double?> Cutoff = VariogramOptions.Cutoff with
    {
        Advanced = true,
        Help = "The longest distance in the fitted variogram; by default it follows the spacing of the points.",
    };

    private static readonly Option<double?> Width = VariogramOptions.Width with { Advanced = true };

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "krige",
            Title = "Krige",
            Group = ToolGroup.Maps,
            Help =
                "Estimates a field by ordinary kriging, on a grid or at points, with its variance. "
                + "Whatever is not given of the variogram is fitted. "
                + "On a logarithmic scale the variance is in decades squared.",
            Options =
            [
                CommonOptions.Workspace,
                Input,
                FieldOptions.OneField,
                Output,
                MapOptions.Cell,
                At,
                Variogram,
                .. VariogramOptions.Model,
                Neighbours,
                Radius,
                Block,
                ErrorVariance,
                CrossValidate,
                Cutoff,
                Width,
                FieldOptions.Scale,
                MappedModels.KeepFlaggedOption,
                MapOptions.Blank,
                MapOptions.Extent,
                MapOptions.Crs,
                CommonOptions.Where,
                CommonOptions.Mask,
            ],
        };

    protected override Settings Bind(Arguments arguments)
    {
        // A radius already leaves the far cells empty, so with one nothing more is blanked unless the user asks.
        double? radius = arguments.Get(Radius);
        GridChoices grid = new()
        {
            Cell = arguments.Get(MapOptions.Cell),
            Blanking = arguments.Get(MapOptions.Blank) ?? (radius is null ? null : 0),
            Extent = MapOptions.BindExtent(arguments),
        };
        return new Settings(
            Input: MapOptions.BindInput(arguments, Input),
            Field: FieldOptions.Bind(arguments),
            Output: arguments.Get(Output),
            Grid: grid,
            At: arguments.Get(At),
            Variogram: arguments.Get(Variogram),
            Fit: VariogramOptions.BindModel(arguments),
            Bins: VariogramOptions.BindBins(arguments),
            Neighbours: arguments.Get(Neighbours),
            Radius: radius ?? double.PositiveInfinity,
            Block: arguments.Get(Block),
            ErrorVariance: arguments.Get(ErrorVariance),
            CrossValidate: arguments.Get(CrossValidate)
        );
    }

    protected override void Run(Settings settings, ToolContext context)
    {
        InputLayer layer = context.Inputs.Main(settings.Input).InMetres();
        LayerInfo? table = settings.Variogram is null ? null : context.Inputs.Layer(settings.Variogram).Info;
        Fields fields = new(
            layer,
            table is null ? settings.Field : settings.Field with { Scale = ScaleOf(table, settings) }
        );
        if (fields.All is not [Field field])
        {
            throw new InputException(
                $"--field names {fields.All.Length} columns; krige takes one. "
                    + "For several, use grid with --gridding kriging."
            );
        }

        int[] present = [.. Enumerable.Range(0, fields.Points.Count).Where(i => double.IsFinite(field.Values[i]))];
        PointSet points = fields.Points.Subset(present);
        double[] values = Array.ConvertAll(present, i => field.Values[i]);
        double[]? errors = settings.ErrorVariance is null ? null : ReadErrors(layer, settings.ErrorVariance, present);
        MapMaker? map = settings.At is null ? new MapMaker(context, layer, points, settings.Grid) : null;
        KrigingPlan plan = Plan(settings, context, points, values, table);

        Work work = context.Begin("Kriging");
        Kriging kriging = new(points, plan, errors);
        context.Summary.Set("merged", kriging.Merged);
        if (kriging.Merged > 0)
            context.Note($"{kriging.Merged:N0} points share their place with another, and were merged with it.");

        KrigedLayers layers = new(context, fields, values, settings.Output);
        if (map is not null)
            layers.WriteGrids(kriging, map, work);
        else
            layers.WritePoints(kriging, context.Inputs.Layer(settings.At!, layer.Crs), work);
        if (settings.CrossValidate)
        {
            layers.WriteValidation(
                CrossValidation.Of(points, values, plan, errors, context.Begin("Cross-validating")),
                points,
                layer.Crs
            );
        }
    }

    // The scale that a stored model's sill is on. Other options may not contradict that model.
    private static ValueScale ScaleOf(LayerInfo table, Settings settings)
    {
        ValueScale scale = VariogramTable.IsLogarithmic(table) ? ValueScale.Log : ValueScale.Linear;
        if (settings.Field.Scale != ValueScale.Auto && settings.Field.Scale != scale)
        {
            throw new InputException(
                $"'{table.Name}' was measured with --scale {EnumWord.Of(scale)}. "
                    + "Leave out --scale, or measure it again."
            );
        }

        VariogramFit nothingGiven = new();
        bool repeatsStoredShape =
            settings.Fit.Shape is { } shape
            && settings.Fit == (nothingGiven with { Shape = shape })
            && EnumWord.Of(shape) == table.Text(VariogramColumns.ShapeProperty);
        if (settings.Fit != nothingGiven && !repeatsStoredShape)
        {
            throw new InputException(
                "--variogram gives the whole model. Leave it out to set --model, --sill, --range, --nugget, "
                    + "--azimuth or --anisotropy, or give those to the variogram tool."
            );
        }
        return scale;
    }

    private static double[] ReadErrors(InputLayer layer, string column, int[] present)
    {
        double[] all = layer.ReadFields([layer.Require(column)]).Fields[0];
        double[] errors = Array.ConvertAll(present, i => all[i]);
        if (errors.Any(error => error < 0))
            throw new InputException($"--error-variance: the column '{column}' has negative values.");
        return errors;
    }

    private static KrigingPlan Plan(
        Settings settings,
        ToolContext context,
        PointSet points,
        double[] values,
        LayerInfo? table
    )
    {
        int neighbours = Math.Min(points.Count, settings.Neighbours ?? KrigingDefaults.NeighboursFor(points.Count));
        if (neighbours > Limits.KrigingNeighbours)
        {
            throw new InputException(
                $"--neighbours is {neighbours:N0}; the limit is {Limits.KrigingNeighbours:N0}. "
                    + "More than about 50 seldom changes an estimate."
            );
        }

        VariogramModel? model = table is null ? settings.Fit.Given : VariogramTable.ModelOf(table);
        if (model is null)
        {
            BinSettings bins = settings.Bins with
            {
                Cutoff = settings.Bins.Cutoff ?? KrigingDefaults.CutoffForKriging(points),
            };
            model = settings.Fit.To(Variograms.Measure(context, bins, points, values));
        }
        Variograms.Report(context, model);
        return new KrigingPlan(model, neighbours, settings.Radius, settings.Block);
    }

    /// <param name="At">Null kriges a grid.</param>
    /// <param name="Variogram">A table that gives the whole model, in place of <paramref name="Fit"/>.</param>
    internal sealed record Settings(
        InputSettings Input,
        FieldSettings Field,
        string Output,
        GridChoices Grid,
        LayerSource? At,
        LayerSource? Variogram,
        VariogramFit Fit,
        BinSettings Bins,
        int? Neighbours,
        double Radius,
        double Block,
        string? ErrorVariance,
        bool CrossValidate
    );
}
