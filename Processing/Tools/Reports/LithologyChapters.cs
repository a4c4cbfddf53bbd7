using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Storage;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>A chapter for each table of resistivity by lithology.</summary>
internal sealed class LithologyChapters(ReportPage page, ReportSources sources)
{
    // The table starts with the thickest, so those that are left out matter least.
    private const int MostLithologies = 30;

    /// <summary>Writes the chapters.</summary>
    public void Write()
    {
        IEnumerable<string> percentiles = LithologyColumns.Percents.Select(percent => $"{percent}% (Ω·m)");
        string[] headings = ["Lithology", "Intervals", "Thickness (m)", .. percentiles];
        foreach (LayerInfo table in sources.Of(LayerKind.LithologyStatistics))
        {
            page.Chapter($"Resistivity by lithology: {table.Output}");
            page.Table(headings, sources.Rows(table).Take(MostLithologies).Select(Cells));
        }
    }

    private static string[] Cells(NamedRow row) =>
        [
            row.Text(BoreholeColumns.Lithology) ?? "",
            Figure(row[LithologyColumns.Intervals], "N0"),
            Figure(row[LithologyColumns.Thickness], "N0"),
            .. LithologyColumns.Percents.Select(percent => Figure(row[LithologyColumns.Percentile(percent)])),
        ];
}
