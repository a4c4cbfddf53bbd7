using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Plotting;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>A chapter for each output that has grids: its maps, and then what its tool found beside them.</summary>
internal sealed class MapChapters(ReportPage page, ReportSources sources)
{
    // Up to this many grids are all shown. Of more, only a few are, and fewer still of a clay model's lesser stacks.
    private const int MostMaps = 12;
    private const int MapsOfMainStack = 6;
    private const int MapsOfLesserStack = 2;

    /// <summary>Writes the chapters. Layers of other programs are left out.</summary>
    public void Write()
    {
        IEnumerable<LayerInfo> ours = sources.Layers.Where(layer => layer.Kind is not null);
        foreach (IGrouping<string?, LayerInfo> output in ours.GroupBy(layer => layer.Output))
        {
            if (!output.Any(layer => layer.Shape == LayerShape.Grid))
                continue;

            page.Chapter($"Maps: {output.Key}");
            WriteMaps(output);
            new ClayFindings(page, sources).Write(output);
            new ZoneFindings(page, sources).Write(output);
            new BasementFindings(page, sources).Write(output);
        }
    }

    private void WriteMaps(IEnumerable<LayerInfo> output)
    {
        LayerInfo[] grids = [.. output.Where(layer => layer.Shape == LayerShape.Grid && !layer.Is(LayerKind.Terrain))];
        if (grids.Length == 0)
            return;

        bool hasSeveralStacks = GridStack.QuantitiesIn(output).Length > 1;
        if (!hasSeveralStacks)
        {
            WriteSome(grids, grids.Length <= MostMaps ? MostMaps : MapsOfMainStack);
            return;
        }

        foreach (IGrouping<string, LayerInfo> alike in grids.GroupBy(layer => layer.Kind!))
        {
            page.Heading(alike.Key.Replace('-', ' '));
            WriteSome([.. alike], alike.Key == LayerKind.ClayFraction.Name ? MapsOfMainStack : MapsOfLesserStack);
        }
    }

    private void WriteSome(LayerInfo[] grids, int most)
    {
        LayerInfo[] shown = EvenSample.Of(grids, most);
        if (shown.Length < grids.Length)
            page.Paragraph($"{shown.Length} of the {grids.Length} grids.");
        page.Charts(shown.Select(Map));
    }

    // In the colours that it has in QGIS.
    private Chart Map(LayerInfo layer)
    {
        Grid grid = sources.ReadGrid(layer);
        string title = layer.Title ?? layer.Name;
        if (GridStack.ClassesOf(layer) != 0)
            return MapChart.Painted(title, grid, value => Colour.OfClass((int)value));

        ColourScale scale = ColourScale.Of(layer) ?? ColourScale.Fit(Ramp.Viridis, [grid], logarithmic: false);
        return MapChart.OfGrid(title, grid, scale, layer.Unit);
    }
}
