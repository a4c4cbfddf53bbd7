using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>
/// The columns of a comparison between models and logs: of its bores, and of its tables of layers, data, averages and
/// regressions. The tables name their bore and their depths by <see cref="BoreholeColumns"/>.
/// </summary>
internal static class ComparisonColumns
{
    // What the column "role" holds.
    public const string ConstraintRole = "constraint";
    public const string IndependentRole = "independent";

    // What the column "comparison" holds.
    public const string ModModComparison = "modmod";
    public const string DatDatComparison = "datdat";
    public const string AveragesComparison = "averages";

    // What the column "method" holds.
    public const string YorkMethod = "york";
    public const string UnweightedMethod = "unweighted";

    /// <summary>Whether a bore's log shaped the models, in which case it is no test of them.</summary>
    public static readonly Column Role = NewColumn.Text("role");

    /// <summary>The distance from a bore to its sounding.</summary>
    public static readonly Column Distance = NewColumn.Real("distance", Units.Metres);

    /// <summary>How far a bore's log lies from the nearest model, in units of their uncertainty.</summary>
    public static readonly Column ModMod = NewColumn.Real("modmod");

    /// <summary>How far the response of its log lies from the measured data, likewise.</summary>
    public static readonly Column DatDat = NewColumn.Real("datdat");

    /// <summary>How many of those data see below the log.</summary>
    public static readonly Column GatesBelowLog = NewColumn.Whole("gates_below_log");

    /// <summary>DatDat without them.</summary>
    public static readonly Column DatDatWithinLog = NewColumn.Real("datdat_within_log");

    /// <summary>The square root of the sounding's Φd, which can be compared with DatDat.</summary>
    public static readonly Column AemResidual = NewColumn.Real("aem_residual");

    /// <summary>Between the logarithms of the two models, where the log covers them.</summary>
    public static readonly Column Correlation = NewColumn.Real("correlation");

    /// <summary>Of posteriors: the share of the logged layers in which the log lies from P10 to P90.</summary>
    public static readonly Column InBand = NewColumn.Real("in_band");

    public static readonly Column AemP10 = NewColumn.Real("aem_p10", Units.SiemensPerMetre);
    public static readonly Column AemP90 = NewColumn.Real("aem_p90", Units.SiemensPerMetre);

    // A layer of the two models. An average has the conductivities alone.
    public static readonly Column AemConductivity = NewColumn.Real("aem_cond", Units.SiemensPerMetre);
    public static readonly Column AemDeviation = NewColumn.Real("aem_sd", Units.Decades);
    public static readonly Column LogConductivity = NewColumn.Real("log_cond", Units.SiemensPerMetre);
    public static readonly Column LogDeviation = NewColumn.Real("log_sd", Units.Decades);

    /// <summary>The survey's value less the log's, for a layer or a datum, in units of their uncertainty.</summary>
    public static readonly Column Residual = NewColumn.Real("residual");

    // A datum. The four values are written with the unit of the survey's data.
    public static readonly Column Channel = NewColumn.Text("channel");
    public static readonly Column Window = NewColumn.Whole("window");
    public static readonly Column Abscissa = NewColumn.Real("abscissa", "s or Hz");
    public static readonly Column Measured = NewColumn.Real("measured");
    public static readonly Column MeasuredDeviation = NewColumn.Real("measured_sd");
    public static readonly Column Predicted = NewColumn.Real("predicted");
    public static readonly Column PredictedDeviation = NewColumn.Real("predicted_sd");

    /// <summary>1 for a datum that sees below the log, and otherwise 0.</summary>
    public static readonly Column BelowLog = NewColumn.Whole("below_log");

    // A regression of the logs' logarithms on the survey's.
    public static readonly Column Comparison = NewColumn.Text("comparison");
    public static readonly Column Method = NewColumn.Text("method");
    public static readonly Column Pairs = NewColumn.Whole("pairs");
    public static readonly Column Slope = NewColumn.Real("slope");
    public static readonly Column SlopeDeviation = NewColumn.Real("slope_sd");
    public static readonly Column Intercept = NewColumn.Real("intercept");
    public static readonly Column InterceptDeviation = NewColumn.Real("intercept_sd");
    public static readonly Column Misfit = NewColumn.Real("misfit");
    public static readonly Column RSquared = NewColumn.Real("r_squared");
}
