using GisAem.FileFormats.Voxels;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Exchange;

/// <summary>Writes the stacks of an output as a model in three dimensions.</summary>
internal sealed class VoxelExport(VoxelModel model, OutputFiles files)
{
    /// <summary>Reads one quantity of an output, or if that is null, all of them.</summary>
    public static VoxelModel Read(Inputs inputs, LayerSource source, string? quantity)
    {
        string[] wanted = quantity is null ? GridStack.QuantitiesIn(inputs.FindWholeOutput(source).Layers) : [quantity];

        // An output with no stack is still asked for one, which gives the user the reason.
        GridStack[] stacks = [.. wanted.DefaultIfEmpty().Select(name => inputs.Stack(source, name))];
        VoxelQuantity[] quantities = Array.ConvertAll(stacks, stack => new VoxelQuantity(
            LayerNames.Plain(stack.Quantity),
            stack.Grids
        ));
        return new VoxelModel(stacks[0].Slices, stacks[0].Terrain, quantities);
    }

    /// <summary>Every quantity, as VTK.</summary>
    public void WriteVtk(string path)
    {
        using Stream stream = files.Create(path);
        VoxelWriters.Vtk(stream, model);
    }

    /// <summary>Every quantity, as text with a row for each voxel.</summary>
    public void WriteXyz(string path)
    {
        using TextWriter text = files.CreateText(path);
        VoxelWriters.Xyz(text, model);
    }

    /// <summary>A MODFLOW 6 grid, and beside it the first quantity, as zones or as an array of values.</summary>
    public void WriteModflow(string path)
    {
        string quantity = model.Quantities[0].Name;
        bool holdsZones = quantity == LayerKind.Zones.Name;
        using TextWriter grid = files.CreateText(path);
        using TextWriter values = files.CreateText(
            Path.ChangeExtension(path, holdsZones ? ".zon" : $".{quantity}.txt")
        );

        VoxelWriters.ModflowGrid(grid, model);
        if (holdsZones)
            VoxelWriters.ModflowZones(values, model);
        else
            VoxelWriters.ModflowValues(values, model);
    }
}
