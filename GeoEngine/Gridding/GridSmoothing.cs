using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

/// <summary>Takes the short wavelengths out of a grid.</summary>
internal static class GridSmoothing
{
    /// <summary>The moving average over a square of about this side, in metres. Empty cells stay empty.</summary>
    public static Grid Mean(Grid grid, double side)
    {
        int columns = grid.Geometry.Columns;
        int window = RunningFilters.Window(side, grid.Geometry.Cell);
        double[] SmoothRow(float[] row) => RunningFilters.Mean(Array.ConvertAll(row, value => (double)value), window);
        double[][] smoothRows = [.. grid.Values.Chunk(columns).Select(SmoothRow)];

        float[] values = new float[grid.Values.Length];
        for (int column = 0; column < columns; column++)
        {
            double[] smoothColumn = RunningFilters.Mean(Array.ConvertAll(smoothRows, row => row[column]), window);
            for (int row = 0; row < grid.Geometry.Rows; row++)
                values[row * columns + column] = (float)smoothColumn[row];
        }
        return grid with { Values = values };
    }
}
