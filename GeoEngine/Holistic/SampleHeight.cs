using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// Solves each sounding's own height, as in total least squares. Gain is told from the ground by how the response falls with height,
/// and an altimeter's scatter flattens that fall: taken as exact, half a metre of it puts the gains out by half.
/// </summary>
internal sealed class SampleHeight(IForwardModel forward)
{
    // As a share of the height. Power lines would ask for more.
    private const double LargestMove = 0.3;
    private static readonly Derivatives ByHeight = new(false, false, [GeometryElement.TxHeight]);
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
        var (pull, curvature, _, _) = Compare(earth, geometry, data, noise);
        double largest = LargestMove * Math.Abs(geometry[GeometryElement.TxHeight]);
        return Math.Clamp(pull / (curvature + 1 / variance), -largest, largest);
    }

    /// <summary>Splits a sounding's residuals into a change of height and the rest; nothing if that change is too large to be scatter.</summary>
    public HeightEvidence Evidence(
        LayeredEarth earth,
        SoundingGeometry geometry,
        ReadOnlySpan<double> data,
        ReadOnlySpan<double> noise
    )
    {
        var (pull, curvature, squares, count) = Compare(earth, geometry, data, noise);
        return count > 1 && Math.Abs(pull) < LargestMove * geometry[GeometryElement.TxHeight] * curvature
            ? new(
                (float)(pull / curvature),
                (float)curvature,
                (float)((squares - pull * pull / curvature) / (count - 1))
            )
            : default;
    }

    private (double Pull, double Curvature, double Squares, int Count) Compare(
        LayeredEarth earth,
        SoundingGeometry geometry,
        ReadOnlySpan<double> data,
        ReadOnlySpan<double> noise
    )
    {
        (double Pull, double Curvature, double Squares, int Count) sums = default;
        if (forward.FaultOf(geometry) is not null)
            return sums;
        forward.Predict(earth, geometry, ByHeight, _response);
        for (int d = 0; d < data.Length; d++)
        {
            double residual = (data[d] - _response.Secondary[d]) / noise[d],
                slope = _response.SecondaryDerivative(0)[d] / noise[d];
            if (double.IsFinite(residual))
            {
                sums = (
                    sums.Pull + slope * residual,
                    sums.Curvature + slope * slope,
                    sums.Squares + residual * residual,
                    sums.Count + 1
                );
            }
        }
        return sums;
    }
}
