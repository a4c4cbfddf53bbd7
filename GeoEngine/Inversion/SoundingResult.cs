using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Noise;

namespace GisAem.GeoEngine.Inversion;

/// <summary>What ended the iterations: the rules of Brodie and Fisher (2008), section A.4.3.</summary>
public enum StopReason
{
    /// <summary>Φd fell to its target.</summary>
    TargetReached,

    /// <summary>Φd fell by too little, twice running.</summary>
    SmallImprovement,

    /// <summary>No step lowered Φd.</summary>
    NoImprovement,

    /// <summary>The iterations ran out.</summary>
    IterationLimit,
}

/// <summary>A fitted model, or the reason why the sounding has none.</summary>
public sealed record SoundingResult(FittedModel? Model, string? Fault);

/// <summary>The layered earth that fits one sounding, with its uncertainty and how the fit went.</summary>
public sealed record FittedModel
{
    public required LayeredEarth Earth { get; init; }

    /// <summary>The measured geometry, with the solved elements in place of theirs.</summary>
    public required SoundingGeometry Geometry { get; init; }

    /// <summary>Posterior deviations in decades.</summary>
    public required double[] ConductivityDeviations { get; init; }

    /// <summary>Decades; empty unless thicknesses were solved.</summary>
    public required double[] ThicknessDeviations { get; init; }

    /// <summary>Metres or degrees, for each solved element.</summary>
    public required double[] GeometryDeviations { get; init; }

    /// <summary>Metres. Below it the data say little, and the model is mostly its reference.</summary>
    public required double DepthOfInvestigation { get; init; }

    /// <summary>The model's secondary field, in the order of the data.</summary>
    public required double[] PredictedSecondary { get; init; }

    /// <summary>Φd, the mean squared misfit in units of the noise: equation 9 of Brodie and Fisher (2008).</summary>
    public required double Misfit { get; init; }

    /// <summary>The weight of the regularisation in the last step.</summary>
    public required double Lambda { get; init; }

    public required int Iterations { get; init; }

    /// <summary>How many data, or amplitudes, were fitted.</summary>
    public required int DataUsed { get; init; }

    public required StopReason Stop { get; init; }

    /// <summary>Reasons to doubt the model.</summary>
    internal SoundingFlags Flags { get; init; }

    /// <summary>See <see cref="Solution.Cost"/>.</summary>
    internal double Cost { get; init; }

    /// <summary>Of each datum or amplitude that is fitted. Only a trial has them.</summary>
    internal FitResiduals? Residuals { get; init; }
}
