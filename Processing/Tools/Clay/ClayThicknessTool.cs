using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Clay;

internal sealed class ClayThicknessTool()
    : Tool(
        "clay-thickness",
        "Accumulated clay thickness",
        ToolGroup.ClayFraction,
        "Adds up the clay of a clay-fraction model between any depths.",
        Common.Workspace,
        Input,
        Output,
        ClayLayers.Thickness
    )
{
    private static readonly Option<string> Input = Option.RequiredText(
        "input",
        "The output of clay-fraction.",
        ParameterKind.Source
    );
    private static readonly Option<string> Output = Option.Output(
        "The grids to write. Each adds its depths to the name.",
        "clay_cover"
    );

    public override void Run(ToolContext context)
    {
        GridStack fractions = GridStack.Read(context, context.Get(Input), ClayLayers.FractionKind);
        ClayLayers.WriteThickness(
            context,
            new(context.Get(Output), LayerShape.Grid) { Output = context.Get(Output), Crs = fractions.Members[0].Crs },
            fractions
        );
    }
}
