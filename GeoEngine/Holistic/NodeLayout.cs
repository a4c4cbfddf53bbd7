using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>The parameters at one node of the mesh. This is the one place that knows their order.</summary>
internal sealed class NodeLayout
{
    /// <summary>How many floats the kernels take at a time.</summary>
    public const int Lanes = 8;

    public NodeLayout(int layers, bool solveThicknesses)
    {
        ParameterLayout layout = new();
        Conductivities = layout.Add(layers);
        Thicknesses = layout.Add(solveThicknesses ? layers - 1 : 0);
        Count = layout.Count;
        Width = (Count + Lanes - 1) / Lanes * Lanes;
    }

    /// <summary>The natural logarithm of each layer's conductivity in S/m.</summary>
    public ParameterBlock Conductivities { get; }

    /// <summary>The natural logarithm of each thickness in metres; empty if they are fixed.</summary>
    public ParameterBlock Thicknesses { get; }

    /// <summary>The number of parameters.</summary>
    public int Count { get; }

    /// <summary>
    /// The room that they take in a vector: their number, padded with zeros to whole <see cref="Lanes"/>.
    /// </summary>
    public int Width { get; }

    /// <summary>The conductivity or thickness of an earth that a parameter is the logarithm of.</summary>
    public ref double ValueIn(LayeredEarth earth, int parameter)
    {
        if (Conductivities.Contains(parameter))
            return ref earth.Conductivities[parameter - Conductivities.Start];
        if (Thicknesses.Contains(parameter))
            return ref earth.Thicknesses[parameter - Thicknesses.Start];
        throw new ArgumentOutOfRangeException(nameof(parameter), "The parameter is in no block of the node.");
    }
}
