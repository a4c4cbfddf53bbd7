using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>Makes a profile that the prior allows from a fitted model of many layers.</summary>
internal static class StartingProfile
{
    // Decades. Layers that differ by less than this are one.
    private const double LeastContrast = 0.05;

    /// <summary>Joins the layers that are most alike, keeping their conductance, until few enough are left.</summary>
    public static Profile Of(LayeredEarth fit, EarthPrior prior)
    {
        List<double> tops = [.. fit.Tops().Where(top => top < prior.Deepest)];
        while (tops.Count > prior.FewestLayers)
        {
            double[] logs = [.. Enumerable.Range(0, tops.Count).Select(layer => Math.Log10(ConductivityOf(layer)))];
            int least = Enumerable.Range(1, tops.Count - 1).MinBy(layer => Math.Abs(logs[layer] - logs[layer - 1]));
            if (tops.Count <= prior.MostLayers && Math.Abs(logs[least] - logs[least - 1]) > LeastContrast)
                break;
            tops.RemoveAt(least);
        }

        Profile profile = new(prior.MostLayers) { Count = tops.Count };
        for (int layer = 0; layer < tops.Count; layer++)
        {
            profile.Places[layer] = (float)prior.PlaceOf(tops[layer]);
            profile.Conductivities[layer] = (float)ConductivityOf(layer);
        }
        return profile;

        double ConductivityOf(int layer)
        {
            double bottom = layer + 1 < tops.Count ? tops[layer + 1] : prior.Deepest;
            return Math.Clamp(fit.MeanConductivity(tops[layer], bottom), prior.Lowest, prior.Highest);
        }
    }
}
