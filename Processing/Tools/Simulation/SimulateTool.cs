using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Simulation;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Simulation;

/// <summary>Flies a made-up survey over known ground, and may drill that ground too.</summary>
internal sealed class SimulateTool : Tool<SimulateTool.Settings>
{
    private static readonly Option<string> Output = Option.Output("The survey layer to write.", "survey");
    private static readonly Option<string[]> Systems = SystemOptions.System with { Default = "tempest-25hz" };

    private static readonly Option<Landscape> Geology = Option.Choice<Landscape>(
        "geology",
        "Australian clay on a basement, with a channel and a saline patch; or a Danish buried valley, "
            + "with a town that is not flown."
    );

    private static readonly Option<int> Soundings = Option.Integer(
        "soundings",
        "How many soundings to fly.",
        FlightPlan.DefaultSoundings
    ) with
    {
        Minimum = 1,
        Maximum = 100_000_000,
    };

    private static readonly Option<double> LineSpacing = Option.Number(
        "line-spacing",
        "The distance between the east-west lines.",
        FlightPlan.DefaultLineSpacing
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1,
        Maximum = 100_000,
    };

    private static readonly Option<double> SoundingSpacing = Option.Number(
        "sounding-spacing",
        "The distance between soundings along a line.",
        FlightPlan.DefaultSoundingSpacing
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0.1,
        Maximum = 10_000,
    };

    private static readonly Option<double> Noise = Option.Number(
        "noise-percent",
        "Random noise in proportion to the signal, on top of the system's floor. 0 gives data with no noise at all.",
        FlightPlan.DefaultNoisePercent
    ) with
    {
        Unit = "%",
        Minimum = 0,
        Maximum = 100,
    };

    private static readonly Option<double> HeightError = Option.Number(
        "height-error",
        "An altimeter error that alternates from line to line, which makes stripes.",
        0
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0,
        Maximum = 10,
        Advanced = true,
    };

    private static readonly Option<bool> CalibrationErrors = Option.Flag(
        "calibration-errors",
        "Give a frequency-domain survey errors of gain and phase, and drifting biases. "
            + "The true ones go to the same name with _calibration."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<string?> Delivery = Option.OptionalPath(
        "delivery",
        "Write the survey as a contractor's ASEG-GDF2 file (.dat) instead of as a layer.",
        ParameterKind.OutputFile
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<string?> BoreFolder = Option.OptionalPath(
        "bore-folder",
        "Also drill the ground, and write the bores' files here.",
        ParameterKind.Folder
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<int> Bores = Option.Integer(
        "bores",
        "How many bores to drill.",
        DrillSite.DefaultCount
    ) with
    {
        Minimum = 1,
        Maximum = 1_000_000,
        Advanced = true,
    };

    private static readonly Option<int> Seed = Option.Integer("seed", "The same seed gives the same survey.", 1) with
    {
        Advanced = true,
    };

    private enum Landscape
    {
        Palaeochannel,
        BuriedValley,
    }

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "simulate",
            Title = "Simulate a survey",
            Group = ToolGroup.Inversion,
            Help =
                "Flies a synthetic survey of any size over known ground. "
                + "It writes the survey, and the true models as the same name with _truth.",
            Options =
            [
                CommonOptions.Workspace,
                Output,
                Systems,
                Geology,
                Soundings,
                LineSpacing,
                SoundingSpacing,
                Noise,
                HeightError,
                CalibrationErrors,
                Delivery,
                BoreFolder,
                Bores,
                SystemOptions.Geometry,
                Seed,
            ],
        };

    protected override Settings Bind(Arguments arguments)
    {
        Site site = arguments.Get(Geology) == Landscape.BuriedValley ? Site.Denmark : Site.Australia;
        FlightPlan plan = new()
        {
            Soundings = arguments.Get(Soundings),
            Geology = site.Geology,
            LineSpacing = arguments.Get(LineSpacing),
            SoundingSpacing = arguments.Get(SoundingSpacing),
            NoisePercent = arguments.Get(Noise),
            HeightError = arguments.Get(HeightError),
            Seed = arguments.Get(Seed),
        };
        return new Settings(
            Output: arguments.Get(Output),
            Systems: arguments.Get(Systems),
            Geometry: arguments.Get(SystemOptions.Geometry),
            Site: site,
            Plan: plan,
            CalibrationErrors: arguments.Get(CalibrationErrors),
            Delivery: arguments.Get(Delivery),
            BoreFolder: arguments.Get(BoreFolder),
            Bores: arguments.Get(Bores)
        );
    }

    protected override void Run(Settings settings, ToolContext context)
    {
        SurveyLayout layout = context.Inputs.Systems(settings.Systems)!;
        if (settings.CalibrationErrors && layout.Coils is null)
            throw new InputException("--calibration-errors is for a frequency-domain --system, such as resolve.");

        SimulatedInstrument instrument = new(layout.Systems, settings.Geometry);
        SimulatedSurvey survey = new(instrument, settings.Site, settings.Plan, settings.CalibrationErrors);
        WriteSurvey(survey, settings, context);

        if (settings.BoreFolder is null)
            return;

        BoreFiles files = new(settings.BoreFolder, context.Files);
        if (settings.Site == Site.Denmark)
            files.WriteJupiter(new MixedDrilling(settings.Plan, settings.Site).Drill(settings.Bores));
        else
            files.WriteLogged(new LoggedDrilling(settings.Plan, settings.Site), settings.Bores);
    }

    private static void WriteSurvey(SimulatedSurvey survey, Settings settings, ToolContext context)
    {
        SimulatedLayers layers = new(survey, settings.Output, context.Outputs);
        Action<FlownSounding> writeTruth = layers.OpenTruth();
        using TextWriter? delivery = settings.Delivery is null ? null : context.Files.CreateText(settings.Delivery);
        Action<FlownSounding> writeMeasured = delivery is null
            ? layers.OpenSurvey()
            : SimulatedDelivery.Open(survey.Instrument, delivery, settings.Delivery!, context.Files);

        long flown = 0;
        foreach (FlownSounding sounding in survey.Fly(context.Begin("Simulating")))
        {
            writeTruth(sounding);
            writeMeasured(sounding);
            flown++;
        }

        layers.WriteCalibration();
        context.Summary.Set("soundings", flown);
        context.Summary.Set("crs", $"EPSG:{settings.Site.Epsg}");
    }

    /// <param name="Geometry">Values that take the place of the system's usual ones.</param>
    /// <param name="Delivery">The file to write the survey to; null writes it as a layer.</param>
    /// <param name="BoreFolder">Null drills nothing.</param>
    internal sealed record Settings(
        string Output,
        string[] Systems,
        IReadOnlyDictionary<GeometryElement, double> Geometry,
        Site Site,
        FlightPlan Plan,
        bool CalibrationErrors,
        string? Delivery,
        string? BoreFolder,
        int Bores
    );
}
