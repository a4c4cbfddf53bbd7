using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>One interval of the 3D model.</summary>
/// <param name="Fraction">The share of clay, from 0 to 1.</param>
/// <param name="Deviation">Its kriging standard deviation.</param>
/// <param name="Resistivity">Ω·m, as a geometric mean. It is empty where only bores inform the model.</param>
internal sealed record ClayVoxels(Grid Fraction, Grid Deviation, Grid Resistivity);
