using GisAem.GeoEngine.Simulation;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Simulation;

internal sealed class SimulateTool()
    : Tool(
        "simulate",
        "Simulate a survey",
        ToolGroup.Inversion,
        "Flies a synthetic survey of any size over known ground. It writes the survey, and the true models as the same name with _truth.",
        Common.Workspace,
        Output,
        SurveyLayout.SystemOption with
        {
            Default = "tempest-25hz",
        },
        Geology,
        Soundings,
        LineSpacing,
        SoundingSpacing,
        Noise,
        HeightError,
        SimulatedSurvey.CalibrationErrors,
        Delivery,
        BoreFolder,
        Bores,
        SurveyLayout.GeometryOption,
        Seed
    )
{
    private static readonly Option<string> Output = Option.Output("The survey layer to write.", "survey");
    private static readonly Option<string> Geology = Option.Choice(
        "geology",
        "Australian clay on a basement, with a channel and a saline patch; or a Danish buried valley, with a town that is not flown.",
        "palaeochannel",
        "buried-valley"
    );
    private static readonly Option<int> Soundings = Option.Integer("soundings", "How many soundings to fly.", 5000) with
    {
        Minimum = 1,
        Maximum = 100_000_000,
    };
    private static readonly Option<double> LineSpacing = Option.Number(
        "line-spacing",
        "The distance between the east-west lines.",
        200
    ) with
    {
        Unit = "m",
        Minimum = 1,
        Maximum = 100_000,
    };
    private static readonly Option<double> SoundingSpacing = Option.Number(
        "sounding-spacing",
        "The distance between soundings along a line.",
        12.5
    ) with
    {
        Unit = "m",
        Minimum = 0.1,
        Maximum = 10_000,
    };
    private static readonly Option<double> Noise = Option.Number(
        "noise-percent",
        "Random noise in proportion to the signal, on top of the system's floor. 0 gives data with no noise at all.",
        2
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
        Unit = "m",
        Minimum = 0,
        Maximum = 10,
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
    private static readonly Option<int> Bores = Option.Integer("bores", "How many bores to drill.", 12) with
    {
        Minimum = 1,
        Maximum = 1_000_000,
        Advanced = true,
    };
    private static readonly Option<int> Seed = Option.Integer("seed", "The same seed gives the same survey.", 1) with
    {
        Advanced = true,
    };

    public override void Run(ToolContext context)
    {
        Site site = context.Get(Geology) == "buried-valley" ? Site.Denmark : Site.Australia;
        SimulatedSurvey survey = new(
            context,
            SurveyLayout.FromOption(context)!,
            site,
            new FlightPlan
            {
                Soundings = context.Get(Soundings),
                Geology = site.Geology,
                LineSpacing = context.Get(LineSpacing),
                SoundingSpacing = context.Get(SoundingSpacing),
                NoisePercent = context.Get(Noise),
                HeightError = context.Get(HeightError),
                Seed = context.Get(Seed),
            }
        );
        survey.Write(context.Get(Output), context.Get(Delivery));
        if (context.Get(BoreFolder) is { } folder)
            survey.Drill(folder, context.Get(Bores));
    }
}
