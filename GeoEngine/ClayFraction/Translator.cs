using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Sampling;
using MathNet.Numerics;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>Turns resistivity into a share of clay, by two cut-offs: equation 1 of Foged et al. (2014).</summary>
/// <param name="Low">m_low: the resistivity in Ω·m at which the share is 0.975.</param>
/// <param name="Up">m_up: the higher one at which it is 0.025.</param>
internal readonly record struct Translator(double Low, double Up)
{
    // erfc⁻¹(0.05), which gives the cut-offs those shares.
    private const double K = 1.3859038243496775;

    // Beyond this argument, erfc is within rounding of 0 or 2.
    private const double FlatArgument = 6;

    // Nothing between 0 and 1 can vary by more than a quarter, whatever the first order says.
    private const double LargestVariance = 0.25;

    /// <summary>W(ρ): the share of clay in ground of a resistivity, in Ω·m.</summary>
    public double Weight(double resistivity)
    {
        double argument = Argument(resistivity);
        if (Math.Abs(argument) < FlatArgument)
            return SpecialFunctions.Erfc(argument) / 2;
        return argument < 0 ? 1 : 0;
    }

    /// <summary>
    /// Equation 2 of Foged et al. (2014), over the part of an interval that a model sees; null if that is under half.
    /// </summary>
    public Translated? Apply(ModelPoint model, Slice slice)
    {
        if (SeenDepths(model, slice) is not (double top, double bottom))
            return null;

        if (model.Samples is { } samples)
            return OverSamples(samples, top, bottom);
        return OverLayers(model.Earth!.Conductivities, model.Earth.Thicknesses, model.Deviations, top, bottom);
    }

    // The mean and the variance of the samples' own fractions. That needs no first order, and no independent layers.
    private Translated OverSamples(SampleSet samples, double top, double bottom)
    {
        double share = 1.0 / samples.Count;
        double meanSquare = 0;
        Translated mean = default;
        for (int sample = 0; sample < samples.Count; sample++)
        {
            Translated one = OverLayers(
                samples.Conductivities(sample),
                samples.Thicknesses(sample),
                deviations: null,
                top,
                bottom
            );
            meanSquare += share * one.Fraction * one.Fraction;
            mean = mean with
            {
                Fraction = mean.Fraction + share * one.Fraction,
                ByLow = mean.ByLow + share * one.ByLow,
                ByUp = mean.ByUp + share * one.ByUp,
                LogResistivity = mean.LogResistivity + share * one.LogResistivity,
            };
        }
        return mean with { Variance = Math.Max(0, meanSquare - mean.Fraction * mean.Fraction) };
    }

    private Translated OverLayers(
        ReadOnlySpan<double> conductivities,
        ReadOnlySpan<double> thicknesses,
        double[]? deviations,
        double top,
        double bottom
    )
    {
        double fraction = 0;
        double variance = 0;
        double byLow = 0;
        double byUp = 0;
        double logResistivity = 0;
        double layerTop = 0;
        for (int layer = 0; layer < conductivities.Length; layer++)
        {
            if (layerTop >= bottom)
                break;
            double layerBottom = layer < thicknesses.Length ? layerTop + thicknesses[layer] : bottom;
            double share = (Math.Min(bottom, layerBottom) - Math.Max(top, layerTop)) / (bottom - top);
            layerTop = layerBottom;
            if (share <= 0)
                continue;

            double resistivity = 1 / conductivities[layer];
            fraction += share * Weight(resistivity);
            logResistivity += share * Math.Log(resistivity);

            // The derivatives of share·W, by either cut-off or by the resistivity, all have this factor.
            double argument = Argument(resistivity);
            double slope = -share * Math.Exp(-argument * argument) / Math.Sqrt(Math.PI) / (Up - Low);
            byLow += slope * (argument - K);
            byUp -= slope * (argument + K);

            // To first order, and with independent layers.
            double decades = deviations?[layer] ?? 0;
            if (decades > 0)
                variance += Math.Pow(2 * K * slope * resistivity * decades * Math.Log(10), 2);
        }
        return new Translated(fraction, Math.Min(variance, LargestVariance), byLow, byUp, logResistivity);
    }

    /// <summary>
    /// Whether at least half of an interval is in the ground and above a model's depth of investigation.
    /// </summary>
    public static bool Sees(ModelPoint model, Slice slice) => SeenDepths(model, slice) is not null;

    private static (double Top, double Bottom)? SeenDepths(ModelPoint model, Slice slice)
    {
        var (sliceTop, sliceBottom) = slice.Depths(model.Elevation);
        double top = Math.Max(0, sliceTop);
        double bottom = model.DepthOfInvestigation < sliceBottom ? model.DepthOfInvestigation : sliceBottom;
        return model.Earth is not null && bottom - top >= slice.Thickness / 2 ? (top, bottom) : null;
    }

    private double Argument(double resistivity) => K * (2 * resistivity - Up - Low) / (Up - Low);
}

/// <summary>What a translator makes of one interval of one model.</summary>
/// <param name="Fraction">Ψ_res, the share of clay.</param>
/// <param name="Variance">Of that share, from the uncertainty of the model.</param>
/// <param name="ByLow">The share's derivative by the lower cut-off, per Ω·m.</param>
/// <param name="ByUp">Its derivative by the upper cut-off.</param>
/// <param name="LogResistivity">The interval's mean ln resistivity.</param>
internal readonly record struct Translated(
    double Fraction,
    double Variance,
    double ByLow,
    double ByUp,
    double LogResistivity
);
