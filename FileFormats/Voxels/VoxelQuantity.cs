using GisAem.GeoEngine.Spatial;

namespace GisAem.FileFormats.Voxels;

/// <summary>One quantity of a voxel model, such as conductivity.</summary>
/// <param name="Grids">One for each of the model's slices, from the top down.</param>
internal sealed record VoxelQuantity(string Name, Grid[] Grids);
