using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Sections;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Reports;

/// <summary>Adds sections to a report, with the bores that lie near them.</summary>
internal sealed class SectionPictures(ReportPage page, ReportSources sources)
{
    /// <summary>A picture for each path that passes near some data.</summary>
    public void Write(SectionSource source, IEnumerable<SectionPath> paths)
    {
        SectionBores? bores = FindBores(source.Crs);
        foreach (SectionPath path in paths)
        {
            Section section = source.Cut(path, SectionChart.Columns);
            if (section.Present.Any())
                page.Picture(section.Path.Name, SectionChart.Svg(section, source, bores));
        }
    }

    /// <summary>Sections through an output's stack of one kind, if it has that stack.</summary>
    /// <param name="directions">2 for west to east and south to north; 1 for the latter alone.</param>
    public void WriteStack(IGrouping<string?, LayerInfo> output, LayerKind kind, int directions)
    {
        if (!GridStack.QuantitiesIn(output).Contains(kind.Name))
            return;
        SectionSource source = SectionSource.OfStack(sources.ReadStack(output.Key!, kind));
        Write(source, source.Cutter.OwnPaths.TakeLast(directions));
    }

    // The last of the report's layers of bores that has lithology.
    private SectionBores? FindBores(CoordinateSystem? crs)
    {
        IEnumerable<InputLayer> all = sources
            .Of(LayerKind.Boreholes)
            .Select(bores => sources.Open(bores) with { Crs = crs });
        InputLayer? collars = all.LastOrDefault(bores => BoreholeLayer.TableOf(bores, LayerKind.Lithology) is not null);
        return collars is null ? null : new SectionBores(collars);
    }
}
