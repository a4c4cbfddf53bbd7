namespace GisAem.GeoEngine.Boreholes;

/// <summary>
/// One quantity as the airborne survey gives it and as a log gives it, each with a standard deviation.
/// </summary>
internal readonly record struct Paired(double Aem, double AemDeviation, double Log, double LogDeviation)
{
    /// <summary>Their difference, in units of their combined uncertainty.</summary>
    public double Residual => (Aem - Log) / double.Hypot(AemDeviation, LogDeviation);

    /// <summary>
    /// The natural logarithms of their sizes, with deviations to first order; NaN unless the two have the same sign.
    /// </summary>
    public Paired Logarithm
    {
        get
        {
            if (!(Aem * Log > 0))
                return new Paired(double.NaN, double.NaN, double.NaN, double.NaN);

            double aem = Math.Abs(Aem);
            double log = Math.Abs(Log);
            return new Paired(Math.Log(aem), AemDeviation / aem, Math.Log(log), LogDeviation / log);
        }
    }

    /// <summary>Two values whose uncertainty is not known, which only an unweighted regression can use.</summary>
    public static Paired WithoutDeviations(double aem, double log) => new(aem, AemDeviation: 0, log, LogDeviation: 0);

    /// <summary>
    /// The root mean square of the finite residuals: equations 9 and 10 of Christensen and Lawrie (2018). NaN if there
    /// are none.
    /// </summary>
    public static double Misfit(IEnumerable<Paired> pairs)
    {
        double[] residuals = [.. pairs.Select(pair => pair.Residual).Where(double.IsFinite)];
        return Math.Sqrt(residuals.Sum(residual => residual * residual) / residuals.Length);
    }
}
