using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Reports;

/// <summary>
/// The layers that a report covers, found by what they hold. The history is told of each that is read.
/// </summary>
internal sealed class ReportSources(Inputs inputs, IReadOnlyList<LayerInfo> layers)
{
    public IReadOnlyList<LayerInfo> Layers => layers;

    /// <summary>The layers of one kind.</summary>
    public IEnumerable<LayerInfo> Of(LayerKind kind) => layers.Where(layer => layer.Is(kind));

    /// <summary>A layer of features or a table, in its own coordinates.</summary>
    public InputLayer Open(LayerInfo layer) => inputs.Layer(SourceNamed(layer.Name));

    /// <summary>All the rows of a small layer.</summary>
    public NamedRow[] Rows(LayerInfo layer) => NamedRow.All(Open(layer));

    /// <summary>The rows of the layer of some kind in the same output as another; none if that layer is gone.</summary>
    public NamedRow[] RowsBeside(LayerInfo sibling, LayerKind kind)
    {
        LayerInfo? found = Of(kind).FirstOrDefault(layer => layer.Output == sibling.Output);
        return found is null ? [] : Rows(found);
    }

    /// <summary>The cells of a grid.</summary>
    public Grid ReadGrid(LayerInfo layer) => inputs.Find(SourceNamed(layer.Name)).Workspace.ReadGrid(layer);

    /// <summary>An output's stack of one kind.</summary>
    public GridStack ReadStack(string output, LayerKind kind) => inputs.Stack(SourceNamed(output), kind.Name);

    // A source needs an option, though the user named these in none. This one accepts a layer of any shape.
    private static LayerSource SourceNamed(string name) => new(CommonOptions.Where, name);
}
