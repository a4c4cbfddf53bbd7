using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>A layered earth as a chain changes it, in single precision and with room for more layers.</summary>
internal sealed class Profile(int mostLayers)
{
    public int Count { get; set; }

    /// <summary>Of the top of each layer, as <see cref="EarthPrior.PlaceOf"/> gives them. The first is zero.</summary>
    public float[] Places { get; } = new float[mostLayers];

    /// <summary>S/m.</summary>
    public float[] Conductivities { get; } = new float[mostLayers];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyFrom(Profile other)
    {
        Count = other.Count;
        other.Places.AsSpan(0, Count).CopyTo(Places);
        other.Conductivities.AsSpan(0, Count).CopyTo(Conductivities);
    }

    /// <summary>Fills an earth that has as many layers.</summary>
    public void WriteTo(LayeredEarth earth, EarthPrior prior)
    {
        // This is EarthPrior.DepthAt, with its logarithm taken once.
        double rate = Math.Log(1 + prior.Deepest / prior.Knee);
        double above = prior.Knee;
        for (int layer = 0; layer < Count - 1; layer++)
        {
            double below = prior.Knee * Math.Exp(rate * Places[layer + 1]);
            earth.Thicknesses[layer] = below - above;
            above = below;
        }
        for (int layer = 0; layer < Count; layer++)
            earth.Conductivities[layer] = Conductivities[layer];
    }

    public LayeredEarth ToEarth(EarthPrior prior)
    {
        LayeredEarth earth = new(new double[Count], new double[Count - 1]);
        WriteTo(earth, prior);
        return earth;
    }
}
