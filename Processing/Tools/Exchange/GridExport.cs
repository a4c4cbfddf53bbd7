using System.Globalization;
using GisAem.FileFormats.Csv;
using GisAem.FileFormats.GeoTiff;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Exchange;

/// <summary>A grid, or the members of a stack from the top down, as other programs' files.</summary>
internal sealed class GridExport(ToolContext context, IWorkspace workspace, LayerInfo[] layers)
{
    public void GeoTiff(string path)
    {
        using (Stream stream = context.Outputs.CreateFile(path))
        {
            GeoTiffFile.Write(
                stream,
                layers[0].Crs,
                [.. layers.Select(layer => (layer.Name, layer.Unit, (Func<Grid>)(() => Read(layer))))]
            );
        }
        if (layers[0].Crs is { Epsg: null or >= 32767 } crs)
        {
            context.Outputs.WriteText(
                path + ".aux.xml",
                new System.Xml.Linq.XElement("PAMDataset", new System.Xml.Linq.XElement("SRS", crs.Wkt)).ToString()
            );
        }
    }

    /// <summary>A row for each cell that has data, with a column for each grid.</summary>
    public void Csv(string path)
    {
        Grid[] grids = ReadAll();
        GridGeometry g = grids[0].Geometry;
        using TextWriter writer = context.Outputs.CreateText(path);
        CsvWriter.WriteRow(writer, ["easting", "northing", .. layers.Select(layer => (Value)layer.Name)]);
        foreach (
            int cell in Enumerable.Range(0, g.Count).Where(cell => grids.Any(grid => float.IsFinite(grid.Values[cell])))
        )
        {
            CsvWriter.WriteRow(
                writer,
                [
                    g.Easting(cell % g.Columns),
                    g.Northing(cell / g.Columns),
                    .. grids.Select(grid => Shortest(grid.Values[cell])),
                ]
            );
        }
    }

    // Widened to double, 0.1 would print with nine spurious digits.
    private static Value Shortest(float value) =>
        float.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : null;

    private Grid Read(LayerInfo layer)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        return workspace.ReadGrid(layer);
    }

    private Grid[] ReadAll()
    {
        Grid[] grids = [.. layers.Select(Read)];
        return grids.All(grid => grid.Geometry == grids[0].Geometry)
            ? grids
            : throw new InputException("These grids differ in extent or cell size. Export them one at a time.");
    }
}
