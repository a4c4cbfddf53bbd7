using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>One sounding's data, in the forward model's order. A NaN datum or noise leaves that datum out of the fit.</summary>
/// <param name="Primary">The primary field's part of each datum; used only for the total field.</param>
/// <param name="Noise">Standard deviations.</param>
public sealed record Sounding(SoundingGeometry Geometry, double[] Secondary, double[] Primary, double[] Noise)
{
    /// <summary>This sounding's own reference model, in place of the one in the settings.</summary>
    public ReferenceModel? Reference { get; init; }

    /// <summary>Why it is not to be inverted, if it is not.</summary>
    internal string? Fault { get; init; }

    /// <summary>The pull of nearby logs on whichever reference model applies.</summary>
    internal ReferencePull? Pull { get; init; }

    /// <summary>Where solved geometry starts and is drawn to, if not the measured geometry.</summary>
    public SoundingGeometry? ReferenceGeometry { get; init; }
}

/// <summary>For each layer, a conductivity in S/m and its deviation in decades (equations 5 and 6).</summary>
public sealed record ReferenceModel(double[] Conductivities, double[] Deviations)
{
    /// <summary>Where solved thicknesses start, if not at those of the settings.</summary>
    public double[]? Thicknesses { get; init; }

    /// <summary>Multiplies each layer's weight in the model norm.</summary>
    internal double[]? Stiffness { get; init; }
}
