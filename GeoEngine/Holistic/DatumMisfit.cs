using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Holistic;

/// <summary>How far one prediction lies from its datum, as a holistic inversion counts it.</summary>
/// <param name="Residual">In units of the noise.</param>
/// <param name="Weight">What takes a change in the prediction to one in those units.</param>
/// <param name="Cost">What it adds to the objective: the squared residual, unless it is an outlier.</param>
internal readonly record struct DatumMisfit(double Residual, double Weight, double Cost)
{
    // Data that span decades are compared as asinh of this many times their noise: linear near the noise, logarithmic
    // above.
    private const double LinearRange = 20;

    // Past this many times the noise a residual counts linearly (Huber 1964), so that power lines do not set the
    // calibration.
    private const double Outlying = 3;

    /// <summary>Compares them. A datum that is missing, or has no noise, gives zeros.</summary>
    /// <param name="spansDecades">
    /// Whether it is like a time-domain datum, which falls by decades from window to window.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DatumMisfit Of(double observed, double predicted, double noise, bool spansDecades)
    {
        if (!(double.IsFinite(observed + noise) && noise > 0))
            return default;
        if (!spansDecades)
            return WithOutliersEased((observed - predicted) / noise, weight: 1 / noise);

        double knee = LinearRange * noise;
        double scale = double.Hypot(knee, observed) / noise;
        double residual = scale * (Math.Asinh(observed / knee) - Math.Asinh(predicted / knee));
        return WithOutliersEased(residual, weight: scale / double.Hypot(knee, predicted));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DatumMisfit WithOutliersEased(double residual, double weight)
    {
        double size = Math.Abs(residual);
        if (!(size > Outlying))
            return new DatumMisfit(residual, weight, Cost: size * size);

        double trust = Math.Sqrt(Outlying / size);
        return new DatumMisfit(trust * residual, trust * weight, Cost: Outlying * (2 * size - Outlying));
    }
}
