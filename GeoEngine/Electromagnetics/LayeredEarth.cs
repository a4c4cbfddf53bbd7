namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// Horizontal layers, top first: conductivities in S/m, and thicknesses in metres of all but the last.
/// </summary>
public sealed class LayeredEarth
{
    /// <summary>The permeability of free space, in H/m.</summary>
    internal const double Mu0 = 4e-7 * Math.PI;

    /// <summary>The arrays are not copied, so a change to them changes the earth.</summary>
    public LayeredEarth(double[] conductivities, double[] thicknesses)
    {
        int layers = conductivities.Length;
        if (layers == 0 || thicknesses.Length != layers - 1)
        {
            throw new InputException(
                $"{layers} conductivities need {Math.Max(0, layers - 1)} thicknesses, not {thicknesses.Length}: "
                    + "the last layer has none."
            );
        }
        if (layers > Limits.Layers)
            throw new InputException($"A model has {layers} layers; the limit is {Limits.Layers}.");

        Conductivities = conductivities;
        Thicknesses = thicknesses;
    }

    public double[] Conductivities { get; }

    public double[] Thicknesses { get; }

    /// <summary>The magnetic susceptibility of each layer, in SI; null where none is magnetic.</summary>
    public double[]? Susceptibilities { get; init; }

    /// <summary>The number of layers, with the last.</summary>
    public int Count => Conductivities.Length;

    /// <summary>An earth of one layer.</summary>
    public static LayeredEarth HalfSpace(double conductivity) => new([conductivity], thicknesses: []);

    /// <summary>The depth to the top of each layer.</summary>
    public double[] Tops()
    {
        double[] tops = new double[Count];
        for (int layer = 1; layer < Count; layer++)
            tops[layer] = tops[layer - 1] + Thicknesses[layer - 1];
        return tops;
    }

    /// <summary>
    /// Conductivity averaged over a depth interval, weighted by overlap, as in section 6.3 of Brodie and Fisher (2008).
    /// </summary>
    public double MeanConductivity(double top, double bottom)
    {
        double conductance = 0;
        double layerTop = 0;
        for (int layer = 0; layer < Count; layer++)
        {
            if (!(layerTop < bottom))
                break;
            double layerBottom = layer < Thicknesses.Length ? layerTop + Thicknesses[layer] : double.PositiveInfinity;
            double overlap = Math.Min(bottom, layerBottom) - Math.Max(top, layerTop);

            // A missing thickness makes the mean missing too.
            if (overlap > 0 || double.IsNaN(overlap))
                conductance += overlap * Conductivities[layer];
            layerTop = layerBottom;
        }
        return conductance / (bottom - top);
    }

    /// <summary>The conductivity at a depth; on a boundary, that of the upper layer.</summary>
    internal double ConductivityAbove(double depth)
    {
        int layer = 0;
        for (double bottom = 0; layer < Thicknesses.Length; layer++)
        {
            bottom += Thicknesses[layer];
            if (bottom >= depth)
                break;
        }
        return Conductivities[layer];
    }

    /// <summary>Relative to that of free space.</summary>
    internal double Permeability(int layer) => 1 + (Susceptibilities?[layer] ?? 0);
}
