using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Plotting;
using GisAem.Processing.Running;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>The layers that a report covers, found by what they hold.</summary>
internal sealed class ReportSources(ToolContext context, IReadOnlyList<LayerInfo> layers)
{
    public ToolContext Context => context;

    public IReadOnlyList<LayerInfo> Layers => layers;

    public IEnumerable<LayerInfo> Of(string kind) => layers.Where(layer => layer.Kind == kind);

    public InputLayer Open(LayerInfo layer) => context.Inputs.Layer(Common.Where, layer.Name);

    /// <summary>The rows of that kind in the same output; none if the layer is gone.</summary>
    public NamedRow[] Rows(LayerInfo sibling, string kind) =>
        Of(kind).FirstOrDefault(layer => layer.Output == sibling.Output) is { } found ? NamedRow.All(Open(found)) : [];

    public Chart Map(LayerInfo layer, string? title = null)
    {
        Grid grid = context.Inputs.Find(layer.Name).Workspace.ReadGrid(layer);
        title ??= layer.Title ?? layer.Name;
        if (GridStack.ClassesOf(layer) == 0)
        {
            return MapChart.OfGrid(
                title,
                grid,
                ColourScale.Of(layer) ?? ColourScale.Fit(Ramp.Viridis, [grid], logarithmic: false),
                layer.Unit
            );
        }
        return MapChart.Painted(title, grid, value => Colour.OfClass((int)value));
    }

    /// <summary>Evenly spread, for things too many to show all.</summary>
    public static IEnumerable<T> Some<T>(IReadOnlyList<T> all, int most) =>
        all.Count <= most ? all : Enumerable.Range(0, most).Select(i => all[(int)((i + 0.5) * all.Count / most)]);
}
