using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The table of a survey's calibration errors, with a row for each value.</summary>
internal static class CalibrationColumns
{
    // What the term column holds.
    public const string HeightTerm = "height";
    public const string GainTerm = "gain";
    public const string PhaseTerm = "phase";
    public const string InPhaseBiasTerm = "bias_ip";
    public const string QuadratureBiasTerm = "bias_q";

    public static readonly Column Term = NewColumn.Text("term");

    /// <summary>The coil pair, from one.</summary>
    public static readonly Column Pair = NewColumn.Whole("pair");

    public static readonly Column Frequency = NewColumn.Real("frequency", Units.Hertz);

    /// <summary>The day on which a phase applies.</summary>
    public static readonly Column Day = NewColumn.Text("day");

    /// <summary>The flight in which a bias applies.</summary>
    public static readonly Column Flight = SoundingColumns.Flight;

    /// <summary>When a bias applies: a fiducial, or what stands in for one where the survey has none.</summary>
    public static readonly Column Time = NewColumn.Real("time");

    public static readonly Column Value = NewColumn.Real("value");

    /// <summary>The deviation of what it shares with the other days or flights; null if not asked for.</summary>
    public static readonly Column Deviation = NewColumn.Real("sd");

    public static readonly Column Unit = NewColumn.Text("unit");
}
