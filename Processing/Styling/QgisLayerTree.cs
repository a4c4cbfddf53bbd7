using System.Xml.Linq;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Storage;
using static GisAem.Processing.Styling.QgisXml;

namespace GisAem.Processing.Styling;

/// <summary>
/// The layers panel of a workspace's project: a group for each output, with the newest map switched on.
/// </summary>
internal sealed class QgisLayerTree
{
    private readonly IGrouping<string, LayerInfo>[] _outputs;
    private readonly IGrouping<string, LayerInfo>? _shown;

    /// <param name="layers">In the order that they were written.</param>
    public QgisLayerTree(IEnumerable<LayerInfo> layers)
    {
        // Features lie above grids, and newer outputs above older ones.
        IEnumerable<IGrouping<string, LayerInfo>> newestFirst = layers
            .GroupBy(layer => layer.Output ?? layer.Name)
            .Reverse();
        _outputs = [.. newestFirst.OrderBy(HasGrid)];
        _shown = _outputs.FirstOrDefault(HasGrid)
            ?? _outputs.FirstOrDefault(output => output.Any(layer => layer.Shape != LayerShape.Table));
        Focus = _shown is null ? null : Representative([.. _shown]);
    }

    /// <summary>The layer that the map opens on; null if there are only tables.</summary>
    public LayerInfo? Focus { get; }

    /// <summary>How the project refers to a layer. QGIS takes an id of ten characters or fewer for a mistake.</summary>
    public static string IdOf(LayerInfo layer) => "gisaem_" + Digests.OfText(layer.Name);

    /// <summary>The panel's element in the project.</summary>
    public XElement ToXml() => new("layer-tree-group", _outputs.Select(OutputNode));

    private static bool HasGrid(IEnumerable<LayerInfo> output) => output.Any(layer => layer.Shape == LayerShape.Grid);

    private static bool IsOverlay(LayerInfo layer) => layer.Has(LayerProperty.Overlay);

    // The top slices of a clay model may lie above the ground, so its middle one stands for it.
    private static LayerInfo Representative(LayerInfo[] output)
    {
        LayerInfo[] claySlices = Array.FindAll(output, layer =>
            layer.Is(LayerKind.ClayFraction) || layer.Is(LayerKind.Zones)
        );
        if (claySlices.Length > 0)
            return claySlices[claySlices.Length / 2];
        return Array.Find(output, layer => layer.Shape == LayerShape.Grid) ?? output[0];
    }

    private static XElement Group(string name, bool visible, bool expanded, IEnumerable<XElement> members) =>
        Element(
            "layer-tree-group",
            [("name", name), ("checked", Checked(visible)), ("expanded", expanded ? 1 : 0)],
            members
        );

    private static string Checked(bool visible) => visible ? "Qt::Checked" : "Qt::Unchecked";

    private XElement OutputNode(IGrouping<string, LayerInfo> output)
    {
        LayerInfo[] layers = [.. output];
        bool isShown = output == _shown;
        bool visible = isShown || layers.All(IsOverlay);
        return layers.Length == 1
            ? Entry(layers[0], visible)
            : Group(output.Key, visible, expanded: isShown, Members(layers));
    }

    // An output with several stacks gets a group for each.
    private List<XElement> Members(LayerInfo[] output)
    {
        LayerInfo representative = Representative(output);
        bool hasSeveralStacks = GridStack.QuantitiesIn(output).Length > 1;
        IEnumerable<LayerInfo> featuresFirst = output.OrderBy(layer => layer.Shape == LayerShape.Grid);

        List<XElement> members = [];
        foreach (IGrouping<string?, LayerInfo> stack in featuresFirst.GroupBy(StackOf))
        {
            IEnumerable<XElement> entries = stack.Select(layer => Entry(layer, IsSwitchedOn(layer)));
            if (stack.Key is null)
                members.AddRange(entries);
            else
                members.Add(Group(stack.Key, visible: true, expanded: false, entries));
        }
        return members;

        string? StackOf(LayerInfo layer) => hasSeveralStacks && layer.Top is not null ? layer.Kind : null;

        bool IsSwitchedOn(LayerInfo layer) =>
            layer == representative || layer.Shape is LayerShape.Lines or LayerShape.Polygons || IsOverlay(layer);
    }

    private XElement Entry(LayerInfo layer, bool visible) =>
        Element(
            "layer-tree-layer",
            [
                ("id", IdOf(layer)),
                ("name", layer.Title ?? layer.Name),
                ("checked", Checked(visible)),
                ("expanded", layer == Focus ? 1 : 0),
            ]
        );
}
