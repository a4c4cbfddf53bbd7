using GisAem.Processing.Layers;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>Turns the rows of a table into what a chart draws.</summary>
internal static class RowPoints
{
    /// <summary>A point for each row, from two of its columns.</summary>
    public static IEnumerable<(double X, double Y)> Points(this IEnumerable<NamedRow> rows, Column x, Column y) =>
        rows.Select(row => (row[x], row[y]));
}
