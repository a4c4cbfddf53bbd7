using GisAem.Processing.Inverting;
using GisAem.Processing.Layers;

namespace GisAem.Processing.Tools;

internal sealed class InvertTool() : Tool(
    "invert",
    "Invert soundings",
    ToolGroup.Inversion,
    "Fits a layered conductivity model to each sounding. The defaults suit the survey's system. Each model comes with its uncertainty, depth of investigation, misfit and predicted data; a sounding that cannot be fitted stays, with the reason as its status.",
    [
        Common.Workspace, Input, Output, .. InversionOptions.All, References.Conductivity, References.Geometry,
        SurveyLayout.SystemOption with { Advanced = true }, SurveyLayout.AccuracyOption, SurveyChecks.Skip, Common.Where, Common.Mask,
    ])
{
    private static readonly Option<string> Input = Option.Layer("input", "The survey, from import-survey.");
    private static readonly Option<string> Output = Option.Output("The layer of models to write.", "models");

    public override void Run(ToolContext context)
    {
        InputLayer survey = context.Inputs.Main(Input);
        SurveyInversion inversion = new(context, survey);
        ModelWriter models = new(context, inversion, context.Get(Output));
        inversion.Run("Inverting", inversion.Settings, References.FromOptions(context, survey, inversion.Settings), models.Add);
        models.Summarise();
    }
}
