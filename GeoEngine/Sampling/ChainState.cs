using System.Runtime.Intrinsics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>An earth and a geometry, with what the forward model and the linearisations make of them.</summary>
internal sealed class ChainState(int mostLayers, int geometryCount)
{
    public Profile Profile { get; } = new(mostLayers);

    /// <summary>Of the solved geometry, from that of the best fit.</summary>
    public double[] Shifts { get; } = new double[geometryCount];

    /// <summary>χ² by the forward model, for the noise as it is stated.</summary>
    public double Squares { get; set; }

    /// <summary>The residuals by the forward model, in the <see cref="DataBasis"/>.</summary>
    public Vector512<float> Residuals { get; set; }

    /// <summary>See <see cref="Linearisations.FindErrors"/>.</summary>
    public float[] Errors { get; } = new float[Linearisations.Most];

    /// <summary>The <see cref="Linearisations.Version"/> that the errors are of.</summary>
    public long ErrorsVersion { get; set; } = -1;
}
