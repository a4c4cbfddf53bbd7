using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

internal sealed class InvertTool()
    : Tool(
        "invert",
        "Invert soundings",
        ToolGroup.Inversion,
        "Fits a layered conductivity model to each sounding. The defaults suit the survey's system. Each model comes with its uncertainty, depth of investigation, misfit and predicted data; a sounding that cannot be fitted stays, with the reason as its status.",
        [
            Common.Workspace,
            Input,
            Output,
            .. InversionOptions.All,
            .. StagedInversion.Options,
            LogOptions.Logs,
            LogOptions.Reach,
            .. LogOptions.Inverting,
            References.Conductivity,
            References.Geometry,
            .. Culling.Options,
            SurveyLayout.SystemOption with
            {
                Advanced = true,
            },
            SurveyLayout.AccuracyOption,
            SurveyChecks.Skip,
            Common.Where,
            Common.Mask,
        ]
    )
{
    private static readonly Option<string> Input = Option.Layer("input", "The survey, from import-survey.");
    private static readonly Option<string> Output = Option.Output("The layer of models to write.", "models");

    public override void Run(ToolContext context)
    {
        InputLayer survey = context.Inputs.Main(Input);
        SurveyInversion inversion = new(context, survey);
        context.Note(inversion.Describe());
        var logs = LogOptions.Models(context, survey, inversion.Settings.Thicknesses);
        LogGuide guide = new(logs.Collars, logs.Models, context.Get(LogOptions.Reach));
        ModelWriter models = new(context, inversion, inversion.Settings, context.Get(Output), logs.Ids);
        bool staged = context.Get(StagedInversion.Staged);
        var prepare = staged
            ? new StagedInversion(context, inversion, context.Get(Output)).Prepare()
            : References.FromOptions(context, survey, inversion.Settings);
        inversion.Run(staged ? "Run 3 of 3, final" : "Inverting", inversion.Settings, Guided, models.Add);
        models.Summarise();

        Sounding Guided(Feature feature, Sounding sounding) =>
            prepare(feature, sounding) with
            {
                Pull = logs.Ids.Length > 0 && InputLayer.Position(feature) is { } at ? guide.At(at.X, at.Y) : null,
            };
    }
}
