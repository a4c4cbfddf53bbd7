namespace GisAem.GeoEngine.Electromagnetics;

public enum FieldOutput
{
    B,
    DbDt,
}

public enum WindowWeighting
{
    Boxcar,
    AreaUnderCurve,
    LinearTaper,
}

public enum Normalisation
{
    None,
    Ppm,
    PpmPeakToPeak,
}

/// <summary>A corner of the piecewise-linear current: seconds, and current relative to the system's moment.</summary>
public readonly record struct WaveformPoint(double Time, double Current);

/// <summary>Seconds, on the waveform's clock.</summary>
public readonly record struct TimeWindow(double Open, double Close)
{
    public double Width => Close - Open;
}

/// <summary>(1 + i·f/cutoff)^−order: a repeated single pole, not a Butterworth filter.</summary>
public readonly record struct LowPassFilter(double Cutoff, int Order);

/// <summary>One moment of a time-domain instrument.</summary>
public sealed record TimeDomainSystem : EmSystem
{
    /// <summary>Hz. A period holds a positive and a negative half-cycle.</summary>
    public required double BaseFrequency { get; init; }

    /// <summary>At least one half-cycle, or a pulse that starts and ends at zero. It repeats with alternating sign.</summary>
    public required IReadOnlyList<WaveformPoint> Waveform { get; init; }

    public required IReadOnlyList<TimeWindow> Windows { get; init; }

    public required FieldOutput Output { get; init; }

    /// <summary>A·m² at a relative current of 1.</summary>
    public double Moment { get; init; } = 1;

    /// <summary>Hz. With it, current and windows are sampled in time; without it they are continuous.</summary>
    public double? DigitisingFrequency { get; init; }

    public WindowWeighting Weighting { get; init; }

    public IReadOnlyList<LowPassFilter> Filters { get; init; } = [];

    /// <summary>Metres; zero is a dipole.</summary>
    public double LoopRadius { get; init; }

    /// <summary>Multiplies tesla or tesla per second, for X, Y and Z.</summary>
    public IReadOnlyList<double> Scaling { get; init; } = [1, 1, 1];

    public Normalisation Normalisation { get; init; }

    /// <summary>Where the primary field that ppm refer to is taken.</summary>
    public SoundingGeometry ReferenceGeometry { get; init; }

    public override int Count => Windows.Count;

    public override IReadOnlyList<Component> Components => [Component.X, Component.Y, Component.Z];

    public override IEnumerable<double> Abscissae => Windows.Select(window => (window.Open + window.Close) / 2);

    public override void Validate()
    {
        Require(BaseFrequency is >= 0.01 and <= 1e5, "the base frequency must lie between 0.01 and 100,000 Hz");
        double half = 0.5 / BaseFrequency;
        Require(
            Waveform.Count >= 2 && Waveform.Count <= Limits.WaveformPoints,
            $"the waveform needs 2 to {Limits.WaveformPoints} points, not {Waveform.Count}"
        );
        Require(
            Waveform.All(p => double.IsFinite(p.Current) && Math.Abs(p.Time) <= 8 * half),
            "waveform times must be in seconds, within four periods of zero"
        );
        Require(
            Waveform.Zip(Waveform.Skip(1)).All(pair => pair.Second.Time >= pair.First.Time),
            "waveform times must increase"
        );
        Require(Waveform.Any(p => p.Current != 0), "the waveform's current is zero throughout");
        Require(
            Waveform[^1].Time - Waveform[0].Time >= 0.999 * half
                || (Waveform[0].Current == 0 && Waveform[^1].Current == 0),
            $"the waveform must span half a period ({half:G6} s), or start and end at zero current"
        );
        Require(
            Windows.Count >= 1 && Windows.Count <= Limits.WindowsPerSystem,
            $"it needs 1 to {Limits.WindowsPerSystem} windows, not {Windows.Count}"
        );
        for (int w = 0; w < Windows.Count; w++)
        {
            Require(Windows[w].Width > 0, $"window {w + 1} must close after it opens");
            Require(
                Windows[w].Width <= half && Math.Abs(Windows[w].Open) <= 4 * half,
                $"window {w + 1} lies outside the period; window times are in seconds"
            );
        }
        Require(
            DigitisingFrequency is not { } rate
                || (rate / BaseFrequency >= 8 && rate / BaseFrequency <= Limits.SamplesPerPeriod),
            $"the digitising frequency must give 8 to {Limits.SamplesPerPeriod} samples a period"
        );
        Require(
            Filters.All(f => f.Cutoff > 0 && double.IsFinite(f.Cutoff) && f.Order >= 1)
                && Filters.Sum(f => (long)f.Order) <= 12,
            "low-pass filters need positive cut-offs and orders, adding to at most 12"
        );
        Require(LoopRadius is >= 0 and <= 1000, "the loop radius must lie between 0 and 1,000 m");
        Require(double.IsFinite(Moment) && Moment != 0, "the moment must not be zero");
        Require(
            Scaling.Count == 3 && Scaling.All(double.IsFinite),
            "the scaling needs one value, or one each for X, Y and Z"
        );
        Require(
            Normalisation == Normalisation.None
                || ReferenceGeometry.Offset > 0
                || ReferenceGeometry[GeometryElement.Dz] != 0,
            "ppm need a reference geometry with the receiver away from the transmitter"
        );
        base.Validate();
    }
}
