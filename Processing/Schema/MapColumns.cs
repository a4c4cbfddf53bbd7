using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The columns of flight lines, and of points that were kriged or levelled.</summary>
internal static class MapColumns
{
    /// <summary>How many soundings a flight line joins.</summary>
    public static readonly Column Soundings = NewColumn.Whole("soundings");

    /// <summary>The length of a flight line.</summary>
    public static readonly Column Length = NewColumn.Real("length", Units.Metres);

    /// <summary>The variance of a kriged estimate, on the scale that was kriged.</summary>
    public static readonly Column Variance = NewColumn.Real("variance");

    /// <summary>A cross-validation error over its stated standard deviation.</summary>
    public static readonly Column ZScore = NewColumn.Real("z_score");

    /// <summary>A kriged value, in the unit of its field.</summary>
    public static Column Estimate(Column field) => NewColumn.Real("estimate", field.Unit);

    /// <summary>The value that a cross-validation left out.</summary>
    public static Column Observed(Column field) => NewColumn.Real("observed", field.Unit);

    /// <summary>What micro-levelling subtracted from a field, or from its logarithm.</summary>
    public static Column Correction(Column field, bool logarithmic) =>
        NewColumn.Real(LayerNames.Shortened("correction_" + field.Name), logarithmic ? Units.Decades : field.Unit);
}
