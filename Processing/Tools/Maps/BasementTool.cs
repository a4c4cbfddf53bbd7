using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Maps;

internal sealed class BasementTool()
    : Tool(
        "basement",
        "Depth to basement",
        ToolGroup.Maps,
        "Picks the depth below which conductivity stays under a threshold, filters it along the lines, and makes grids and contours. Given bores with a known depth, it finds the best threshold itself.",
        [
            Common.Workspace,
            ModelLayer.Input,
            Output,
            Threshold,
            Polarity,
            Bores,
            Field,
            Radius,
            Median,
            Mean,
            Surface,
            Interval,
            .. MapPlan.Options,
            Common.Where,
            Common.Mask,
        ]
    )
{
    private const double UsualThreshold = 0.1,
        ReportSpacing = 200;

    private static readonly Option<string> Output = Option.Output(
        "The picks to write. Grids and contours add _depth, _elevation and _contours.",
        "basement"
    );
    private static readonly Option<double?> Threshold = Option.Number(
        "threshold",
        $"The conductivity that parts cover from basement; by default the best for the bores, or else {UsualThreshold}."
    ) with
    {
        Unit = "S/m",
        Minimum = 1e-6,
        Maximum = 100,
    };
    private static readonly Option<string> Polarity = Option.Choice(
        "polarity",
        "What the base is like: resistive rock, or conductive clay or saline water.",
        "resistive",
        "conductive"
    );
    private static readonly Option<string?> Bores = Option.OptionalLayer(
        "boreholes",
        "Any points with a known depth to basement."
    );
    private static readonly Option<string> Field = Option.RequiredText(
        "field",
        "The bores' column with that depth.",
        ParameterKind.Field
    ) with
    {
        Required = false,
        Default = BasementLayers.Depth,
        Of = "boreholes",
    };
    private static readonly Option<double> Radius = Option.Number(
        "radius",
        "Bores farther than this from a sounding are not used.",
        250
    ) with
    {
        Unit = "m",
        Minimum = 0,
        Advanced = true,
    };
    private static readonly Option<double?> Median = Option.Number(
        "median-length",
        "The median filter along the lines; by default 625, or less for lines closer than 200 m. 0 turns it off."
    ) with
    {
        Unit = "m",
        Minimum = 0,
        Advanced = true,
    };
    private static readonly Option<double?> Mean = Option.Number(
        "mean-length",
        "The averaging filter that follows; by default 1,225, or less likewise. 0 turns it off."
    ) with
    {
        Unit = "m",
        Minimum = 0,
        Advanced = true,
    };
    private static readonly Option<string> Surface = Option.Choice(
        "smooth-by",
        "What the filters act on: elevation, unless the picks plainly follow the ground.",
        "auto",
        "elevation",
        "depth"
    ) with
    {
        Advanced = true,
    };
    private static readonly Option<double?> Interval = Option.Number(
        "contours",
        "The contour interval; by default a round tenth of the relief."
    ) with
    {
        Unit = "m",
        Minimum = 1e-3,
        Advanced = true,
    };

    public override void Run(ToolContext context)
    {
        InputLayer layer = MapPlan.Input(context, ModelLayer.Input);
        ModelSet models = ModelLayer.Read(layer);
        FlightLine[] stretches = [.. models.Lines().SelectMany(line => line.Stretches())];
        Sampling sampling = Sampling.Measure(models.Points);

        // Scattered soundings without line names have no order to filter along.
        double share =
            sampling.HasLines || sampling.IsSingleLine || models.Models[0].Line is not null
                ? double.MinNumber(1, sampling.Across / ReportSpacing)
                : 0;
        Basement basement = new(
            context.Get(Threshold) ?? UsualThreshold,
            context.Get(Polarity) == "conductive",
            context.Get(Median) ?? 625 * share,
            context.Get(Mean) ?? 1225 * share
        );
        Basement draped = basement with { FollowsGround = true };
        if (
            context.Get(Surface) == "depth"
            || (
                context.Get(Surface) == "auto"
                && draped.Movement(models, stretches) < 0.5 * basement.Movement(models, stretches) - 0.25
            )
        )
        {
            basement = draped;
            context.Note(
                "The filters act on the picks' depth, which follows the ground, rather than on their elevation."
            );
        }
        BasementLayers layers = new(context, layer, context.Get(Output));
        if (context.Get(Bores) is { } bores)
        {
            basement = Calibrate(
                context,
                basement,
                models,
                stretches,
                context.Inputs.Layer(Bores, bores, layer.Crs),
                layers
            );
        }

        double[] depths = basement.Depths(models, stretches, context.Begin("Picking"));
        int picked = depths.Count(double.IsFinite);
        if (picked == 0)
        {
            throw new InputException(
                $"No model stays {(basement.Conductive ? "above" : "below")} {basement.Threshold:G3} S/m down to its depth of investigation. Try another --threshold or --polarity."
            );
        }
        context.Note(
            $"Threshold {basement.Threshold:G3} S/m, filters of {basement.MedianLength:F0} and {basement.MeanLength:F0} m: picks at {picked:N0} of {depths.Length:N0} soundings, with a median depth of {Robust.Median(depths):F1} m."
        );
        if (Robust.Median(depths) == 0)
        {
            context.Warn(
                "At most soundings the whole model lies beyond the threshold, so the basement is at the surface. Try another --threshold."
            );
        }
        (context.Summary["threshold"], context.Summary["picked"]) = (basement.Threshold, picked);
        layers.WritePoints(models, basement, depths);
        layers.WriteGrids(models, depths, context.Get(Interval));
    }

    private static Basement Calibrate(
        ToolContext context,
        Basement basement,
        ModelSet models,
        FlightLine[] stretches,
        InputLayer source,
        BasementLayers layers
    )
    {
        int column = source.Column(context.Get(Field), "which --field names as the known depth");
        SoundingIndex index = new(models);
        var bores = source
            .Read()
            .Select(row => (Row: row, Depth: row.Values[column].Number))
            .Select(bore =>
                (
                    bore.Row,
                    bore.Depth,
                    Sounding: bore.Depth >= 0 && InputLayer.Position(bore.Row) is { } at
                        ? index.Nearest(at.X, at.Y, context.Get(Radius))
                        : null
                )
            )
            .ToArray();
        var used = bores.Where(bore => bore.Sounding is not null).ToArray();
        if (used.Length < 2)
        {
            throw new InputException(
                $"{used.Length} of the {bores.Length} bores in '{source.Name}' have a depth, counted positive downward, and lie within {context.Get(Radius):F0} m of a model; two are needed. Raise --radius, or give --threshold without --boreholes."
            );
        }
        double[] known = [.. used.Select(bore => bore.Depth)];
        BasementCalibration calibration = new(
            basement,
            context.Get(Threshold) is null,
            models,
            stretches,
            [.. used.Select(bore => bore.Sounding!.Value.Index)],
            known,
            context.Begin("Trying thresholds")
        );
        var (fit, validated) = (calibration.FitOf(calibration.Best), Agreement.Of(known, calibration.CrossValidated));
        context.Note(
            $"At {fit.Count} bores the rms error is {fit.Rms:F1} m, the bias {fit.Bias:F1} m and the correlation {fit.Correlation:F2}. With each bore left out in turn, the rms error is {validated.Rms:F1} m."
        );
        context.Report("fit", fit);
        context.Report("validation", validated);
        layers.WriteCalibration(calibration, bores, source);
        return basement with { Threshold = calibration.Thresholds[calibration.Best] };
    }
}
