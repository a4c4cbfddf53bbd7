using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

internal static class GridSmoothing
{
    /// <summary>The moving average over a square of about this side, in metres. Empty cells stay empty.</summary>
    public static Grid Mean(Grid grid, double side)
    {
        var (columns, rows, window) = (
            grid.Geometry.Columns,
            grid.Geometry.Rows,
            RunningFilters.Window(side, grid.Geometry.Cell)
        );
        double[][] alongRows =
        [
            .. grid
                .Values.Chunk(columns)
                .Select(row => RunningFilters.Mean([.. row.Select(value => (double)value)], window)),
        ];
        float[] values = new float[grid.Values.Length];
        for (int column = 0; column < columns; column++)
        {
            double[] smooth = RunningFilters.Mean([.. alongRows.Select(row => row[column])], window);
            for (int row = 0; row < rows; row++)
                values[row * columns + column] = (float)smooth[row];
        }
        return grid with { Values = values };
    }
}
