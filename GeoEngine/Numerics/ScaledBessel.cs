namespace GisAem.GeoEngine.Numerics;

/// <summary>Jₙ(x)/xⁿ for n = 0…3, which stay finite at x = 0. Absolute error is under 1e-10.</summary>
internal readonly record struct ScaledBessel(double J0, double J1, double J2, double J3)
{
    private const double SeriesLimit = 13;
    private static readonly double[] Reciprocals = [.. Enumerable.Range(0, 64).Select(k => 1.0 / k)];

    public static ScaledBessel At(double x) => x < SeriesLimit ? FromSeries(x * x) : FromAsymptote(x);

    // Abramowitz and Stegun 9.1.10 for the two highest orders, then 9.1.27 downward.
    private static ScaledBessel FromSeries(double squared)
    {
        double term = 1.0 / 8,
            j2 = term,
            j3 = term / 6;
        for (int k = 1; Math.Abs(term) > 1e-17; k++)
        {
            term *= -0.25 * squared * Reciprocals[k] * Reciprocals[k + 2];
            j2 += term;
            j3 += 0.5 * term * Reciprocals[k + 3];
        }
        double j1 = 4 * j2 - squared * j3;
        return new(2 * j1 - squared * j2, j1, j2, j3);
    }

    private static ScaledBessel FromAsymptote(double x)
    {
        double j0 = Hankel(0, x),
            j1 = Hankel(1, x) / x,
            j2 = (2 * j1 - j0) / (x * x);
        return new(j0, j1, j2, (4 * j2 - j1) / (x * x));
    }

    // Abramowitz and Stegun 9.2.5, 9.2.9 and 9.2.10.
    private static double Hankel(int order, double x)
    {
        double p = 1,
            q = 0,
            term = 1,
            mu = 4 * order * order;
        for (int k = 1; k < 24 && Math.Abs(term) > 1e-14; k += 2)
        {
            term *= (mu - (2 * k - 1) * (2 * k - 1)) / (8 * k * x);
            q += term;
            term *= -(mu - (2 * k + 1) * (2 * k + 1)) / (8 * (k + 1) * x);
            p += term;
        }
        var (sin, cos) = Math.SinCos(x - (2 * order + 1) * Math.PI / 4);
        return Math.Sqrt(2 / (Math.PI * x)) * (p * cos - q * sin);
    }
}
