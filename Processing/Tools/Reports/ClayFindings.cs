using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Storage;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>
/// Follows the maps of a clay model with its fit to the bores, and with sections as in Figure 7 of Foged et al. (2014).
/// </summary>
internal sealed class ClayFindings(ReportPage page, ReportSources sources)
{
    // These are cut in one direction only, and the clay fraction after them in both.
    private static readonly LayerKind[] LesserStacks =
    [
        LayerKind.LowerCutoff,
        LayerKind.UpperCutoff,
        LayerKind.Resistivity,
    ];

    private static readonly (string Name, Column Column)[] Predictions =
    [
        ("This model, fitted", ClayColumns.Predicted),
        ("This model, bore left out", ClayColumns.LeftOut),
        ("One translator, bore left out", ClayColumns.LeftOutUniform),
        ("The other bores alone", ClayColumns.LeftOutBoresAlone),
    ];

    /// <summary>Writes nothing for an output of another tool.</summary>
    public void Write(IGrouping<string?, LayerInfo> output)
    {
        foreach (LayerInfo table in output.Where(layer => layer.Is(LayerKind.ClayFit)))
            WriteFit(table, sources.Rows(table));

        // Depth slices may be a stack of resistivity too.
        if (!output.Any(layer => layer.Is(LayerKind.ClayFraction)))
            return;

        SectionPictures sections = new(page, sources);
        foreach (LayerKind kind in LesserStacks)
            sections.WriteStack(output, kind, directions: 1);
        sections.WriteStack(output, LayerKind.ClayFraction, directions: 2);
    }

    // A method that was not tried has no row.
    private static IEnumerable<string[]> AgreementRows(NamedRow[] data)
    {
        foreach (var (name, column) in Predictions)
        {
            Agreement fit = Agreement.Of(data.Select(row => row[ClayColumns.Logged]), data.Select(row => row[column]));
            if (fit.Count > 0)
                yield return [name, Figure(fit.Rms), Figure(fit.Correlation)];
        }
    }

    private void WriteFit(LayerInfo table, NamedRow[] data)
    {
        page.Heading("Fit to the bores");
        page.Paragraph(
            $"R_dat {Figure(table.Number(LayerProperty.DataMisfit))}, "
                + $"R_con {Figure(table.Number(LayerProperty.ConstraintMisfit))}, "
                + $"Q {Figure(table.Number(LayerProperty.TotalMisfit))}, over {data.Length:N0} intervals. "
                + "An R_dat of 1 is a fit to within the uncertainty."
        );
        page.Table(["Clay fraction from", "Rms error", "Correlation"], AgreementRows(data));
    }
}
