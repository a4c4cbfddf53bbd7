using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The columns of the tables that say something of each lithology, or of each described interval.</summary>
internal static class LithologyColumns
{
    /// <summary>How many intervals have the code.</summary>
    public static readonly Column Intervals = NewColumn.Whole("intervals");

    /// <summary>The total thickness of the intervals that have the code.</summary>
    public static readonly Column Thickness = NewColumn.Real("thickness", Units.Metres);

    /// <summary>The share of clay in a code, from 0 to 1; null for undescribed ground. Users edit it.</summary>
    public static readonly Column Clay = NewColumn.Real("clay");

    /// <summary>The resistivity of one interval, by the nearest sounding's model.</summary>
    public static readonly Column Resistivity = NewColumn.Real("resistivity", Units.OhmMetres);

    /// <summary>The percentiles of each code's resistivity that are stored.</summary>
    public static IReadOnlyList<int> Percents { get; } = [10, 25, 50, 75, 90];

    /// <summary>One of those, such as p50.</summary>
    public static Column Percentile(int percent) => NewColumn.Real($"p{percent}", Units.OhmMetres);
}
