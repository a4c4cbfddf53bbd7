using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>A layered model of a log, with the posterior covariance of its ln conductivities.</summary>
internal sealed class LogModel
{
    /// <summary>
    /// Of ln conductivity. A layer that is less certain than this has no log data to speak of, and Christensen and
    /// Lawrie (2018) leave it out of their regressions.
    /// </summary>
    public const double LargestUsefulDeviation = 0.2;

    private readonly SmallCholesky _precision;

    /// <param name="precision">The inverse of the posterior covariance, already factored.</param>
    public LogModel(LayeredEarth earth, SmallCholesky precision)
    {
        Earth = earth;
        _precision = precision;
        Deviations = [.. Enumerable.Range(0, earth.Count).Select(DeviationOf)];
    }

    public LayeredEarth Earth { get; }

    /// <summary>The standard deviation of each layer's ln conductivity.</summary>
    public double[] Deviations { get; }

    /// <summary>Whether a layer's conductivity comes from the log's readings, rather than from the prior.</summary>
    public bool Covers(int layer) => Deviations[layer] <= LargestUsefulDeviation;

    /// <summary>
    /// The variance of a quantity that depends on the model: equation 11 of Christensen and Lawrie (2018).
    /// </summary>
    /// <param name="derivatives">Of the quantity, by each layer's ln conductivity. They are overwritten.</param>
    public double VarianceOf(double[] derivatives) => _precision.InverseForm(derivatives);

    private double DeviationOf(int layer)
    {
        double[] derivatives = new double[Earth.Count];
        derivatives[layer] = 1;
        return Math.Sqrt(VarianceOf(derivatives));
    }
}
