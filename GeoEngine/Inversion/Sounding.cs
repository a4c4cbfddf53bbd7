using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// One sounding's data, in the forward model's order. A NaN datum or noise leaves that datum out of the fit.
/// </summary>
/// <param name="Primary">The primary field's part of each datum; used only for the total field.</param>
/// <param name="Noise">Standard deviations.</param>
public sealed record Sounding(SoundingGeometry Geometry, double[] Secondary, double[] Primary, double[] Noise)
{
    /// <summary>This sounding's own reference model, in place of the one in the settings.</summary>
    public ReferenceModel? Reference { get; init; }

    /// <summary>Where solved geometry starts and is drawn to, if not the measured geometry.</summary>
    public SoundingGeometry? ReferenceGeometry { get; init; }

    /// <summary>Why it is not to be inverted, if it is not.</summary>
    internal string? Fault { get; init; }

    /// <summary>A model that was found elsewhere. It is appraised as it is, instead of one being fitted.</summary>
    internal LayeredEarth? Given { get; init; }

    /// <summary>The pull of nearby logs on whichever reference model applies.</summary>
    internal ReferencePull? Pull { get; init; }
}

/// <summary>What a model starts from and is drawn to: equations 5 and 6 of Brodie and Fisher (2008).</summary>
/// <param name="Conductivities">S/m, for each layer.</param>
/// <param name="Deviations">Decades: how far each layer is expected to stray.</param>
public sealed record ReferenceModel(double[] Conductivities, double[] Deviations)
{
    /// <summary>Where solved thicknesses start, if not at those of the settings.</summary>
    public double[]? Thicknesses { get; init; }

    /// <summary>Multiplies each layer's weight in the model norm.</summary>
    internal double[]? Stiffness { get; init; }

    /// <summary>A reference with the same deviation in every layer.</summary>
    internal static ReferenceModel Of(double[] conductivities, double deviation) =>
        new(conductivities, [.. Enumerable.Repeat(deviation, conductivities.Length)]);

    /// <summary>A reference with the same conductivity and deviation in every layer.</summary>
    internal static ReferenceModel Uniform(int layers, double conductivity, double deviation) =>
        Of([.. Enumerable.Repeat(conductivity, layers)], deviation);
}
