using System.Xml;
using System.Xml.Linq;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;
using static GisAem.Processing.Styling.QgisXml;

namespace GisAem.Processing.Styling;

/// <summary>
/// The project that a workspace carries. QGIS applies stored default styles to vector layers only, so grids need it.
/// </summary>
internal static class QgisProject
{
    // The room around the layer that the map opens on, as a share of its size.
    private const double Margin = 0.05;

    /// <summary>
    /// The text of a .qgs file that shows our layers of a workspace. Other programs' layers are left out.
    /// </summary>
    public static string Build(IWorkspace workspace, IReadOnlyList<LayerInfo> all)
    {
        LayerInfo[] ours = [.. all.Where(layer => layer.Kind is not null)];
        QgisLayerTree tree = new(ours);
        CoordinateSystem? crs = tree.Focus?.Crs;
        XElement canvas = Element(
            "mapcanvas",
            [("name", "theMapCanvas")],
            ExtentAround(tree.Focus),
            new XElement("destinationsrs", SpatialReference(crs))
        );
        XElement project = Element(
            "qgis",
            [("projectname", Catalogue.ProjectName), ("version", QgisXml.Version)],
            new XElement("projectCrs", SpatialReference(crs)),
            tree.ToXml(),
            canvas,
            new XElement("projectlayers", ours.Select(layer => MapLayer(workspace, layer))),
            Properties()
        );
        return project.ToString();
    }

    // Relative paths let the file be moved.
    private static XElement Properties() =>
        new(
            "properties",
            new XElement("Paths", Element("Absolute", [("type", "bool")], "false")),
            new XElement("SpatialRefSys", Element("ProjectionsEnabled", [("type", "int")], 1))
        );

    private static XElement MapLayer(IWorkspace workspace, LayerInfo layer)
    {
        var (provider, source) = workspace.QgisSource(layer, fromEmbeddedProject: true);
        XElement[] style = StyleElements(layer.Style);
        bool hasLabels = style.Any(element => element.Name == "labeling");
        return Element(
            "maplayer",
            [("type", layer.Shape == LayerShape.Grid ? "raster" : "vector"), ("labelsEnabled", hasLabels ? 1 : 0)],
            new XElement("id", QgisLayerTree.IdOf(layer)),
            new XElement("datasource", Safe(source)),
            new XElement("layername", Safe(layer.Title ?? layer.Name)),
            new XElement("srs", SpatialReference(layer.Crs)),
            new XElement("provider", provider),
            style.AsEnumerable()
        );
    }

    // A default style that the user saved from QGIS is taken over; one that is not XML is passed by.
    private static XElement[] StyleElements(string? qml)
    {
        try
        {
            return qml is null ? [] : [.. XElement.Parse(qml).Elements()];
        }
        catch (XmlException)
        {
            return [];
        }
    }

    private static XElement ExtentAround(LayerInfo? layer)
    {
        Envelope extent = layer?.Bounds?.Copy() ?? new Envelope(0, 1, 0, 1);

        // A single point has no size.
        extent.ExpandBy(Margin * Math.Max(extent.MaxExtent, 1e-3));
        return new XElement(
            "extent",
            new XElement("xmin", extent.MinX),
            new XElement("ymin", extent.MinY),
            new XElement("xmax", extent.MaxX),
            new XElement("ymax", extent.MaxY)
        );
    }

    private static XElement? SpatialReference(CoordinateSystem? crs)
    {
        if (crs is null)
            return null;
        XElement? code = crs.Epsg is null ? null : new XElement("authid", $"EPSG:{crs.Epsg}");
        return new XElement("spatialrefsys", new XElement("wkt", Safe(crs.Wkt)), code);
    }
}
