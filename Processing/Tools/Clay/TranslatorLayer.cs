using GisAem.GeoEngine;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Clay;

/// <summary>A translator's nodes as points, which can be edited in QGIS and used again.</summary>
internal sealed class TranslatorLayer
{
    private static readonly Column[] RequiredColumns =
    [
        ClayColumns.Top,
        ClayColumns.Bottom,
        ClayColumns.LowerCutoff,
        ClayColumns.UpperCutoff,
    ];

    private readonly InputLayer _layer;
    private readonly ScatteredTranslators _nodes;

    /// <summary>Reads the nodes that have a position, and refuses any that makes no sense.</summary>
    public TranslatorLayer(InputLayer layer)
    {
        _layer = layer;
        foreach (Column column in RequiredColumns)
            layer.Require(column);

        TranslatorNode[] nodes = [.. NamedRow.All(layer).Where(row => row.Position is not null).Select(ToNode)];
        if (nodes.Length == 0)
            throw layer.Empty();
        _nodes = new ScatteredTranslators(nodes);
    }

    /// <summary>The intervals that the nodes are in.</summary>
    public SliceBoundaries Boundaries => _nodes.Boundaries;

    /// <summary>The metres between the nodes as they were written; null if the layer does not say.</summary>
    public double? Spacing
    {
        get
        {
            double spacing = _layer.Info.Number(LayerProperty.NodeSpacing);
            return spacing > 0 ? spacing : null;
        }
    }

    /// <summary>Writes a point for each node, as a part of an output.</summary>
    public static void Write(ILayerSink sink, string output, CoordinateSystem? crs, FittedTranslator translator)
    {
        var (grid, factors) = translator;
        Sheet<int> sheet = new() { Geometry = node => new Point(grid.EastingOf(node), grid.NorthingOf(node)) };
        sheet.Add(ClayColumns.Top, node => grid.SliceOf(node).Top);
        sheet.Add(ClayColumns.Bottom, node => grid.SliceOf(node).Bottom);
        sheet.Add(ClayColumns.LowerCutoff, node => grid.Nodes[node].Low);
        sheet.Add(ClayColumns.UpperCutoff, node => grid.Nodes[node].Up);
        sheet.Add(ClayColumns.LowerFactor, node => factors?[node].Low ?? double.NaN);
        sheet.Add(ClayColumns.UpperFactor, node => factors?[node].Up ?? double.NaN);

        LayerInfo layer = LayerKind
            .Translator.PartOf(output, "translator", crs)
            .With(LayerProperty.NodeSpacing, grid.Spacing);
        string style = LayerStyles.ByValue(
            ClayColumns.UpperCutoff,
            grid.Nodes.Select(node => node.Up),
            Ramp.ViridisReversed,
            logarithmic: true
        );
        sheet.Write(sink, layer with { Style = style }, Enumerable.Range(0, grid.Count));
    }

    /// <summary>The stored node for each node of a lattice. Refuses to mix depths with elevations.</summary>
    public TranslatorNode[] NearestTo(TranslatorGrid lattice)
    {
        if (lattice.Slices[0].ByElevation == _nodes.ByElevation)
            return _nodes.NearestTo(lattice);

        string own = _nodes.ByElevation ? "elevation" : "depth";
        throw new InputException(
            $"'{_layer.Name}' is by {own}, but these intervals are not. "
                + "Leave out --depths and --elevations to use its own."
        );
    }

    private TranslatorNode ToNode(NamedRow row)
    {
        double top = row[ClayColumns.Top];
        double bottom = row[ClayColumns.Bottom];
        Translator translator = new(row[ClayColumns.LowerCutoff], row[ClayColumns.UpperCutoff]);
        CutoffFactors factors = new(row[ClayColumns.LowerFactor], row[ClayColumns.UpperFactor]);
        Point place = row.Position!;
        TranslatorNode node = new(
            place.X,
            place.Y,
            new Slice(top, bottom, ByElevation: top > bottom),
            translator,
            factors
        );
        if (node.IsValid)
            return node;
        throw new InputException(
            $"The node with fid {row.Feature.Fid} of '{_layer.Name}' has m_low {translator.Low:G4} "
                + $"and m_up {translator.Up:G4}. Each node needs a top, a bottom, and 0 < m_low < m_up."
        );
    }
}
