using System.Xml;
using System.Xml.Linq;
using GisAem.Processing.Layers;
using GisAem.Processing.Tools.Clay;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;
using static GisAem.Processing.Styling.Qml;

namespace GisAem.Processing.Styling;

/// <summary>The project that a workspace carries. QGIS applies stored default styles to vector layers only, so rasters need it.</summary>
internal static class QgisProject
{
    /// <summary>Marks a layer that belongs on top of any map, such as flight lines.</summary>
    public const string OverlayProperty = "overlay";

    public static string Build(IWorkspace workspace, IReadOnlyList<LayerInfo> all)
    {
        LayerInfo[] layers = [.. all.Where(layer => layer.Kind is not null)];
        // Features lie above grids, and newer outputs above older ones.
        var outputs = layers
            .GroupBy(layer => layer.Output ?? layer.Name)
            .Reverse()
            .OrderBy(output => output.Any(layer => layer.Shape == LayerShape.Grid))
            .ToArray();
        var shown = outputs.FirstOrDefault(output => output.Any(layer => layer.Shape == LayerShape.Grid))
            ?? outputs.FirstOrDefault(output => output.Any(layer => layer.Shape != LayerShape.Table));
        LayerInfo? focus = shown is null ? null : Representative(shown);
        Envelope extent = focus?.Bounds?.Copy() ?? new(0, 1, 0, 1);
        extent.ExpandBy(0.05 * Math.Max(extent.MaxExtent, 1e-3));

        XElement Entry(LayerInfo layer, bool visible) =>
            Element(
                "layer-tree-layer",
                [
                    ("id", Id(layer)),
                    ("name", layer.Title ?? layer.Name),
                    ("checked", Checked(visible)),
                    ("expanded", layer == focus ? 1 : 0),
                ]
            );
        XElement Node(IGrouping<string, LayerInfo> output)
        {
            bool visible = output == shown || output.All(layer => layer.Properties.ContainsKey(OverlayProperty));
            bool nested = GridStack.KindsIn(output).Length > 1;
            return output.Count() == 1
                ? Entry(output.First(), visible)
                : Element(
                    "layer-tree-group",
                    [("name", output.Key), ("checked", Checked(visible)), ("expanded", output == shown ? 1 : 0)],
                    output
                        .OrderBy(layer => layer.Shape == LayerShape.Grid)
                        .GroupBy(layer => nested && layer.Top is not null ? layer.Kind : null)
                        .Select(alike =>
                        {
                            var entries = alike.Select(layer =>
                                Entry(
                                    layer,
                                    layer == Representative(output)
                                        || layer.Shape is LayerShape.Lines or LayerShape.Polygons
                                        || layer.Properties.ContainsKey(OverlayProperty)
                                )
                            );
                            return alike.Key is null
                                ? entries
                                :
                                [
                                    Element(
                                        "layer-tree-group",
                                        [("name", alike.Key), ("checked", Checked(true)), ("expanded", 0)],
                                        entries
                                    ),
                                ];
                        })
                );
        }

        return Element(
                "qgis",
                [("projectname", Catalogue.ProjectName), ("version", QgisVersion)],
                new XElement("projectCrs", SpatialReference(focus?.Crs)),
                new XElement("layer-tree-group", outputs.Select(Node)),
                Element(
                    "mapcanvas",
                    [("name", "theMapCanvas")],
                    Extent(extent),
                    new XElement("destinationsrs", SpatialReference(focus?.Crs))
                ),
                new XElement("projectlayers", layers.Select(layer => MapLayer(workspace, layer))),
                new XElement(
                    "properties",
                    new XElement("Paths", Element("Absolute", [("type", "bool")], "false")),
                    new XElement("SpatialRefSys", Element("ProjectionsEnabled", [("type", "int")], 1))
                )
            )
            .ToString();
    }

    private static LayerInfo Representative(IEnumerable<LayerInfo> output) =>
        output
            .Where(layer => layer.Kind is ClayLayers.FractionKind or ClusterTool.Kind)
            .ElementAtOrDefault(output.Count(layer => layer.Kind is ClayLayers.FractionKind or ClusterTool.Kind) / 2)
        ?? output.FirstOrDefault(layer => layer.Shape == LayerShape.Grid)
        ?? output.First();

    private static string Checked(bool visible) => visible ? "Qt::Checked" : "Qt::Unchecked";

    // QGIS takes an id of ten characters or fewer for a mistake, and makes up another.
    private static string Id(LayerInfo layer) => "gisaem_" + Digests.OfText(layer.Name);

    private static XElement MapLayer(IWorkspace workspace, LayerInfo layer)
    {
        var (provider, source) = workspace.QgisSource(layer, fromEmbeddedProject: true);
        return Element(
            "maplayer",
            [
                ("type", layer.Shape == LayerShape.Grid ? "raster" : "vector"),
                ("labelsEnabled", StyleElements(layer.Style).Any(element => element.Name == "labeling") ? 1 : 0),
            ],
            new XElement("id", Id(layer)),
            new XElement("datasource", Safe(source)),
            new XElement("layername", Safe(layer.Title ?? layer.Name)),
            new XElement("srs", SpatialReference(layer.Crs)),
            new XElement("provider", provider),
            StyleElements(layer.Style)
        );
    }

    // A default style that the user saved from QGIS is taken over; one that is not XML is passed by.
    private static IEnumerable<XElement> StyleElements(string? qml)
    {
        try
        {
            return qml is null ? [] : XElement.Parse(qml).Elements();
        }
        catch (XmlException)
        {
            return [];
        }
    }

    private static XElement Extent(Envelope e) =>
        new(
            "extent",
            new XElement("xmin", e.MinX),
            new XElement("ymin", e.MinY),
            new XElement("xmax", e.MaxX),
            new XElement("ymax", e.MaxY)
        );

    private static XElement? SpatialReference(CoordinateSystem? crs) =>
        crs is null
            ? null
            : new(
                "spatialrefsys",
                new XElement("wkt", Safe(crs.Wkt)),
                crs.Epsg is null ? null : new XElement("authid", $"EPSG:{crs.Epsg}")
            );
}
