using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// The depth of investigation. By Christiansen and Auken (2012) it is the depth below which the error-weighted
/// sensitivities of the secondary field add to 0.8. A false conductor vouches for itself in that rule, so the depth
/// also ends where fits from two references part. For a smooth model it is at most the deepest boundary.
/// </summary>
/// <param name="smooth">False for a model of a few layers, which is cut into fine ones first.</param>
internal sealed class DepthOfInvestigation(IForwardModel forward, bool smooth)
{
    private const double Threshold = 0.8;

    // The fine layers: each boundary is this many times as deep as the one above, or this many metres below it, down to
    // this.
    private const double Growth = 1.25;
    private const double ThinnestCut = 4;
    private const double Deepest = 3000;

    private static readonly Derivatives ByConductivity = new(Conductivity: true, Thickness: false, Geometry: []);

    private readonly Response _response = new(forward.DataCount);

    /// <summary>Metres, for a fitted model and the noise of its sounding.</summary>
    public double Of(LayeredEarth model, FitPair? pair, in SoundingGeometry geometry, Sounding sounding)
    {
        if (pair is null)
            return BySensitivity(model, geometry, sounding);

        // The data hardly feel a change in resistive ground, yet they see into it as far as they would feel a
        // conductor.
        double[] upper =
        [
            .. pair.Upper.Select((log, layer) => Math.Max(double.Exp10(log), model.Conductivities[layer])),
        ];
        double felt = BySensitivity(new LayeredEarth(upper, model.Thicknesses), geometry, sounding);
        return Math.Min(felt, pair.PartingDepth());
    }

    private double BySensitivity(LayeredEarth model, in SoundingGeometry geometry, Sounding sounding)
    {
        LayeredEarth earth = smooth ? model : Subdivide(model);
        forward.Predict(earth, geometry, ByConductivity, _response);
        double[] tops = earth.Tops();
        double sumBelow = 0;
        for (int layer = earth.Count - 1; layer >= 0; layer--)
        {
            double sensitivity = Sensitivity(layer, sounding);
            if (sumBelow + sensitivity >= Threshold)
            {
                if (layer == earth.Count - 1)
                    return tops[layer];
                double shareBelow = (Threshold - sumBelow) / sensitivity;
                return tops[layer] + earth.Thicknesses[layer] * (1 - shareBelow);
            }
            sumBelow += sensitivity;
        }
        return 0;
    }

    private static LayeredEarth Subdivide(LayeredEarth model)
    {
        List<double> conductivities = [];
        List<double> thicknesses = [];
        double depth = 0;
        double bottom = 0;
        for (int layer = 0; layer < model.Count; layer++)
        {
            bottom = layer < model.Count - 1 ? bottom + model.Thicknesses[layer] : Math.Max(bottom, Deepest);
            while (depth < bottom)
            {
                double next = Math.Min(bottom, Math.Max(depth * Growth, depth + ThinnestCut));
                conductivities.Add(model.Conductivities[layer]);
                thicknesses.Add(next - depth);
                depth = next;
            }
        }
        return new LayeredEarth([.. conductivities, model.Conductivities[^1]], [.. thicknesses]);
    }

    // Their |∂ln d/∂ln σ| over the relative noise is the same as |∂d/∂ln σ| over the noise.
    private double Sensitivity(int layer, Sounding sounding)
    {
        ReadOnlySpan<double> derivatives = _response.SecondaryDerivative(layer);
        double sum = 0;
        for (int i = 0; i < derivatives.Length; i++)
        {
            if (double.IsFinite(sounding.Secondary[i]) && sounding.Noise[i] > 0)
                sum += Math.Abs(derivatives[i]) / sounding.Noise[i];
        }
        return sum;
    }
}
