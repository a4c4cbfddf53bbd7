using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Inversion;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Boreholes;

/// <summary>Compares each conductivity log with the nearest sounding, after Christensen and Lawrie (2018).</summary>
internal sealed class CompareLogsTool : Tool<CompareLogsTool.Settings>
{
    private static readonly Option<LayerSource> Logs = Option.Layer("logs", "The logs, from import-logs.");

    private static readonly Option<string> Output = Option.Output(
        "The bores to write. The details go to tables that add _layers, _data, _averages and _regressions.",
        "comparison"
    );

    private static readonly Option<double> Radius = Option.Number(
        "radius",
        "A bore with no sounding this near stays, with nulls.",
        LogComparison.DefaultRadius
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0,
    };

    private static readonly Option<double?> ModelDeviation = Option.Number(
        "model-sd",
        "The uncertainty of models that state none."
    ) with
    {
        Unit = Units.Decades,
        Minimum = 1e-4,
        Maximum = 10,
    };

    private static readonly Option<LayerSource?> Survey = Option.OptionalLayer(
        "survey",
        "The measured data for DatDat, if the models were imported without them."
    );

    private static readonly Option<string[]> Constraints = Option.Texts(
        "constraint",
        "A bore whose log shaped the models, to be reported apart; repeat it for several. "
            + "Those that invert used are known."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<double> AverageLength = Option.Number(
        "interval",
        "The length of the plain averages.",
        LogComparison.DefaultAverageLength
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0.1,
        Advanced = true,
    };

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "compare-logs",
            Title = "Compare with conductivity logs",
            Group = ToolGroup.Boreholes,
            Help =
                "Compares each log with the nearest sounding, as models (ModMod), as data (DatDat) "
                + "and as plain averages. Residuals are in units of the combined uncertainty, so about 1 is agreement.",
            Options =
            [
                CommonOptions.Workspace,
                MapOptions.Models,
                Logs,
                Output,
                Radius,
                ModelDeviation,
                Survey,
                Constraints,
                AverageLength,
                .. LogOptions.All,
                FitOptions.Components,
                NoiseOptions.Percent with
                {
                    Advanced = true,
                },
                NoiseOptions.Floor with
                {
                    Advanced = true,
                },
                MapOptions.Crs,
                CommonOptions.Where,
                CommonOptions.Mask,
            ],
        };

    public override LayerKind MainKind => LayerKind.Comparison;

    protected override Settings Bind(Arguments arguments) =>
        new(
            Models: MapOptions.BindInput(arguments, MapOptions.Models),
            Logs: arguments.Get(Logs),
            Output: arguments.Get(Output),
            Radius: arguments.Get(Radius),
            ModelDeviation: arguments.Get(ModelDeviation),
            Survey: arguments.Get(Survey),
            Constraints: arguments.Get(Constraints),
            AverageLength: arguments.Get(AverageLength),
            LogInversion: LogOptions.Bind(arguments),
            Fit: new FitSettings { Components = arguments.Get(FitOptions.Components) },
            Noise: NoiseOptions.Bind(arguments)
        );

    protected override void Run(Settings settings, ToolContext context)
    {
        InputLayer layer = context.Inputs.Main(settings.Models).InMetres();
        InputLayer logs = context.Inputs.Layer(settings.Logs, layer.Crs);
        ModelSet models = ModelLayer.Read(layer, withDeviations: true, withBands: true);
        if (settings.ModelDeviation is null && models.Models.All(model => model.Deviations is null))
        {
            throw new InputException(
                $"The models of '{layer.Name}' state no uncertainty, which ModMod needs. "
                    + "Give one with --model-sd, such as 0.2 decades."
            );
        }

        string[] guidingBores = ModelLayer.ConstraintsOf(layer.Info);
        ComparedBore[] bores = FindModels(settings, BoreholeLayer.ReadLogs(logs), models, guidingBores);
        MeasuredData? data = OpenMeasuredData(settings, context, layer);
        Sounding?[] soundings = data is null
            ? new Sounding?[bores.Length]
            : data.SoundingsAt(DataRows(settings, data, bores));

        context.Begin("Comparing").For(bores.Length, () => data?.CreateModel(), CompareOne);

        new ComparisonLayers(context.Outputs, settings.Output, bores).Write(layer.Crs, logs.Name, data);
        new ComparisonMessages(context, bores).Tell(hasData: data is not null);

        void CompareOne(int i, IForwardModel? forward)
        {
            ComparedLog result = Compare(settings, bores[i], soundings[i], forward);
            bores[i] = bores[i] with { Result = result };
        }
    }

    /// <param name="guidingBores">Those that the models themselves name as having shaped them.</param>
    private static ComparedBore[] FindModels(
        Settings settings,
        StoredLog[] logs,
        ModelSet models,
        string[] guidingBores
    )
    {
        SoundingIndex soundings = new(models);
        HashSet<string?> constraints = [.. guidingBores, .. settings.Constraints.Select(BoreholeLayer.Key)];
        return Array.ConvertAll(logs, WithModel);

        ComparedBore WithModel(StoredLog log)
        {
            Neighbour? nearest = log.Collar is { } collar
                ? soundings.Nearest(collar.X, collar.Y, settings.Radius)
                : null;
            ModelPoint? model = nearest is { } found ? models.Models[found.Index] : null;
            return new ComparedBore(log, IsConstraint: constraints.Contains(log.Id), nearest, model);
        }
    }

    // Models that were inverted here carry their data with them.
    private static MeasuredData? OpenMeasuredData(Settings settings, ToolContext context, InputLayer models)
    {
        if (settings.Survey is null && SurveyLayout.StoredIn(models.Info) is null)
        {
            context.Note($"'{models.Name}' holds no measured data, so there is no DatDat; --survey supplies them.");
            return null;
        }

        InputLayer layer = settings.Survey is null ? models : context.Inputs.Layer(settings.Survey, models.Crs);
        return new MeasuredData(context, layer, settings.Fit, settings.Noise);
    }

    /// <summary>
    /// For each bore, the row that has its data: its model's own, or the nearest of a separate survey.
    /// </summary>
    private static Neighbour?[] DataRows(Settings settings, MeasuredData data, ComparedBore[] bores)
    {
        if (settings.Survey is null)
            return Array.ConvertAll(bores, bore => bore.Nearest);

        PointIndex rows = new(data.Layer.ReadPositions());
        return Array.ConvertAll(bores, bore =>
            bore.Stored.Collar is { } collar ? rows.Nearest(collar.X, collar.Y, settings.Radius) : null
        );
    }

    private static ComparedLog Compare(Settings settings, ComparedBore bore, Sounding? sounding, IForwardModel? forward)
    {
        if (bore.Stored.Log is not { } log || bore.Model is not { Earth: { } earth } model)
            return ComparedLog.None;

        Paired[] layers = LogComparison.ModMod(
            settings.LogInversion,
            log,
            earth,
            DeviationsOf(model, settings.ModelDeviation)
        );
        ComparedDatum[] data = [];
        if (sounding is not null && forward!.FaultOf(sounding.Geometry) is null)
            data = LogComparison.DatDat(settings.LogInversion, log, forward, sounding);
        return new ComparedLog(layers, data, LogComparison.Averages(log, earth, settings.AverageLength));
    }

    /// <summary>
    /// Each layer's deviation in decades: the model's own, or else the user's. NaN if there is neither.
    /// </summary>
    private static double[] DeviationsOf(ModelPoint model, double? given)
    {
        double fallback = given ?? double.NaN;
        if (model.Deviations is null)
            return [.. Enumerable.Repeat(fallback, model.Earth!.Count)];
        return Array.ConvertAll(model.Deviations, stated => stated >= 0 ? stated : fallback);
    }

    internal sealed record Settings(
        InputSettings Models,
        LayerSource Logs,
        string Output,
        double Radius,
        double? ModelDeviation,
        LayerSource? Survey,
        string[] Constraints,
        double AverageLength,
        LogInversion LogInversion,
        FitSettings Fit,
        NoiseSettings Noise
    );
}
