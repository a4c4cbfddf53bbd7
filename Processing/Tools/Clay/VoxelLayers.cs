using GisAem.GeoEngine;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Clay;

/// <summary>
/// Makes and writes the grids of a clay model: stacks of clay fraction, its uncertainty, resistivity and the two
/// cut-offs, with the clay's thickness and the terrain.
/// </summary>
internal sealed class VoxelLayers(ToolContext context, ClayFractionTool.Settings settings, ClayInputs inputs)
{
    private static readonly ColourScale FractionScale = new(Ramp.Clay, Low: 0, High: 1, Logarithmic: false);
    private static readonly ColourScale DeviationScale = new(Ramp.Magma, Low: 0, High: 0.5, Logarithmic: false);

    private readonly MapMaker _map = new(context, inputs.Layer, inputs.Models.Points, settings.Grid);

    /// <summary>Refuses a model in which every voxel is empty.</summary>
    public void Write(TranslatorGrid translators)
    {
        VoxelSpace space = new(_map.Plan, inputs.Slices.Length, settings.Radius);
        Grid terrain = space.Terrain(inputs.Models, inputs.Bores.Usable, context.Begin("Gridding"));
        VoxelKriging kriging = new(inputs.Models, inputs.Bores.All, inputs.Bores.Logs, space, terrain);
        ClayVoxels[] voxels = kriging.Krige(translators, context.Begin("Kriging the model"));
        Grid[] fractions = Array.ConvertAll(voxels, interval => interval.Fraction);
        if (fractions.All(grid => grid.Values.All(float.IsNaN)))
        {
            throw new InputException(
                "Every interval lies above the ground or below the depth of investigation. Choose other intervals."
            );
        }

        Grid[] deviations = Array.ConvertAll(voxels, interval => interval.Deviation);
        Grid[] resistivities = Array.ConvertAll(voxels, interval => interval.Resistivity);
        WriteStack(Describe(LayerKind.ClayFraction, suffix: null), fractions, FractionScale);
        WriteThickness(new ClayThickness(inputs.Slices, fractions, terrain));
        WriteStack(Describe(LayerKind.ClayUncertainty, "sd"), deviations, DeviationScale);
        WriteResistivities(LayerKind.Resistivity, "rho", resistivities);
        WriteResistivities(LayerKind.LowerCutoff, "low", MapCutoff(translator => translator.Low));
        WriteResistivities(LayerKind.UpperCutoff, "up", MapCutoff(translator => translator.Up));
        if (VoxelSpace.HasElevations(inputs.Models))
            _map.Write(Describe(LayerKind.Terrain, "terrain", Units.Metres), terrain, Ramp.Viridis);

        Grid[] MapCutoff(Func<Translator, double> cutoff) =>
            [.. fractions.Select((cover, slice) => translators.MapCutoff(slice, cover, cutoff))];
    }

    private LayerInfo Describe(LayerKind kind, string? suffix, string? unit = null) =>
        _map.Describe(kind, settings.Output, suffix, unit);

    private void WriteThickness(ClayThickness thickness)
    {
        LayerInfo family = Describe(LayerKind.ClayThickness, "thickness");
        ThicknessGrids.Write(context, family, thickness, settings.ThicknessRanges);
    }

    private void WriteResistivities(LayerKind kind, string suffix, Grid[] grids)
    {
        ColourScale scale = ColourScale.Fit(Ramp.ViridisReversed, grids, logarithmic: true);
        WriteStack(Describe(kind, suffix, Units.OhmMetres), grids, scale);
    }

    // Each stack has a name of its own, but all belong to the one output.
    private void WriteStack(LayerInfo stack, Grid[] grids, ColourScale scale)
    {
        foreach (var (slice, grid) in inputs.Slices.Zip(grids))
            _map.Write(GridStack.Member(stack, slice) with { Output = settings.Output }, grid, scale);
    }
}
