using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Sampling;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Sections;
using GisAem.Storage;
using static GisAem.Processing.Tools.Reports.ReportPage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>
/// A chapter for each set of models: how they fit or how they were levelled, and sections through them.
/// </summary>
/// <param name="sectionCount">How many lines of each set to show.</param>
internal sealed class ModelChapters(ReportPage page, ReportSources sources, int sectionCount)
{
    // An imported column of that name may hold anything.
    private const int MostFlags = 12;

    // How many layers' corrections are mapped.
    private const int CorrectionMaps = 2;

    /// <summary>
    /// Writes the chapters. Where models cannot be read, the chapter says why and the report goes on.
    /// </summary>
    public void Write()
    {
        foreach (LayerInfo info in sources.Of(LayerKind.Models).Where(layer => layer.IndexOf(Status.Column) >= 0))
        {
            page.Chapter($"Models: {info.Name}");
            try
            {
                WriteChapter(sources.Open(info));
            }
            catch (InputException error)
            {
                page.Paragraph(error.Message);
            }
        }
    }

    private static Chart MisfitHistogram(double[] misfits)
    {
        Chart chart = new("Misfit", new ChartAxis("Φd", Logarithmic: true), new ChartAxis("Soundings", Low: 0));
        double high = Math.Max(10, Robust.Quantile(misfits, fraction: 0.999));
        return chart.Histogram(misfits, low: 0.1, high, Chart.Series(0), bins: 40);
    }

    // As in maps, they stay if there are no others.
    private static ModelSet WithoutGraveFlags(ModelSet set)
    {
        ModelPoint[] models = Array.ConvertAll(set.Models, model =>
            Flags.AnyGrave(model.Flags) ? model with { Earth = null } : model
        );
        return models.Any(model => model.Earth is not null) ? set with { Models = models } : set;
    }

    private void WriteChapter(InputLayer layer)
    {
        EarthPrior? prior = PosteriorLayer.PriorOf(layer.Info);
        ModelSet models = ModelLayer.Read(layer, withBands: prior is not null);

        // Levelled models are no longer the ones whose misfit was measured.
        bool areLevelled = layer.Info.IndexOf(LevelledModelColumns.Corrections.Member(0)) >= 0;
        if (areLevelled)
        {
            WriteCorrections(layer);
        }
        else
        {
            WriteFit(models);
            WriteFaults(layer);
        }
        WriteFlags(models);
        ModelSet drawn = WithoutGraveFlags(models);
        if (prior is not null)
            new PosteriorFindings(page, layer, prior).Write(drawn);
        if (layer.Crs is null or { IsMetric: true })
            WriteSections(layer, drawn);
    }

    private void WriteFit(ModelSet models)
    {
        double[] misfits = models.Field(model => model.Misfit);
        double[] depths = models.Field(model => model.DepthOfInvestigation);
        string[] figures =
        [
            $"{models.Models.Length:N0}",
            $"{models.Models.Count(model => model.Earth is not null):N0}",
            Figure(Robust.Median(misfits)),
            Figure(Robust.Quantile(misfits, fraction: 0.9)),
            Figure(Robust.Median(depths)),
        ];
        page.Table(
            ["Soundings", "With a model", "Φd, median", "Φd, 90th percentile", "Depth of investigation, median (m)"],
            [figures]
        );

        List<Chart> charts = [];
        if (misfits.Any(misfit => misfit > 0))
        {
            page.Paragraph(
                "Φd is the mean squared misfit in units of the noise: 1 is a fit to within the noise. "
                    + "High values mark power lines, steep conductors or noise that was understated."
            );
            charts.Add(MapChart.OfPoints("Misfit", models.Points, misfits, LayerStyles.MisfitScale, "Φd"));
            charts.Add(MisfitHistogram(misfits));
        }
        if (depths.Any(double.IsFinite))
        {
            ColourScale scale = ColourScale.Fit(Ramp.Depth, depths, logarithmic: false);
            charts.Add(MapChart.OfPoints("Depth of investigation", models.Points, depths, scale, Units.Metres));
        }
        page.Charts(charts);
    }

    private void WriteFaults(InputLayer layer)
    {
        IEnumerable<string> statuses = layer
            .Read([layer.Require(Status.Column)])
            .Select(row => row.Values[0].ToString());
        List<string[]> rows = [];
        foreach (var (status, count) in statuses.Where(status => status != Status.Ok.Text).CountBy(status => status))
            rows.Add([status, $"{count:N0}"]);
        if (rows.Count > 0)
            page.Table(["No model, because", "Soundings"], rows);
    }

    private void WriteFlags(ModelSet models)
    {
        List<string[]> rows = [];
        foreach (var (words, count) in Flags.Count(models.Models.Select(model => model.Flags)).Take(MostFlags))
        {
            Flag? flag = Flags.All.FirstOrDefault(known => known.Words == words);
            rows.Add([words, $"{count:N0}", flag?.IsGrave == true ? "left out" : "used", flag?.Meaning ?? ""]);
        }
        if (rows.Count == 0)
            return;

        page.Table(["Flag", "Soundings", "In maps", "Meaning"], rows);
        double[] doubts = models.Field(model =>
            Flags.AnyGrave(model.Flags) ? 2 : Math.Min(1, Flags.Split(model.Flags).Length)
        );
        ColourScale scale = new(Ramp.Viridis, Low: 0, High: 2, Logarithmic: false);
        page.Charts([MapChart.OfPoints("Flags: 0 none, 1 used, 2 left out", models.Points, doubts, scale, "")]);
    }

    private void WriteCorrections(InputLayer layer)
    {
        int[] shown = EvenSample.Of(layer.Members(LevelledModelColumns.Corrections), CorrectionMaps);
        var (points, corrections) = layer.ReadFields(shown);
        page.Paragraph("These models are micro-levelled. The corrections should show stripes, and no geology.");
        page.Charts(shown.Zip(corrections, Map));

        Chart Map(int column, double[] values)
        {
            ColourScale scale = ColourScale.Fit(Ramp.Diverging, values, logarithmic: false);
            return MapChart.OfPoints(layer.Info.Columns[column].Name, points, values, scale, Units.Decades);
        }
    }

    // They show the last basement that was picked from these models, if there is one.
    private void WriteSections(InputLayer layer, ModelSet models)
    {
        LayerInfo? picks = sources
            .Of(LayerKind.Basement)
            .LastOrDefault(basement => basement.Text(LayerProperty.Models) == layer.Name);
        InputLayer? basement = picks is null ? null : sources.Open(picks);
        SectionSource source = SectionSource.OfModels(layer, models, basement, asResistivity: false);
        new SectionPictures(page, sources).Write(source, EvenSample.Of(source.Cutter.OwnPaths, sectionCount));
    }
}
