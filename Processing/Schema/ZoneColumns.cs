using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The columns of the tables beside a stack of zones, which users know as clusters.</summary>
internal static class ZoneColumns
{
    /// <summary>A zone's number, from one.</summary>
    public static readonly Column Zone = NewColumn.Whole("cluster");

    /// <summary>How many there are in a zone, or in one bin of its histogram.</summary>
    public static readonly Column Voxels = NewColumn.Whole("voxels");

    // The mean of a variable in a zone.
    public static readonly Column ClayFraction = NewColumn.Real("clay_fraction");
    public static readonly Column LogResistivity = NewColumn.Real("log10_resistivity");

    // A bin of a histogram. Its variable is named as the column of that variable's mean is.
    public static readonly Column Variable = NewColumn.Text("variable");
    public static readonly Column Low = NewColumn.Real("low");
    public static readonly Column High = NewColumn.Real("high");

    // How well a number of zones suits the data.
    public static readonly Column ZoneCount = NewColumn.Whole("clusters");
    public static readonly Column Explained = NewColumn.Real("explained");
    public static readonly Column DaviesBouldin = NewColumn.Real("davies_bouldin");

    /// <summary>The mean of a further variable.</summary>
    /// <param name="index">From zero, although the names count from one.</param>
    public static Column Extra(int index) => NewColumn.Real($"extra_{index + 1}");
}
