namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// The uncertainty of a translator's two cut-offs, each as a factor: exp of the standard deviation of its logarithm.
/// </summary>
internal readonly record struct CutoffFactors(double Low, double Up)
{
    /// <summary>The tightest factor that a constraint may have. One of 1 would give it an infinite weight.</summary>
    public const double Least = 1.001;

    /// <summary>The same factor for both cut-offs.</summary>
    public static CutoffFactors Both(double factor) => new(factor, factor);

    /// <summary>These factors, made fit to constrain with. One that is missing or below 1 gets the default.</summary>
    public CutoffFactors AsPrior() => new(Usable(Low), Usable(Up));

    private static double Usable(double factor) => factor >= 1 ? Math.Max(factor, Least) : ClayDefaults.PriorFactor;
}
