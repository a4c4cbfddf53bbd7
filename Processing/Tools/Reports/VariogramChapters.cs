using GisAem.GeoEngine.Geostatistics;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>A chapter for each variogram, with its model in words and as a chart.</summary>
internal sealed class VariogramChapters(ReportPage page, ReportSources sources)
{
    /// <summary>Writes the chapters.</summary>
    public void Write()
    {
        foreach (LayerInfo table in sources.Of(LayerKind.Variogram))
        {
            VariogramBin[] bins = Array.ConvertAll(sources.Rows(table), ToBin);
            VariogramModel model = VariogramTable.ModelOf(table);
            string field = table.Text(VariogramColumns.FieldProperty) ?? "";
            page.Chapter($"Variogram: {table.Name}");
            page.Paragraph($"The model is {VariogramTable.Describe(model)}.");
            page.Charts(bins.Length == 0 ? [] : [VariogramChart.Of(field, bins, model)]);
        }
    }

    private static VariogramBin ToBin(NamedRow row) =>
        new(
            row[VariogramColumns.Azimuth],
            (long)row[VariogramColumns.Pairs],
            row[VariogramColumns.Distance],
            row[VariogramColumns.Semivariance]
        );
}
