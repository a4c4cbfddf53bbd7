using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Christiansen and Auken (2012): the depth below which the error-weighted sensitivities of the secondary field add to 0.8.
/// For a smooth model it is at most the deepest boundary. A model of a few layers is cut into fine ones first.
/// </summary>
internal sealed class DepthOfInvestigation(IForwardModel forward, bool smooth)
{
    private const double Threshold = 0.8,
        Deepest = 3000,
        Growth = 1.25,
        ThinnestCut = 4;
    private static readonly Derivatives ByConductivity = new(true, false, []);
    private readonly Response _response = new(forward.DataCount);

    public double Of(LayeredEarth model, in SoundingGeometry geometry, Sounding sounding)
    {
        LayeredEarth earth = smooth ? model : Subdivide(model);
        forward.Predict(earth, geometry, ByConductivity, _response);
        double[] tops = earth.Tops();
        double below = 0;
        for (int j = earth.Count - 1; j >= 0; j--)
        {
            // |∂ln d/∂ln σ| over the relative noise is |∂d/∂ln σ| over the noise.
            double sensitivity = 0;
            ReadOnlySpan<double> derivatives = _response.SecondaryDerivative(j);
            for (int i = 0; i < derivatives.Length; i++)
            {
                sensitivity +=
                    double.IsFinite(sounding.Secondary[i]) && sounding.Noise[i] > 0
                        ? Math.Abs(derivatives[i]) / sounding.Noise[i]
                        : 0;
            }
            if (below + sensitivity >= Threshold)
            {
                return tops[j]
                    + (j == earth.Count - 1 ? 0 : earth.Thicknesses[j] * (1 - (Threshold - below) / sensitivity));
            }
            below += sensitivity;
        }
        return 0;
    }

    private static LayeredEarth Subdivide(LayeredEarth model)
    {
        List<double> conductivities = [],
            thicknesses = [];
        double depth = 0,
            bottom = 0;
        for (int j = 0; j < model.Count; j++)
        {
            bottom = j < model.Count - 1 ? bottom + model.Thicknesses[j] : Math.Max(bottom, Deepest);
            while (depth < bottom)
            {
                double next = Math.Min(bottom, Math.Max(depth * Growth, depth + ThinnestCut));
                conductivities.Add(model.Conductivities[j]);
                thicknesses.Add(next - depth);
                depth = next;
            }
        }
        return new([.. conductivities, model.Conductivities[^1]], [.. thicknesses]);
    }
}
