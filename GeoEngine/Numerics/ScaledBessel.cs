namespace GisAem.GeoEngine.Numerics;

/// <summary>Jₙ(x)/xⁿ for n = 0…3, which stay finite at x = 0. Absolute error is under 1e-10.</summary>
internal readonly record struct ScaledBessel(double J0, double J1, double J2, double J3)
{
    /// <summary>
    /// Above this x the power series loses more digits to cancellation than the asymptotic one lacks.
    /// </summary>
    private const double SeriesLimit = 13;

    private const double LeastSeriesTerm = 1e-17;
    private const double LeastAsymptoticTerm = 1e-14;

    /// <summary>The asymptotic series diverges after about 2x terms, so it is cut before then.</summary>
    private const int MostAsymptoticTerms = 24;

    /// <summary>1/k, which spares the power series its divisions.</summary>
    private static readonly double[] Reciprocals = [.. Enumerable.Range(0, 64).Select(k => 1.0 / k)];

    /// <summary>All four, at an x that is not negative.</summary>
    public static ScaledBessel At(double x) => x < SeriesLimit ? FromSeries(x * x) : FromAsymptote(x);

    /// <summary>Abramowitz and Stegun's series 9.1.10 for orders 2 and 3, then their recurrence 9.1.27.</summary>
    private static ScaledBessel FromSeries(double xSquared)
    {
        double term = 1.0 / 8;
        double j2 = term;
        double j3 = term / 6;
        for (int k = 1; Math.Abs(term) > LeastSeriesTerm; k++)
        {
            term *= -0.25 * xSquared * Reciprocals[k] * Reciprocals[k + 2];
            j2 += term;
            j3 += 0.5 * term * Reciprocals[k + 3];
        }

        double j1 = 4 * j2 - xSquared * j3;
        double j0 = 2 * j1 - xSquared * j2;
        return new ScaledBessel(j0, j1, j2, j3);
    }

    /// <summary>Orders 0 and 1 from their expansions, then the same recurrence upward.</summary>
    private static ScaledBessel FromAsymptote(double x)
    {
        double j0 = HankelExpansion(order: 0, x);
        double j1 = HankelExpansion(order: 1, x) / x;
        double j2 = (2 * j1 - j0) / (x * x);
        double j3 = (4 * j2 - j1) / (x * x);
        return new ScaledBessel(j0, j1, j2, j3);
    }

    /// <summary>Jₙ(x) for large x, by Abramowitz and Stegun's 9.2.5, with P of 9.2.9 and Q of 9.2.10.</summary>
    private static double HankelExpansion(int order, double x)
    {
        double mu = 4 * order * order;
        double p = 1;
        double q = 0;
        double term = 1;
        for (int k = 1; k < MostAsymptoticTerms; k += 2)
        {
            term *= (mu - (2 * k - 1) * (2 * k - 1)) / (8 * k * x);
            q += term;
            term *= -(mu - (2 * k + 1) * (2 * k + 1)) / (8 * (k + 1) * x);
            p += term;
            if (Math.Abs(term) <= LeastAsymptoticTerm)
                break;
        }

        var (sin, cos) = Math.SinCos(x - (2 * order + 1) * Math.PI / 4);
        return Math.Sqrt(2 / (Math.PI * x)) * (p * cos - q * sin);
    }
}
