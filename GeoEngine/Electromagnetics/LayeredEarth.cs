namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>Horizontal layers, top first: conductivities in S/m, and thicknesses in metres of all but the last.</summary>
public sealed class LayeredEarth
{
    internal const double Mu0 = 4e-7 * Math.PI;

    public LayeredEarth(double[] conductivities, double[] thicknesses)
    {
        if (conductivities.Length == 0 || thicknesses.Length != conductivities.Length - 1)
        {
            throw new InputException(
                $"{conductivities.Length} conductivities need {Math.Max(0, conductivities.Length - 1)} thicknesses, not {thicknesses.Length}: the last layer has none."
            );
        }
        if (conductivities.Length > Limits.Layers)
            throw new InputException($"A model has {conductivities.Length} layers; the limit is {Limits.Layers}.");
        (Conductivities, Thicknesses) = (conductivities, thicknesses);
    }

    public double[] Conductivities { get; }

    public double[] Thicknesses { get; }

    /// <summary>SI, of each layer; null where none is magnetic.</summary>
    public double[]? Susceptibilities { get; init; }

    public int Count => Conductivities.Length;

    public static LayeredEarth HalfSpace(double conductivity) => new([conductivity], []);

    /// <summary>The depth to the top of each layer.</summary>
    public double[] Tops()
    {
        double[] tops = new double[Count];
        for (int j = 1; j < Count; j++)
            tops[j] = tops[j - 1] + Thicknesses[j - 1];
        return tops;
    }

    /// <summary>Conductivity averaged over a depth interval, weighted by overlap (Brodie and Fisher 2008, section 6.3).</summary>
    public double MeanConductivity(double top, double bottom)
    {
        double conductance = 0,
            layerTop = 0;
        for (int j = 0; j < Count && layerTop < bottom; j++)
        {
            double layerBottom = j < Thicknesses.Length ? layerTop + Thicknesses[j] : double.PositiveInfinity;
            double overlap = Math.Min(bottom, layerBottom) - Math.Max(top, layerTop);
            if (!(overlap <= 0))
                conductance += overlap * Conductivities[j];
            layerTop = layerBottom;
        }
        return conductance / (bottom - top);
    }

    internal double Permeability(int layer) => 1 + (Susceptibilities?[layer] ?? 0);
}
