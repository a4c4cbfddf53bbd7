using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>Draws ground from the prior.</summary>
internal static class PriorDraws
{
    /// <summary>
    /// Replaces the interfaces below a place, and the layers under them, given all that lies above it.
    /// </summary>
    public static void RedrawBelow(Profile profile, float place, EarthPrior prior, RandomStream random)
    {
        int kept = 1;
        while (kept < profile.Count && profile.Places[kept] <= place)
            kept++;

        profile.Count = kept + InterfacesBelow(1 - place, kept, prior, random);
        for (int layer = kept; layer < profile.Count; layer++)
        {
            profile.Places[layer] = float.Lerp(place, 1, random.Uniform());
            profile.Conductivities[layer] = (float)prior.ConductivityAt(random.Uniform());
        }
        profile.Places.AsSpan(kept..profile.Count).Sort();
    }

    // With n interfaces above, m more in a share s of the range have a chance in proportion to C(n + m, m)·sᵐ.
    private static int InterfacesBelow(double share, int layersAbove, EarthPrior prior, RandomStream random)
    {
        Span<double> totals = stackalloc double[prior.MostLayers - layersAbove + 1];
        double chance = 1;
        double total = 0;
        for (int more = 0; more < totals.Length; more++)
        {
            if (layersAbove + more >= prior.FewestLayers)
                total += chance;
            totals[more] = total;
            chance *= share * (layersAbove + more) / (more + 1);
        }

        double drawn = random.Uniform() * total;
        int count = 0;
        while (totals[count] < drawn)
            count++;
        return count;
    }
}
