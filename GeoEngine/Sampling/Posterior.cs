using GisAem.GeoEngine.Inversion;

namespace GisAem.GeoEngine.Sampling;

/// <summary>A sounding's median as an ordinary model, and the rest of its posterior; or why it has neither.</summary>
internal sealed record SampledSounding(SoundingResult Result, Posterior? Posterior);

/// <summary>What is kept of a posterior beside its median. The arrays have a value for each fixed layer.</summary>
internal sealed record Posterior
{
    /// <summary>S/m.</summary>
    public required double[] P10 { get; init; }

    /// <summary>S/m.</summary>
    public required double[] P90 { get; init; }

    /// <summary>See <see cref="LayerStatistics.Interface"/>.</summary>
    public required double[] InterfaceProbabilities { get; init; }

    /// <summary>The worst <see cref="ChainAgreement"/> of any layer above the depth of investigation.</summary>
    public required double Agreement { get; init; }

    /// <summary>The median of how many times its stated size the noise is.</summary>
    public required double NoiseFactor { get; init; }

    /// <summary>In the <see cref="SampleCode"/>.</summary>
    public required string Samples { get; init; }
}
