using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;

namespace GisAem.FileFormats.Voxels;

/// <summary>Stacks of grids on the same cells and intervals, each from the top down.</summary>
internal sealed record VoxelModel(
    IReadOnlyList<Slice> Slices,
    Grid? Terrain,
    IReadOnlyList<(string Name, Grid[] Grids)> Quantities
)
{
    internal GridGeometry Geometry => Quantities[0].Grids[0].Geometry;

    /// <summary>The elevation of the top of an interval, or with their count the bottom of the last. With no terrain, depths hang from zero.</summary>
    internal double Level(int boundary, int cell)
    {
        double level = boundary < Slices.Count ? Slices[boundary].Top : Slices[^1].Bottom;
        return Slices[0].ByElevation
            ? level
            : (Terrain?.Values[cell] is { } ground && float.IsFinite(ground) ? Math.Round(ground, 2) : 0) - level;
    }
}
