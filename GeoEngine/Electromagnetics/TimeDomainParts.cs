namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>What a time-domain system reports.</summary>
public enum FieldOutput
{
    /// <summary>The magnetic flux density.</summary>
    B,

    /// <summary>Its rate of change.</summary>
    DbDt,
}

/// <summary>How a window averages the signal.</summary>
public enum WindowWeighting
{
    /// <summary>Evenly.</summary>
    Boxcar,

    /// <summary>
    /// Evenly, but where the signal is sampled, the end samples count by how near the edges they lie.
    /// </summary>
    AreaUnderCurve,

    /// <summary>Evenly within the window, and falling to nothing over one more width on either side.</summary>
    LinearTaper,
}

/// <summary>What the data are divided by.</summary>
public enum Normalisation
{
    None,

    /// <summary>A millionth of the primary field at the reference geometry.</summary>
    Ppm,

    /// <summary>A millionth of twice that field.</summary>
    PpmPeakToPeak,
}

/// <summary>A corner of the piecewise-linear current: seconds, and current relative to the system's moment.</summary>
public readonly record struct WaveformPoint(double Time, double Current);

/// <summary>When a window opens and closes, in seconds on the waveform's clock.</summary>
public readonly record struct TimeWindow(double Open, double Close)
{
    public double Width => Close - Open;
}

/// <summary>(1 + i·f/cutoff)^−order: a repeated single pole, not a Butterworth filter.</summary>
/// <param name="Cutoff">Hertz.</param>
public readonly record struct LowPassFilter(double Cutoff, int Order);
