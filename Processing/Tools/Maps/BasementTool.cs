using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Maps;

/// <summary>Picks and maps the depth to basement by a threshold of conductivity.</summary>
internal sealed class BasementTool : Tool<BasementTool.Settings>
{
    // With picks at a smaller share of the models, the grids are not a map of the area.
    private const double LeastPickedShare = 0.5;

    // Metres. Filtering elevations leaves a pick at the surface a little below it.
    private const double AtSurface = 0.5;

    private static readonly Option<string> Output = Option.Output(
        "The picks to write. Grids and contours add _depth, _elevation and _contours.",
        "basement"
    );

    private static readonly Option<double?> Threshold = Option.Number(
        "threshold",
        "The conductivity that parts cover from basement; by default the best for the bores, "
            + $"or else {Basement.DefaultThreshold}."
    ) with
    {
        Unit = Units.SiemensPerMetre,
        Minimum = 1e-6,
        Maximum = 100,
    };

    private static readonly Option<BasePolarity> Polarity = Option.Choice<BasePolarity>(
        "polarity",
        "What the base is like: resistive rock, or conductive clay or saline water."
    );

    private static readonly Option<LayerSource?> Bores = Option.OptionalLayer(
        "boreholes",
        "Any points with a known depth to basement."
    );

    private static readonly Option<string> DepthField = Option.RequiredText(
        "field",
        "The bores' column with that depth.",
        ParameterKind.Field
    ) with
    {
        Required = false,
        Default = BasementColumns.Depth.Name,
        Of = "boreholes",
    };

    private static readonly Option<double> Radius = Option.Number(
        "radius",
        "Bores farther than this from a sounding are not used.",
        250
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0,
        Advanced = true,
    };

    private static readonly Option<double?> MedianLength = Option.Number(
        "median-length",
        "The median filter along the lines; by default 625, or less for lines closer than 200 m. 0 turns it off."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0,
        Advanced = true,
    };

    private static readonly Option<double?> MeanLength = Option.Number(
        "mean-length",
        "The averaging filter that follows; by default 1,225, or less likewise. 0 turns it off."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0,
        Advanced = true,
    };

    private static readonly Option<FilteredSurface> SmoothBy = Option.Choice<FilteredSurface>(
        "smooth-by",
        "What the filters act on: elevation, unless the picks plainly follow the ground."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<double?> ContourInterval = Option.Number(
        "contours",
        "The contour interval; by default a round tenth of the relief."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1e-3,
        Advanced = true,
    };

    internal enum BasePolarity
    {
        Resistive,
        Conductive,
    }

    internal enum FilteredSurface
    {
        Auto,
        Elevation,
        Depth,
    }

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "basement",
            Title = "Depth to basement",
            Group = ToolGroup.Maps,
            Help =
                "Picks the depth below which conductivity stays under a threshold, filters it along the lines, "
                + "and makes grids and contours. "
                + "Given bores with a known depth, it finds the best threshold itself. "
                + "From posteriors it also gives P10 and P90 of the depth, and the probability that a basement is "
                + "in reach.",
            Options =
            [
                CommonOptions.Workspace,
                MapOptions.Models,
                Output,
                Threshold,
                Polarity,
                Bores,
                DepthField,
                Radius,
                MedianLength,
                MeanLength,
                SmoothBy,
                ContourInterval,
                .. MappedModels.Options,
                .. MapOptions.All,
                CommonOptions.Where,
                CommonOptions.Mask,
            ],
        };

    public override LayerKind MainKind => LayerKind.Basement;

    protected override Settings Bind(Arguments arguments) =>
        new(
            Input: MapOptions.BindInput(arguments, MapOptions.Models),
            Output: arguments.Get(Output),
            Threshold: arguments.Get(Threshold),
            Polarity: arguments.Get(Polarity),
            Bores: arguments.Get(Bores),
            DepthField: arguments.Get(DepthField),
            Radius: arguments.Get(Radius),
            MedianLength: arguments.Get(MedianLength),
            MeanLength: arguments.Get(MeanLength),
            SmoothBy: arguments.Get(SmoothBy),
            ContourInterval: arguments.Get(ContourInterval),
            Models: MappedModels.Bind(arguments),
            Grid: MapOptions.BindGrid(arguments) with
            {
                StaysInRange = true,
            }
        );

    protected override void Run(Settings settings, ToolContext context)
    {
        InputLayer layer = context.Inputs.Main(settings.Input).InMetres();
        ModelSet models = settings.Models.Read(context, layer);
        MappedModels.WarnOfMissingElevations(context, models, "the basement's elevation");
        double[] thresholds = settings.Threshold is { } given ? [given] : BasementCalibration.SearchedThresholds();
        PosteriorBasement? posterior = PreparePosterior(settings, context, layer, models, thresholds);
        FlightLine[] stretches = models.Stretches();
        Basement basement = ChooseFilters(settings, models, stretches);
        if (basement.FollowsGround)
        {
            context.Note(
                "The filters act on the picks' depth, which follows the ground, rather than on their elevation."
            );
        }

        if (settings.Bores is not null)
        {
            BasementBores bores = new(
                context,
                context.Inputs.Layer(settings.Bores, layer.Crs),
                settings.DepthField,
                settings.Radius,
                models
            );
            basement = basement with
            {
                Threshold = bores.ChooseThreshold(basement, thresholds, stretches, settings.Output, layer.Crs),
            };
        }

        double[] depths = basement.Depths(models, stretches, context.Begin("Picking"));
        ReportPicks(context, basement, depths);
        WarnIfSparse(context, basement, models);
        SampledBasement[]? bands = posterior?.Bands(basement, context.Begin("Finding bands"));
        BasementLayers layers = new(context, layer, models, depths, bands, settings.Output);
        layers.WritePoints(basement);
        layers.WriteGrids(settings.Grid, settings.ContourInterval);
    }

    // Null for ordinary models.
    private static PosteriorBasement? PreparePosterior(
        Settings settings,
        ToolContext context,
        InputLayer layer,
        ModelSet models,
        double[] thresholds
    )
    {
        if (PosteriorSamples.Of(layer) is not { } samples)
            return null;
        double usual = settings.Threshold ?? Basement.DefaultThreshold;
        bool searches = settings.Bores is not null && settings.Threshold is null;
        if (!searches)
            samples.RequireWithinPrior(Threshold, usual);

        PosteriorBasement posterior = new(samples, models);
        bool conductive = settings.Polarity == BasePolarity.Conductive;
        posterior.PrepareModels(
            conductive,
            searches ? [usual, .. thresholds] : [usual],
            context.Begin("Picking samples")
        );
        return posterior;
    }

    private static Basement ChooseFilters(Settings settings, ModelSet models, FlightLine[] stretches)
    {
        Basement usual = Basement.DefaultFor(models);
        Basement basement = new(
            settings.Threshold ?? usual.Threshold,
            Conductive: settings.Polarity == BasePolarity.Conductive,
            settings.MedianLength ?? usual.MedianLength,
            settings.MeanLength ?? usual.MeanLength
        );
        bool followsGround =
            settings.SmoothBy == FilteredSurface.Auto
                ? basement.PlainlyFollowsGround(models, stretches)
                : settings.SmoothBy == FilteredSurface.Depth;
        return basement with { FollowsGround = followsGround };
    }

    private static void ReportPicks(ToolContext context, Basement basement, double[] depths)
    {
        int picked = depths.Count(double.IsFinite);
        if (picked == 0)
        {
            string side = basement.Conductive ? "above" : "below";
            throw new InputException(
                $"No model stays {side} {basement.Threshold:G3} S/m down to its depth of investigation. "
                    + "Try another --threshold or --polarity."
            );
        }

        double median = Robust.Median(depths);
        context.Note(
            $"Threshold {basement.Threshold:G3} S/m, filters of {basement.MedianLength:F0} and "
                + $"{basement.MeanLength:F0} m: picks at {picked:N0} of {depths.Length:N0} soundings, "
                + $"with a median depth of {median:F1} m."
        );
        if (median < AtSurface)
        {
            context.Warn(
                "At most soundings the whole model lies beyond the threshold, so the basement is at the surface. "
                    + "Try another --threshold."
            );
        }
        context.Summary.Set("threshold", basement.Threshold);
        context.Summary.Set("picked", picked);
    }

    private static void WarnIfSparse(ToolContext context, Basement basement, ModelSet models)
    {
        int modelled = models.Models.Count(model => model.Earth is not null);
        int picked = models.Models.Count(model => double.IsFinite(basement.Pick(model)));
        if (picked >= LeastPickedShare * modelled)
            return;
        context.Warn(
            $"Only {picked:N0} of {modelled:N0} models see a basement, "
                + "so the grids are patches of where it is shallowest, "
                + "or of noise. Elsewhere it lies below the depth of investigation, or needs another --threshold."
        );
    }

    internal sealed record Settings(
        InputSettings Input,
        string Output,
        double? Threshold,
        BasePolarity Polarity,
        LayerSource? Bores,
        string DepthField,
        double Radius,
        double? MedianLength,
        double? MeanLength,
        FilteredSurface SmoothBy,
        double? ContourInterval,
        MappedModels Models,
        GridChoices Grid
    );
}
