using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Maps;

internal sealed class DepthSlicesTool()
    : Tool(
        "depth-slices",
        "Depth slices",
        ToolGroup.Maps,
        "Makes a stack of grids of mean conductivity between depths or elevations. The slices share one colour scale.",
        [
            Common.Workspace,
            ModelLayer.Input,
            Output,
            Intervals.Depths,
            Intervals.Elevations,
            Quantity,
            KeepDeep,
            .. MapPlan.Options,
            Common.Where,
            Common.Mask,
        ]
    )
{
    private static readonly Option<string> Output = Option.Output(
        "The stack to write. Each slice adds its interval to the name.",
        "slices"
    );
    private static readonly Option<SliceQuantity> Quantity = Option.Choice<SliceQuantity>(
        "quantity",
        "Mean conductivity (S/m), its inverse (Ω·m), or conductance (S)."
    );
    private static readonly Option<bool> KeepDeep = Option.Flag(
        "below-doi",
        "Keep the cells where a slice's middle lies below the depth of investigation, instead of leaving them empty."
    ) with
    {
        Advanced = true,
    };

    public override void Run(ToolContext context)
    {
        Intervals intervals = Intervals.From(context, DepthSlices.ReportDepths);
        InputLayer layer = MapPlan.Input(context, ModelLayer.Input);
        ModelSet models = ModelLayer.Read(layer);
        intervals.RequireElevations(layer, models);
        MapPlan plan = new(context, layer, models.Points);
        Grid[] slices = DepthSlices.Make(
            models,
            intervals.Slices,
            context.Get(Quantity),
            maskBelowDoi: !context.Get(KeepDeep),
            plan.Interpolate
        );
        if (slices.All(slice => slice.Values.All(float.IsNaN)))
        {
            throw new InputException(
                "Every slice lies above the ground or below the depth of investigation. Choose other intervals, or add --below-doi."
            );
        }

        string output = context.Get(Output),
            unit = context.Get(Quantity) switch
            {
                SliceQuantity.Conductivity => "S/m",
                SliceQuantity.Resistivity => "Ω·m",
                _ => "S",
            };
        ColourScale scale = ColourScale.Fit(Fields.RampFor(unit), slices, logarithmic: true);
        foreach (var (slice, grid) in intervals.Slices.Zip(slices))
        {
            context.Outputs.WriteGrid(
                Intervals
                    .Member(plan.Layer(output, Reference.Word(context.Get(Quantity)), unit), slice)
                    .Coloured(scale),
                grid
            );
        }
        if (intervals.Slices.Where((_, s) => slices[s].Values.All(float.IsNaN)).ToArray() is { Length: > 0 } empty)
        {
            context.Note(
                $"Empty, being above the ground or below the depth of investigation everywhere: {string.Join(", ", empty.Select(Intervals.Title))}."
            );
        }
    }
}
