using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Maps;

internal sealed class GridTool()
    : Tool(
        "grid",
        "Grid a field",
        ToolGroup.Maps,
        "Interpolates columns of a point layer to grids, by minimum curvature or kriging. Several columns are solved together, which is much faster than one at a time.",
        [Common.Workspace, Input, Fields.Option, Output, Fields.Scale, .. MapPlan.Options, Common.Where, Common.Mask]
    )
{
    private static readonly Option<string> Input = Option.Layer("input", "The points.");
    private static readonly Option<string> Output = Option.Output(
        "The grid to write. With several fields, each grid adds the field's name.",
        "grid"
    );

    public override void Run(ToolContext context)
    {
        InputLayer layer = MapPlan.Input(context, Input);
        Fields fields = new(context, layer);
        MapPlan plan = new(context, layer, fields.Points);
        fields.WriteGrids(plan, context.Get(Output), plan.Interpolate(fields.Values));
    }
}
