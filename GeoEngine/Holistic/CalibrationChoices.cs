namespace GisAem.GeoEngine.Holistic;

/// <summary>The kinds of calibration error that can be solved for.</summary>
[Flags]
internal enum CalibrationTerms
{
    None = 0,
    Gain = 1,
    Phase = 2,
    Bias = 4,
    Height = 8,
}

/// <summary>Which calibration errors to solve for, and how large they are expected to be.</summary>
internal sealed record CalibrationChoices
{
    public const double DefaultGainDeviation = 0.1;
    public const double DefaultPhaseDeviation = 3;
    public const double DefaultHeightDeviation = 2;

    /// <summary>Null takes gain, phase and bias in the frequency domain, and none in the time domain.</summary>
    public CalibrationTerms? Terms { get; init; }

    /// <summary>
    /// The corners of each flight's piecewise-linear bias; null takes 7, or 2 where lines stand in for flights.
    /// </summary>
    public int? Knots { get; init; }

    /// <summary>The prior standard deviation of the natural logarithm of a gain.</summary>
    public double GainDeviation { get; init; } = DefaultGainDeviation;

    /// <summary>Degrees.</summary>
    public double PhaseDeviation { get; init; } = DefaultPhaseDeviation;

    /// <summary>Ppm; null takes 100, or 10 where there are zero levels.</summary>
    public double? BiasDeviation { get; init; }

    /// <summary>Metres.</summary>
    public double HeightDeviation { get; init; } = DefaultHeightDeviation;
}
