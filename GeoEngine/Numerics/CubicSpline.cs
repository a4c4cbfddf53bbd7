namespace GisAem.GeoEngine.Numerics;

/// <summary>Uniform cubic B-splines.</summary>
internal static class CubicSpline
{
    /// <summary>
    /// The weights of the four nodes around a position, which lies a share of the way from the second to the third.
    /// They add to one.
    /// </summary>
    public static void Weights(double share, Span<double> weights)
    {
        double rest = 1 - share;
        weights[0] = rest * rest * rest / 6;
        weights[1] = 2.0 / 3 - share * share * (1 - share / 2);
        weights[2] = 2.0 / 3 - rest * rest * (1 - rest / 2);
        weights[3] = share * share * share / 6;
    }
}
