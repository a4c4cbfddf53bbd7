using MathNet.Numerics.LinearAlgebra;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>
/// The prior covariance between the layers of a log's model: equation 4 of Christensen and Lawrie (2018). It is a von
/// Kármán covariance, made of a stack of exponentials, and favours no scale of layering over another.
/// </summary>
internal static class BroadbandCovariance
{
    // The paper's values: its ν and C, and correlation lengths in metres from 6,500 km down to 6.5 cm.
    private const double Order = 0.1;
    private const double LengthRatio = 0.1;
    private const double LongestLength = 0.65 * 1e7;
    private const int Terms = 9;

    // Metres.
    private const double ThinnestLayer = 1e-3;
    private const double ThinnestHalfSpace = 1;

    // In correlation lengths. The exact means of a thinner layer lose their digits, so series stand in for them.
    private const double SeriesLimit = 1e-4;

    /// <summary>
    /// The layers' covariance for σ_v = 1. The half-space counts as a layer half as thick as it is deep.
    /// </summary>
    /// <param name="thicknesses">Metres, of each layer but the last.</param>
    public static Matrix<double> Of(double[] thicknesses)
    {
        double halfSpace = Math.Max(ThinnestHalfSpace, thicknesses.Sum() / 2);
        double[] layers = [.. thicknesses.Select(thickness => Math.Max(thickness, ThinnestLayer)), halfSpace];
        Matrix<double> covariance = Matrix<double>.Build.Dense(layers.Length, layers.Length);
        for (int term = 0; term < Terms; term++)
        {
            double length = LongestLength * Math.Pow(LengthRatio, term);
            double weight = Math.Pow(LengthRatio, term * Order);
            AddExponential(covariance, Array.ConvertAll(layers, thickness => thickness / length), weight);
        }
        return covariance;
    }

    /// <summary>Adds weight·exp(−distance), averaged over each pair of layers.</summary>
    /// <param name="sizes">The layers' thicknesses, in correlation lengths.</param>
    private static void AddExponential(Matrix<double> covariance, double[] sizes, double weight)
    {
        double[] decays = Array.ConvertAll(sizes, size => Math.Exp(-size));
        double[] means = Array.ConvertAll(sizes, MeanFromEdge);
        for (int upper = 0; upper < sizes.Length; upper++)
        {
            covariance[upper, upper] += weight * MeanWithin(sizes[upper]);

            // The upper layer's mean correlation with the top of the lower one. Each layer between weakens it.
            double reaching = weight * means[upper];
            for (int lower = upper + 1; lower < sizes.Length; lower++)
            {
                covariance[upper, lower] += reaching * means[lower];
                covariance[lower, upper] = covariance[upper, lower];
                reaching *= decays[lower];
            }
        }
    }

    /// <summary>The mean correlation between a layer's edge and a point in it.</summary>
    private static double MeanFromEdge(double size) =>
        size < SeriesLimit ? 1 - size / 2 + size * size / 6 : (1 - Math.Exp(-size)) / size;

    /// <summary>The mean correlation between two points in one layer.</summary>
    private static double MeanWithin(double size) =>
        size < SeriesLimit ? 1 - size / 3 + size * size / 12 : 2 * (1 - MeanFromEdge(size)) / size;
}
