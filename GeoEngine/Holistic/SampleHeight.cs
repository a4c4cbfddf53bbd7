using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// Solves each sounding's own height, as in total least squares. Gain is told from the ground by how the response falls
/// with height, and an altimeter's scatter flattens that fall: taken as exact, half a metre of it puts the gains out by
/// half. An instance is for one thread.
/// </summary>
internal sealed class SampleHeight(IForwardModel forward)
{
    // As a share of the height. Power lines would ask for more.
    private const double LargestMove = 0.3;

    private static readonly Derivatives ByHeight = new(
        Conductivity: false,
        Thickness: false,
        [GeometryElement.TxHeight]
    );

    private readonly Response _response = new(forward.DataCount);

    /// <summary>Metres to add to the height, by one Newton step.</summary>
    /// <param name="data">Calibrated.</param>
    /// <param name="variance">The altimeter's, in m², over that of the residuals in units of the noise.</param>
    public double Correction(
        LayeredEarth earth,
        SoundingGeometry geometry,
        ReadOnlySpan<double> data,
        ReadOnlySpan<double> noise,
        double variance
    )
    {
        HeightFit fit = Compare(earth, geometry, data, noise);
        double largest = LargestMove * Math.Abs(geometry[GeometryElement.TxHeight]);
        return Math.Clamp(fit.Pull / (fit.Curvature + 1 / variance), -largest, largest);
    }

    /// <summary>
    /// Splits a sounding's residuals into a change of height and the rest. It says nothing if that change is too large
    /// to be scatter.
    /// </summary>
    /// <param name="data">Calibrated.</param>
    public HeightEvidence Evidence(
        LayeredEarth earth,
        SoundingGeometry geometry,
        ReadOnlySpan<double> data,
        ReadOnlySpan<double> noise
    )
    {
        HeightFit fit = Compare(earth, geometry, data, noise);
        bool couldBeScatter = Math.Abs(fit.Pull) < LargestMove * geometry[GeometryElement.TxHeight] * fit.Curvature;
        if (fit.Count <= 1 || !couldBeScatter)
            return default;

        double rise = fit.Pull / fit.Curvature;
        double unexplained = (fit.Squares - fit.Pull * fit.Pull / fit.Curvature) / (fit.Count - 1);
        return new HeightEvidence((float)rise, (float)fit.Curvature, (float)unexplained);
    }

    // All zeros for a geometry that cannot be modelled.
    private HeightFit Compare(
        LayeredEarth earth,
        SoundingGeometry geometry,
        ReadOnlySpan<double> data,
        ReadOnlySpan<double> noise
    )
    {
        HeightFit fit = default;
        if (forward.FaultOf(geometry) is not null)
            return fit;

        forward.Predict(earth, geometry, ByHeight, _response);
        ReadOnlySpan<double> derivatives = _response.SecondaryDerivative(row: 0);
        for (int datum = 0; datum < data.Length; datum++)
        {
            double residual = (data[datum] - _response.Secondary[datum]) / noise[datum];
            if (double.IsFinite(residual))
                fit = fit.With(residual, slope: derivatives[datum] / noise[datum]);
        }
        return fit;
    }

    /// <summary>
    /// Sums over a sounding's data, in units of their noise: of slope times residual, of squared slopes, and of squared
    /// residuals. A slope is a derivative by the height.
    /// </summary>
    private readonly record struct HeightFit(double Pull, double Curvature, double Squares, int Count)
    {
        /// <summary>These sums, with one more datum.</summary>
        public HeightFit With(double residual, double slope) =>
            new(Pull + slope * residual, Curvature + slope * slope, Squares + residual * residual, Count + 1);
    }
}
