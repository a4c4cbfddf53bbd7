using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>One sample of a posterior.</summary>
/// <param name="Shifts">Of the solved geometry, from that of the best fit.</param>
/// <param name="Squares">χ², with the geometry's.</param>
/// <param name="NoiseFactor">How many times its stated size the noise is.</param>
internal sealed record Draw(LayeredEarth Earth, double[] Shifts, double Squares, double NoiseFactor);
