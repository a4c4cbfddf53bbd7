using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Styling;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Plotting;

/// <summary>Maps with kilometre axes of equal scale.</summary>
internal static class MapChart
{
    // In pixels: the longer side of the map on the page and of its picture, and the room for its axes and its title.
    private const int Side = 340;
    private const int PictureSide = 520;
    private const int RoomAcross = 166;
    private const int RoomDown = 90;

    // The least that the shorter side may be of the longer. A single line would otherwise be a sliver.
    private const double LeastAspect = 0.35;

    // Points are painted on a grid with this many cells along its longer side. The others are in those cells.
    private const int CellsForPoints = 300;
    private const double PointRadius = 3.5;
    private const double MarginAroundPoints = 6;

    private const double MetresPerKilometre = 1000;

    /// <summary>A grid in the colours of a scale, with a colour bar.</summary>
    public static Chart OfGrid(string title, Grid grid, ColourScale scale, string? unit) =>
        Painted(title, grid, scale.At).ColourBar(scale, unit);

    /// <summary>A grid in any colours, with no legend.</summary>
    public static Chart Painted(string title, Grid grid, Func<double, Colour> colourOf)
    {
        Envelope area = AreaShown(grid.Geometry);
        ChartAxis east = new("Easting (km)", Low: area.MinX / MetresPerKilometre, High: area.MaxX / MetresPerKilometre);
        ChartAxis north = new(
            "Northing (km)",
            Low: area.MinY / MetresPerKilometre,
            High: area.MaxY / MetresPerKilometre
        );
        int width = (int)(Side * area.Width / area.MaxExtent) + RoomAcross;
        int height = (int)(Side * area.Height / area.MaxExtent) + RoomDown;

        Chart chart = new(title, east, north, width, height);
        chart.Margins(left: 72, top: 0, right: 78, bottom: 44);
        return chart.Picture(Paint(grid, area, colourOf));
    }

    /// <summary>Points in the colours of their values. Each colours the cells around it.</summary>
    public static Chart OfPoints(string title, PointSet points, double[] values, ColourScale scale, string? unit)
    {
        double width = points.Eastings.Max() - points.Eastings.Min();
        double height = points.Northings.Max() - points.Northings.Min();
        double cell = Math.Max(1, Math.Max(width, height)) / CellsForPoints;
        GridGeometry geometry = GridGeometry.Covering(points, cell, MarginAroundPoints * cell);

        Grid grid = Grid.Empty(geometry);
        PointIndex index = new(points);
        for (int row = 0; row < geometry.Rows; row++)
        {
            for (int column = 0; column < geometry.Columns; column++)
            {
                if (index.Nearest(geometry.Easting(column), geometry.Northing(row), PointRadius * cell) is { } nearest)
                    grid.Values[row * geometry.Columns + column] = (float)values[nearest.Index];
            }
        }
        return OfGrid(title, grid, scale, unit);
    }

    private static Envelope AreaShown(GridGeometry geometry)
    {
        Envelope area = new(geometry.West, geometry.East, geometry.South, geometry.North);
        double widthLacking = Math.Max(0, LeastAspect * area.Height - area.Width);
        double heightLacking = Math.Max(0, LeastAspect * area.Width - area.Height);
        area.ExpandBy(widthLacking / 2, heightLacking / 2);
        return area;
    }

    private static byte[] Paint(Grid grid, Envelope area, Func<double, Colour> colourOf)
    {
        double pixel = area.MaxExtent / PictureSide;
        int columns = (int)Math.Ceiling(area.Width / pixel);
        int rows = (int)Math.Ceiling(area.Height / pixel);
        return Png.Encode(columns, rows, ColourAt);

        Colour? ColourAt(int column, int row)
        {
            double easting = area.MinX + (column + 0.5) * area.Width / columns;
            double northing = area.MaxY - (row + 0.5) * area.Height / rows;
            double value = grid.Nearest(easting, northing);
            return double.IsFinite(value) ? colourOf(value) : null;
        }
    }
}
