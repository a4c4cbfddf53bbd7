using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Styling;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Plotting;

/// <summary>Maps with kilometre axes of equal scale.</summary>
internal static class MapChart
{
    private const int Side = 340,
        MostPixels = 520;

    public static Chart OfGrid(string title, Grid grid, ColourScale scale, string? unit) =>
        Painted(title, grid, value => scale.At(value)).ColourBar(scale, unit);

    public static Chart Painted(string title, Grid grid, Func<double, Colour> colour)
    {
        GridGeometry g = grid.Geometry;
        Envelope area = new(g.West, g.East, g.South, g.North);

        // A single line would be a sliver.
        area.ExpandBy(
            Math.Max(0, 0.35 * area.Height - area.Width) / 2,
            Math.Max(0, 0.35 * area.Width - area.Height) / 2
        );
        double pixel = area.MaxExtent / MostPixels;
        var (columns, rows) = ((int)Math.Ceiling(area.Width / pixel), (int)Math.Ceiling(area.Height / pixel));
        ChartAxis east = new("Easting (km)", Low: area.MinX / 1000, High: area.MaxX / 1000),
            north = new("Northing (km)", Low: area.MinY / 1000, High: area.MaxY / 1000);
        return new Chart(
            title,
            east,
            north,
            (int)(Side * area.Width / area.MaxExtent) + 166,
            (int)(Side * area.Height / area.MaxExtent) + 90
        )
            .Margins(72, 0, 78, 44)
            .Picture(
                Png.Encode(columns, rows, (column, row) =>
                    grid.Nearest(
                        area.MinX + (column + 0.5) * area.Width / columns,
                        area.MaxY - (row + 0.5) * area.Height / rows
                    )
                        is var value
                    && double.IsFinite(value)
                        ? colour(value)
                        : null
                )
            );
    }

    /// <summary>Each point colours the cells around it.</summary>
    public static Chart OfPoints(string title, PointSet points, double[] values, ColourScale scale, string? unit)
    {
        double cell =
            Math.Max(
                1,
                Math.Max(points.Eastings.Max() - points.Eastings.Min(), points.Northings.Max() - points.Northings.Min())
            ) / 300;
        Grid grid = Grid.Empty(GridGeometry.Covering(points, cell, 6 * cell));
        PointIndex index = new(points);
        for (int i = 0; i < grid.Values.Length; i++)
        {
            grid.Values[i] = index.Nearest(
                grid.Geometry.Easting(i % grid.Geometry.Columns),
                grid.Geometry.Northing(i / grid.Geometry.Columns),
                3.5 * cell
            )
                is { } near
                ? (float)values[near.Index]
                : float.NaN;
        }
        return OfGrid(title, grid, scale, unit);
    }
}
