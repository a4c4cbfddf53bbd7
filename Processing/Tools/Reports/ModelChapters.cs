using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Maps;
using GisAem.Processing.Tools.Sections;
using GisAem.Storage;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>The fit of each set of models, and sections through them.</summary>
internal static class ModelChapters
{
    public static void Write(ReportPage page, ReportSources sources, int sections)
    {
        LayerInfo[] all = [.. sources.Of(ModelLayer.Kind).Where(layer => layer.IndexOf(ColumnNames.Status) >= 0)];
        foreach (LayerInfo info in all)
        {
            page.Chapter($"Models: {info.Name}");
            try
            {
                InputLayer layer = sources.Open(info);
                ModelSet models = ModelLayer.Read(layer);
                if (info.IndexOf($"correction_{ColumnNames.Member(ColumnNames.Conductivity, 0)}") < 0)
                    Fit(page, layer, models);
                else
                    Levelling(page, layer);
                if (layer.Crs?.IsMetric != false)
                    Sections(page, sources, layer, models, sections);
            }
            catch (InputException error)
            {
                page.Paragraph(error.Message);
            }
        }
    }

    private static void Fit(ReportPage page, InputLayer layer, ModelSet models)
    {
        double[] misfits = models.Field(model => model.Misfit),
            depths = models.Field(model => model.DepthOfInvestigation);
        page.Table(
            ["Soundings", "With a model", "Φd, median", "Φd, 90th percentile", "Depth of investigation, median (m)"],
            [
                [
                    $"{misfits.Length:N0}",
                    $"{models.Models.Count(model => model.Earth is not null):N0}",
                    Figure(Robust.Median(misfits)),
                    Figure(Robust.Quantile(misfits, 0.9)),
                    Figure(Robust.Median(depths)),
                ],
            ]
        );
        List<Chart> charts = [];
        if (misfits.Any(misfit => misfit > 0))
        {
            page.Paragraph(
                "Φd is the mean squared misfit in units of the noise: 1 is a fit to within the noise. High values mark power lines, steep conductors or noise that was understated."
            );
            charts.Add(MapChart.OfPoints("Misfit", models.Points, misfits, LayerStyles.MisfitScale, "Φd"));
            charts.Add(
                new Chart("Misfit", new("Φd", Logarithmic: true), new("Soundings", Low: 0)).Histogram(
                    misfits,
                    0.1,
                    Math.Max(10, Robust.Quantile(misfits, 0.999)),
                    Chart.Series(0),
                    bins: 40
                )
            );
        }
        if (depths.Any(double.IsFinite))
        {
            charts.Add(
                MapChart.OfPoints(
                    "Depth of investigation",
                    models.Points,
                    depths,
                    ColourScale.Fit(Ramp.Depth, depths, logarithmic: false),
                    "m"
                )
            );
        }
        page.Charts(charts);
        var faults = layer
            .Read([layer.Column(ColumnNames.Status)])
            .CountBy(row => row.Values[0].ToString())
            .Where(status => status.Key != "ok")
            .ToArray();
        if (faults.Length > 0)
        {
            page.Table(
                ["No model, because", "Soundings"],
                faults.Select(fault => (string[])[fault.Key, $"{fault.Value:N0}"])
            );
        }
    }

    private static void Levelling(ReportPage page, InputLayer layer)
    {
        int[] shown = [.. ReportSources.Some(layer.Array($"correction_{ColumnNames.Conductivity}"), 2)];
        var (points, corrections) = layer.ReadFields(shown);
        page.Paragraph("These models are micro-levelled. The corrections should show stripes, and no geology.");
        page.Charts(
            shown.Zip(corrections, (column, values) =>
                MapChart.OfPoints(
                    layer.Info.Columns[column].Name,
                    points,
                    values,
                    ColourScale.Fit(Ramp.Diverging, values, logarithmic: false),
                    "decades"
                )
            )
        );
    }

    private static void Sections(ReportPage page, ReportSources sources, InputLayer layer, ModelSet models, int count)
    {
        LayerInfo? basement = sources
            .Of(BasementLayers.Kind)
            .LastOrDefault(picks => picks.Properties.GetValueOrDefault("models") == layer.Name);
        ModelSections source = ModelSections.Of(
            layer,
            models,
            basement is null ? null : sources.Open(basement),
            resistivity: false
        );
        Sections(page, sources, source, ReportSources.Some(source.OwnPaths, count));
    }

    public static void Sections(
        ReportPage page,
        ReportSources sources,
        SectionSource source,
        IEnumerable<SectionPath> paths
    )
    {
        if (
            sources
                .Of(BoreholeLayer.Kind)
                .Select(bores => sources.Open(bores) with { Crs = source.Crs })
                .LastOrDefault(bores => BoreholeLayer.TableOf(bores, BoreholeLayer.LithologyKind) is not null) is
            { } collars
        )
        {
            SectionBores.Add(source, collars);
        }
        foreach (Section section in paths.Select(path => source.Cut(path, 950)).Where(section => section.Present.Any()))
            page.Picture(section.Path.Name, SectionChart.Svg(section, source));
    }
}
