using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>Equation 1 of Foged et al. (2014): the share of clay in ground of a given resistivity.</summary>
/// <param name="Low">Ω·m at which the share is 0.975.</param>
/// <param name="Up">Ω·m at which it is 0.025.</param>
internal readonly record struct Translator(double Low, double Up)
{
    private const double K = 1.3859038243496775;

    public double Weight(double resistivity) =>
        Argument(resistivity) is var x && Math.Abs(x) < 6 ? MathNet.Numerics.SpecialFunctions.Erfc(x) / 2
        : x < 0 ? 1
        : 0;

    /// <summary>Equation 2 over the part of an interval that is in the ground and above the depth of investigation; null if that is under half of it.</summary>
    public Translated? Apply(ModelPoint model, Slice slice)
    {
        if (Seen(model, slice) is not var (top, bottom))
            return null;
        LayeredEarth earth = model.Earth!;
        double fraction = 0,
            variance = 0,
            byLow = 0,
            byUp = 0,
            logResistivity = 0,
            layerTop = 0;
        for (int j = 0; j < earth.Count && layerTop < bottom; j++)
        {
            double layerBottom = j < earth.Count - 1 ? layerTop + earth.Thicknesses[j] : bottom,
                share = (Math.Min(bottom, layerBottom) - Math.Max(top, layerTop)) / (bottom - top);
            layerTop = layerBottom;
            if (share <= 0)
                continue;
            double rho = 1 / earth.Conductivities[j],
                x = Argument(rho),
                slope = -share * Math.Exp(-x * x) / Math.Sqrt(Math.PI) / (Up - Low);
            (fraction, byLow, byUp, logResistivity) = (
                fraction + share * Weight(rho),
                byLow + slope * (x - K),
                byUp - slope * (x + K),
                logResistivity + share * Math.Log(rho)
            );

            // First order, with independent layers.
            variance += model.Deviations?[j] is > 0 and var decades
                ? Math.Pow(2 * K * slope * rho * decades * Math.Log(10), 2)
                : 0;
        }

        // Nothing between 0 and 1 can vary by more than a quarter, whatever the first order says.
        return new(fraction, Math.Min(variance, 0.25), byLow, byUp, logResistivity);
    }

    internal static (double Top, double Bottom)? Seen(ModelPoint model, Slice slice)
    {
        var (top, bottom) = slice.Depths(model.Elevation);
        (top, bottom) = (Math.Max(0, top), model.DepthOfInvestigation < bottom ? model.DepthOfInvestigation : bottom);
        return model.Earth is not null && bottom - top >= slice.Thickness / 2 ? (top, bottom) : null;
    }

    private double Argument(double resistivity) => K * (2 * resistivity - Up - Low) / (Up - Low);
}

/// <summary>Ψ_res, its variance, its derivatives by the two cut-offs, and the interval's mean ln resistivity.</summary>
internal readonly record struct Translated(
    double Fraction,
    double Variance,
    double ByLow,
    double ByUp,
    double LogResistivity
);
