namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>One moment of a time-domain instrument.</summary>
public sealed record TimeDomainSystem : EmSystem
{
    /// <summary>The share of a half-cycle that a waveform must span. It allows for rounded times.</summary>
    private const double LeastWaveformSpan = 0.999;

    private const int FewestSamplesPerPeriod = 8;
    private const int MostFilterPoles = 12;

    /// <summary>Hz. A period holds a positive and a negative half-cycle.</summary>
    public required double BaseFrequency { get; init; }

    /// <summary>
    /// At least one half-cycle, or a pulse that starts and ends at zero. It repeats with alternating sign.
    /// </summary>
    public required IReadOnlyList<WaveformPoint> Waveform { get; init; }

    public required IReadOnlyList<TimeWindow> Windows { get; init; }

    public required FieldOutput Output { get; init; }

    /// <summary>A·m² at a relative current of 1.</summary>
    public double Moment { get; init; } = 1;

    /// <summary>Hz. With it, current and windows are sampled in time; without it they are continuous.</summary>
    public double? DigitisingFrequency { get; init; }

    public WindowWeighting Weighting { get; init; }

    /// <summary>The receiver's, all of which the signal passes through.</summary>
    public IReadOnlyList<LowPassFilter> Filters { get; init; } = [];

    /// <summary>The radius of the transmitter's loop, in metres; zero is a dipole.</summary>
    public double LoopRadius { get; init; }

    /// <summary>Multiplies tesla or tesla per second, for X, Y and Z.</summary>
    public IReadOnlyList<double> Scaling { get; init; } = [1, 1, 1];

    public Normalisation Normalisation { get; init; }

    /// <summary>Where the primary field that ppm refer to is taken.</summary>
    public SoundingGeometry ReferenceGeometry { get; init; }

    public override int Count => Windows.Count;

    public override IReadOnlyList<Component> Components => [Component.X, Component.Y, Component.Z];

    public override IEnumerable<double> Abscissae => Windows.Select(window => (window.Open + window.Close) / 2);

    /// <summary>Seconds from one pulse to the next, which has the opposite sign.</summary>
    internal double HalfPeriod => 0.5 / BaseFrequency;

    public override void Validate()
    {
        Require(BaseFrequency is >= 0.01 and <= 1e5, "the base frequency must lie between 0.01 and 100,000 Hz");
        ValidateWaveform();
        ValidateWindows();
        ValidateReceiver();
        Require(LoopRadius is >= 0 and <= 1000, "the loop radius must lie between 0 and 1,000 m");
        ValidateUnits();
        base.Validate();
    }

    private void ValidateWaveform()
    {
        Require(
            Waveform.Count >= 2 && Waveform.Count <= Limits.WaveformPoints,
            $"the waveform needs 2 to {Limits.WaveformPoints} points, not {Waveform.Count}"
        );

        double fourPeriods = 8 * HalfPeriod;
        Require(
            Waveform.All(point => double.IsFinite(point.Current) && Math.Abs(point.Time) <= fourPeriods),
            "waveform times must be in seconds, within four periods of zero"
        );
        Require(
            Waveform.Zip(Waveform.Skip(1)).All(pair => pair.Second.Time >= pair.First.Time),
            "waveform times must increase"
        );
        Require(Waveform.Any(point => point.Current != 0), "the waveform's current is zero throughout");

        bool spansHalfCycle = Waveform[^1].Time - Waveform[0].Time >= LeastWaveformSpan * HalfPeriod;
        bool isPulse = Waveform[0].Current == 0 && Waveform[^1].Current == 0;
        Require(
            spansHalfCycle || isPulse,
            $"the waveform must span half a period ({HalfPeriod:G6} s), or start and end at zero current"
        );
    }

    private void ValidateWindows()
    {
        Require(
            Windows.Count >= 1 && Windows.Count <= Limits.WindowsPerSystem,
            $"it needs 1 to {Limits.WindowsPerSystem} windows, not {Windows.Count}"
        );

        double twoPeriods = 4 * HalfPeriod;
        for (int i = 0; i < Windows.Count; i++)
        {
            TimeWindow window = Windows[i];
            Require(window.Width > 0, $"window {i + 1} must close after it opens");
            Require(
                window.Width <= HalfPeriod && Math.Abs(window.Open) <= twoPeriods,
                $"window {i + 1} lies outside the period; window times are in seconds"
            );
        }
    }

    private void ValidateReceiver()
    {
        if (DigitisingFrequency is { } sampleRate)
        {
            double samples = sampleRate / BaseFrequency;
            Require(
                samples >= FewestSamplesPerPeriod && samples <= Limits.SamplesPerPeriod,
                $"the digitising frequency must give {FewestSamplesPerPeriod} to {Limits.SamplesPerPeriod} "
                    + "samples a period"
            );
        }

        bool arePositive = Filters.All(filter =>
            filter.Cutoff > 0 && double.IsFinite(filter.Cutoff) && filter.Order >= 1
        );
        long poles = Filters.Sum(filter => (long)filter.Order);
        Require(
            arePositive && poles <= MostFilterPoles,
            $"low-pass filters need positive cut-offs and orders, adding to at most {MostFilterPoles}"
        );
    }

    private void ValidateUnits()
    {
        Require(double.IsFinite(Moment) && Moment != 0, "the moment must not be zero");
        Require(
            Scaling.Count == 3 && Scaling.All(double.IsFinite),
            "the scaling needs one value, or one each for X, Y and Z"
        );

        bool areCoilsApart = ReferenceGeometry.Offset > 0 || ReferenceGeometry[GeometryElement.Dz] != 0;
        Require(
            Normalisation == Normalisation.None || areCoilsApart,
            "ppm need a reference geometry with the receiver away from the transmitter"
        );
    }
}
