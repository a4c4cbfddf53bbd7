using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;

namespace GisAem.FileFormats.Voxels;

/// <summary>Stacks of grids on the same cells and intervals, each from the top down.</summary>
/// <param name="Terrain">The ground's elevation, from which slices by depth hang.</param>
/// <param name="Quantities">At least one. A voxel exists where the first has a value.</param>
internal sealed record VoxelModel(IReadOnlyList<Slice> Slices, Grid? Terrain, IReadOnlyList<VoxelQuantity> Quantities)
{
    // To centimetres, which hides the digits that a float gains when it is widened.
    private const int TerrainDecimals = 2;

    internal GridGeometry Geometry => Quantities[0].Grids[0].Geometry;

    /// <summary>The first quantity in a voxel.</summary>
    internal float FirstValue(int slice, int cell) => Quantities[0].Grids[slice].Values[cell];

    internal bool HasValue(int slice, int cell) => float.IsFinite(FirstValue(slice, cell));

    /// <summary>
    /// The elevation in metres of a boundary between slices. Depths hang from zero if there is no terrain grid, and in
    /// cells where it is empty.
    /// </summary>
    /// <param name="boundary">
    /// The slice whose top it is; or the count of the slices, for the bottom of the last.
    /// </param>
    internal double Level(int boundary, int cell)
    {
        double level = boundary < Slices.Count ? Slices[boundary].Top : Slices[^1].Bottom;
        return Slices[0].ByElevation ? level : Ground(cell) - level;
    }

    private double Ground(int cell)
    {
        float ground = Terrain?.Values[cell] ?? float.NaN;
        return float.IsFinite(ground) ? Math.Round(ground, TerrainDecimals) : 0;
    }
}
