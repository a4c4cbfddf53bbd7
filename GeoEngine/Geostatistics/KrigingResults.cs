using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Geostatistics;

/// <summary>Kriging at points. Every value is NaN where no datum is in reach.</summary>
/// <param name="Estimates">For each field, its estimate at each target.</param>
/// <param name="Variances">The kriging variance at each target, which the fields share.</param>
internal sealed record KrigedPoints(double[][] Estimates, double[] Variances);

/// <summary>Kriging on a grid: an estimate of each field, and the kriging variance, which the fields share.</summary>
internal sealed record KrigedGrids(Grid[] Estimates, Grid Variance);

/// <summary>A point, by its index, and its weight in one estimate.</summary>
internal readonly record struct KrigingTerm(int Point, double Weight);
