using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>
/// A chapter for each comparison with logs, with the table and the figures of Christensen and Lawrie (2018).
/// </summary>
internal sealed class ComparisonChapters(ReportPage page, ReportSources sources)
{
    // How many bores get panels of their own.
    private const int MostBores = 40;

    /// <summary>Writes the chapters.</summary>
    public void Write()
    {
        foreach (LayerInfo layer in sources.Of(LayerKind.Comparison))
        {
            page.Chapter($"Logs: {layer.Name}");
            page.Paragraph(
                "Residuals are in units of the combined uncertainty of log and survey, so about 1 is agreement. "
                    + "A log sees a few cubic metres and a sounding millions, so neither is the other's truth."
            );

            StoredBore[] bores = ReadBores(layer);
            foreach (
                IGrouping<string?, StoredBore> role in bores.GroupBy(bore => bore.Row.Text(ComparisonColumns.Role))
            )
            {
                WriteRole(layer, role);
            }
            WriteBoreByBore(layer, bores);
        }
    }

    private static bool IsCovered(NamedRow layer) =>
        layer[ComparisonColumns.LogDeviation] * Math.Log(10) <= LogModel.LargestUsefulDeviation;

    private StoredBore[] ReadBores(LayerInfo comparison)
    {
        ILookup<string?, NamedRow> layers = ByBore(LayerKind.ComparisonLayers);
        ILookup<string?, NamedRow> data = ByBore(LayerKind.ComparisonData);
        ILookup<string?, NamedRow> averages = ByBore(LayerKind.ComparisonAverages);
        return Array.ConvertAll(sources.Rows(comparison), WithDetails);

        ILookup<string?, NamedRow> ByBore(LayerKind kind) =>
            sources.RowsBeside(comparison, kind).ToLookup(row => row.Text(BoreholeColumns.Id));

        StoredBore WithDetails(NamedRow row)
        {
            string? id = row.Text(BoreholeColumns.Id);
            return new StoredBore(id, row, [.. layers[id]], [.. data[id]], [.. averages[id]]);
        }
    }

    private void WriteRole(LayerInfo comparison, IGrouping<string?, StoredBore> role)
    {
        page.Heading(
            role.Key == ComparisonColumns.ConstraintRole ? "Bores that constrained the inversion" : "Independent bores"
        );
        NamedRow[] covered = [.. role.SelectMany(bore => bore.Layers).Where(IsCovered)];
        new ResidualFindings(page).Write([.. role.Select(bore => bore.Row)], covered);

        NamedRow[] regressions = Array.FindAll(sources.RowsBeside(comparison, LayerKind.ComparisonRegressions), line =>
            line.Text(ComparisonColumns.Role) == role.Key
        );
        new RegressionFindings(page, regressions).Write(
            covered,
            role.SelectMany(bore => bore.Data),
            role.SelectMany(bore => bore.Averages)
        );
    }

    private void WriteBoreByBore(LayerInfo comparison, StoredBore[] bores)
    {
        page.Heading("Bore by bore");
        ILookup<string?, InductionLog?> logs = ReadLogs(comparison.Text(LayerProperty.Logs));
        foreach (StoredBore bore in EvenSample.Of(Array.FindAll(bores, bore => bore.Layers.Length > 0), MostBores))
        {
            Chart models = BoreCharts.Models(bore.Row, bore.Layers, logs[bore.Id].FirstOrDefault());
            page.Charts(bore.Data.Length == 0 ? [models] : [models, BoreCharts.Data(bore.Row, bore.Data)]);
        }
    }

    // By bore. There are none if the logs' layer is gone, or is not among those of the report.
    private ILookup<string?, InductionLog?> ReadLogs(string? layerName)
    {
        IEnumerable<LayerInfo> named = sources.Of(LayerKind.Logs).Where(layer => layer.Name == layerName);
        IEnumerable<StoredLog> logs = named.SelectMany(layer => BoreholeLayer.ReadLogs(sources.Open(layer)));
        return logs.ToLookup(string? (stored) => stored.Id, stored => stored.Log);
    }

    /// <summary>A bore's row in a comparison, with its rows in the comparison's tables.</summary>
    private sealed record StoredBore(string? Id, NamedRow Row, NamedRow[] Layers, NamedRow[] Data, NamedRow[] Averages);
}
