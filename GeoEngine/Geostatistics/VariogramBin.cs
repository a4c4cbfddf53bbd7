namespace GisAem.GeoEngine.Geostatistics;

/// <summary>The pairs of points within one band of distance, and one direction.</summary>
/// <param name="Azimuth">Degrees east of north; NaN for all directions together.</param>
/// <param name="Distance">The mean of its pairs, in metres.</param>
/// <param name="Semivariance">Half the mean squared difference of its pairs.</param>
internal readonly record struct VariogramBin(double Azimuth, long Pairs, double Distance, double Semivariance);

/// <summary>What an <see cref="ExperimentalVariogram"/> has found.</summary>
/// <param name="Bins">By direction and then by distance. Those without pairs are left out.</param>
/// <param name="Stride">One point in so many was paired with its neighbours; 1 if all were.</param>
internal sealed record MeasuredVariogram(VariogramBin[] Bins, int Stride);
