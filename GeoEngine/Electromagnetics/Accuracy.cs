namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>How closely a forward model follows the physics.</summary>
public enum Accuracy
{
    /// <summary>Single-precision vectors on a short transform: within about 0.1%.</summary>
    Fast,

    /// <summary>
    /// Plain double precision on converged quadratures: within about 1e-6, and thousands of times slower.
    /// </summary>
    Accurate,
}
