using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>Which of the rules of section A.4.3 ended the iterations.</summary>
public enum StopReason
{
    TargetReached,
    SmallImprovement,
    NoImprovement,
    IterationLimit,
}

/// <summary>A fitted model, or the reason why the sounding has none.</summary>
public sealed record SoundingResult(FittedModel? Model, string? Fault);

public sealed record FittedModel
{
    public required LayeredEarth Earth { get; init; }

    public required SoundingGeometry Geometry { get; init; }

    /// <summary>Posterior deviations in decades.</summary>
    public required double[] ConductivityDeviations { get; init; }

    /// <summary>Decades; empty unless thicknesses were solved.</summary>
    public required double[] ThicknessDeviations { get; init; }

    /// <summary>Metres or degrees, for each solved element.</summary>
    public required double[] GeometryDeviations { get; init; }

    public required double DepthOfInvestigation { get; init; }

    public required double[] PredictedSecondary { get; init; }

    /// <summary>Φd of equation 9.</summary>
    public required double Misfit { get; init; }

    public required double Lambda { get; init; }

    public required int Iterations { get; init; }

    public required int DataUsed { get; init; }

    public required StopReason Stop { get; init; }
}
