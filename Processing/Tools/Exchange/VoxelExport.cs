using GisAem.FileFormats.Voxels;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Clay;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Exchange;

internal static class VoxelExport
{
    /// <summary>One quantity of an output, or else all of them.</summary>
    public static VoxelModel Read(ToolContext context, string source, string? quantity)
    {
        GridStack[] stacks =
        [
            .. (
                quantity is null
                    ? GridStack.KindsIn(GridStack.Output(context, source).Layers).DefaultIfEmpty()
                    : [quantity]
            ).Select(kind => GridStack.Read(context, source, kind)),
        ];
        return new(
            stacks[0].Slices,
            stacks[0].Terrain,
            [.. stacks.Select(stack => (LayerNames.Plain(stack.Kind), stack.Grids))]
        );
    }

    public static void Modflow(ToolContext context, VoxelModel model, string path)
    {
        bool zones = model.Quantities[0].Name == ClusterTool.Kind;
        using TextWriter grid = context.Outputs.CreateText(path),
            values = context.Outputs.CreateText(
                Path.ChangeExtension(path, zones ? ".zon" : $".{model.Quantities[0].Name}.txt")
            );
        VoxelWriters.ModflowGrid(grid, model);
        (zones ? VoxelWriters.ModflowZones : (Action<TextWriter, VoxelModel>)VoxelWriters.ModflowValues)(values, model);
    }
}
