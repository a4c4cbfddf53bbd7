using GisAem.FileFormats;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Inversion;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Boreholes;

internal sealed class CompareLogsTool()
    : Tool(
        "compare-logs",
        "Compare with conductivity logs",
        ToolGroup.Boreholes,
        "Compares each log with the nearest sounding, as models (ModMod), as data (DatDat) and as plain averages. Residuals are in units of the combined uncertainty, so about 1 is agreement.",
        [
            Common.Workspace,
            ModelLayer.Input,
            Logs,
            Output,
            Radius,
            Deviation,
            Survey,
            Constraints,
            Interval,
            .. LogOptions.Inverting,
            InversionOptions.Components,
            NoiseModel.Percent with
            {
                Advanced = true,
            },
            NoiseModel.Floor with
            {
                Advanced = true,
            },
            MapPlan.Crs,
            Common.Where,
            Common.Mask,
        ]
    )
{
    private const int LongestGap = 10;

    private static readonly Option<string> Logs = Option.Layer("logs", "The logs, from import-logs.");
    private static readonly Option<string> Output = Option.Output(
        "The bores to write. The details go to tables that add _layers, _data, _averages and _regressions.",
        "comparison"
    );
    private static readonly Option<double> Radius = Option.Number(
        "radius",
        "A bore with no sounding this near stays, with nulls.",
        500
    ) with
    {
        Unit = "m",
        Minimum = 0,
    };
    private static readonly Option<double?> Deviation = Option.Number(
        "model-sd",
        "The uncertainty of models that state none."
    ) with
    {
        Unit = "decades",
        Minimum = 1e-4,
        Maximum = 10,
    };
    private static readonly Option<string?> Survey = Option.OptionalLayer(
        "survey",
        "The measured data for DatDat, if the models were imported without them."
    );
    private static readonly Option<string[]> Constraints = Option.Texts(
        "constraint",
        "A bore whose log shaped the models, to be reported apart; repeat it for several. Those that invert used are known."
    ) with
    {
        Advanced = true,
    };
    private static readonly Option<double> Interval = Option.Number(
        "interval",
        "The length of the plain averages.",
        5
    ) with
    {
        Unit = "m",
        Minimum = 0.1,
        Advanced = true,
    };

    public override void Run(ToolContext context)
    {
        InputLayer layer = MapPlan.Input(context, ModelLayer.Input),
            logs = context.Inputs.Layer(Logs, context.Get(Logs), layer.Crs);
        ModelSet models = ModelLayer.Read(layer, withDeviations: true);
        if (context.Get(Deviation) is null && models.Models.All(model => model.Deviations is null))
        {
            throw new InputException(
                $"The models of '{layer.Name}' state no uncertainty, which ModMod needs. Give one with --model-sd, such as 0.2 decades."
            );
        }
        SoundingIndex index = new(models);
        HashSet<string?> constraints =
        [
            .. LogOptions.ConstraintsOf(layer.Info),
            .. context.Get(Constraints).Select(BoreholeLayer.Key),
        ];
        Compared[] bores =
        [
            .. BoreholeLayer
                .ReadLogs(logs)
                .Select(log => new Compared(log.Id, log.Collar, log.Log, constraints.Contains(log.Id))),
        ];
        Neighbour?[] nearest =
        [
            .. bores.Select(bore => bore.Collar is { } at ? index.Nearest(at.X, at.Y, context.Get(Radius)) : null),
        ];
        var (data, soundings) = Measured(context, layer, bores, nearest);

        LogInversion inversion = LogOptions.Inversion(context);
        context
            .Begin("Comparing")
            .For(
                bores.Length,
                () => data?.CreateModel(),
                (i, forward) =>
                {
                    Compared bore = bores[i] = nearest[i] is { } near
                        ? bores[i] with
                        {
                            Distance = near.Distance,
                            Model = models.Models[near.Index],
                        }
                        : bores[i];
                    bores[i] = bore is not { Log: { } log, Model: { Earth: { } earth } model }
                        ? bore with
                        {
                            Status =
                                bore.Log is null ? "no usable samples"
                                : bore.Collar is null ? "no collar"
                                : "no sounding in reach",
                        }
                        : bore with
                        {
                            Layers = LogComparison.ModMod(
                                inversion,
                                log,
                                earth,
                                [
                                    .. earth.Conductivities.Select(
                                        (_, j) =>
                                            model.Deviations?[j] is >= 0 and var stated
                                                ? stated
                                                : context.Get(Deviation) ?? double.NaN
                                    ),
                                ]
                            ),
                            Data =
                                soundings[i] is { } sounding && forward!.FaultOf(sounding.Geometry) is null
                                    ? LogComparison.DatDat(inversion, log, forward, sounding)
                                    : [],
                            Averages = Averages(log, earth, context.Get(Interval)),
                        };
                }
            );
        ComparisonLayers.Write(
            context,
            Parts
                .Of(context.Get(Output), null, LayerShape.Points, ComparisonLayers.Kind, layer.Crs)
                .With("logs", logs.Name),
            bores,
            data
        );
        Summarise(context, bores);
    }

    private static (double, double, double, double)[] Averages(InductionLog log, LayeredEarth earth, double length) =>
        [
            .. Enumerable
                .Range(0, (int)Math.Min(1e5, log.Depths[^1] / length) + 1)
                .Select(k => (Top: k * length, Bottom: (k + 1) * length))
                .Select(span =>
                    (
                        span.Top,
                        span.Bottom,
                        earth.MeanConductivity(span.Top, span.Bottom),
                        Log: log.Mean(span.Top, span.Bottom)
                    )
                )
                .Where(mean => double.IsFinite(mean.Log)),
        ];

    private static (MeasuredData? Data, Sounding?[] Soundings) Measured(
        ToolContext context,
        InputLayer models,
        Compared[] bores,
        Neighbour?[] nearest
    )
    {
        if (context.Get(Survey) is null && SurveyLayout.Stored(models.Info) is null)
        {
            context.Note($"'{models.Name}' holds no measured data, so there is no DatDat; --survey supplies them.");
            return (null, new Sounding?[bores.Length]);
        }
        MeasuredData data = new(
            context,
            context.Get(Survey) is { } survey ? context.Inputs.Layer(Survey, survey, models.Crs) : models
        );
        if (data.Layer != models && new PointIndex(data.Layer.ReadPoints([], _ => { })) is var index)
        {
            nearest =
            [
                .. bores.Select(bore => bore.Collar is { } at ? index.Nearest(at.X, at.Y, context.Get(Radius)) : null),
            ];
        }
        var rows = data.Layer.ReadAt([.. nearest.OfType<Neighbour>().Select(near => near.Index)]);
        return (data, [.. nearest.Select(near => near is { Index: var i } ? data.At(rows[i]) : null)]);
    }

    private static void Summarise(ToolContext context, Compared[] bores)
    {
        foreach (var fault in bores.Where(bore => bore.Status != "ok").CountBy(bore => bore.Status))
        {
            context.Warn(
                $"{fault.Value:N0} of {bores.Length:N0} bores have {fault.Key}. They stay, with that as their status."
            );
        }
        string[] holed =
        [
            .. bores
                .Where(bore =>
                    bore is { Status: "ok", Log: { } log }
                    && log.Depths.Zip(log.Depths.Prepend(0), (depth, above) => depth - above).Max() > LongestGap
                )
                .Select(bore => bore.Id),
        ];
        if (holed.Length > 0)
        {
            context.Warn(
                $"{Spelling.Some(holed, 5)}: over {LongestGap} m at the top or in the middle are not logged. That ground is guessed, which inflates DatDat; go by ModMod."
            );
        }
        context.Summary["compared"] = bores.Count(bore => bore.Status == "ok");
        foreach (
            var group in bores
                .Where(bore => bore.Status == "ok")
                .GroupBy(bore => ComparisonLayers.GroupName(bore.Constraint))
        )
        {
            double modmod = LogComparison.Summary(group.Select(bore => Paired.Misfit(bore.Layers))).Mean,
                datdat =
                    LogComparison
                        .Summary(group.Select(bore => Paired.Misfit(bore.Data.Select(datum => datum.Pair))))
                        .Mean;
            context.Note(
                $"{group.Count():N0} {group.Key} bores: mean ModMod {modmod:F2}{(double.IsNaN(datdat) ? "" : $", mean DatDat {datdat:F2}")}."
            );
            context.Report($"{group.Key}_modmod", modmod);
            context.Report($"{group.Key}_datdat", datdat);
        }
        if (bores.Count(bore => bore.Data.Any(datum => datum.SeesBelow)) is > 0 and var shallow)
        {
            context.Note(
                $"At {shallow:N0} bores some gates see below the log, which inflates DatDat; datdat_within_log leaves them out."
            );
        }
    }
}
