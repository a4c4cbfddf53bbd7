using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Clay;

/// <summary>Adds up the clay of a finished model between other depths, without inverting again.</summary>
internal sealed class ClayThicknessTool : Tool<ClayThicknessTool.Settings>
{
    private static readonly Option<LayerSource> Input = Option.Source("input", "The output of clay-fraction.");

    private static readonly Option<string> Output = Option.Output(
        "The grids to write. Each adds its depths to the name.",
        "clay_cover"
    );

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "clay-thickness",
            Title = "Accumulated clay thickness",
            Group = ToolGroup.ClayFraction,
            Help = "Adds up the clay of a clay-fraction model between any depths.",
            Options = [CommonOptions.Workspace, Input, Output, ThicknessGrids.Depths],
        };

    protected override Settings Bind(Arguments arguments) =>
        new(arguments.Get(Input), arguments.Get(Output), ThicknessGrids.BindRanges(arguments));

    protected override void Run(Settings settings, ToolContext context)
    {
        GridStack fractions = context.Inputs.Stack(settings.Input, LayerKind.ClayFraction.Name);
        ClayThickness thickness = new(fractions.Slices, fractions.Grids, fractions.Terrain);
        LayerInfo family = LayerKind.ClayThickness.Main(settings.Output, fractions.Members[0].Crs);
        ThicknessGrids.Write(context, family, thickness, settings.Ranges);
    }

    internal sealed record Settings(LayerSource Input, string Output, Slice[] Ranges);
}
