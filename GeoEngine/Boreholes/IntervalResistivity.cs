using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>The resistivity that a survey found in one described interval of a bore.</summary>
/// <param name="Distance">Metres from the bore to the sounding.</param>
/// <param name="Resistivity">Ω·m; NaN if the sounding has no model, or does not see that deep.</param>
internal sealed record IntervalResistivity(string Bore, LithologyInterval Interval, double Distance, double Resistivity)
{
    /// <summary>
    /// The inverse of a model's mean conductivity, over the part of an interval that lies above the depth of
    /// investigation. A model whose depth of investigation is NaN counts all the way down.
    /// </summary>
    public static double Within(LithologyInterval interval, LayeredEarth? earth, double depthOfInvestigation)
    {
        if (earth is null || interval.Top >= depthOfInvestigation)
            return double.NaN;
        return 1 / earth.MeanConductivity(interval.Top, double.MinNumber(interval.Bottom, depthOfInvestigation));
    }
}
