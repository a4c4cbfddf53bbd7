using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// Grids a lone line. It says nothing of the slope across it, and a fitted surface would make one up from the line's
/// wanderings. So each cell takes the mean of the points in the cell of its nearest point.
/// </summary>
internal static class Ribbon
{
    /// <summary>A grid for each field. NaN values are left out; a field with none gives an empty grid.</summary>
    /// <param name="reach">Metres from a point, beyond which cells stay empty.</param>
    public static Grid[] Interpolate(
        GridGeometry geometry,
        PointSet points,
        IReadOnlyList<double[]> fields,
        double reach,
        Work work
    )
    {
        Grid[] grids = [.. fields.Select(_ => Grid.Empty(geometry))];
        foreach (int[] group in FieldGroups.WithSamePoints(fields))
        {
            IEnumerable<int> present = Enumerable
                .Range(0, points.Count)
                .Where(i => double.IsFinite(fields[group[0]][i]));
            int[][] stations = [.. present.GroupBy(CellOf).Select(cell => cell.ToArray())];
            if (stations.Length == 0)
                continue;

            PointIndex index = new(new PointSet(Means(stations, points.Eastings), Means(stations, points.Northings)));
            double[][] means = Array.ConvertAll(group, field => Means(stations, fields[field]));
            work.For(geometry.Rows, FillRow);

            void FillRow(int row)
            {
                for (int column = 0; column < geometry.Columns; column++)
                {
                    if (
                        index.Nearest(geometry.Easting(column), geometry.Northing(row), reach + geometry.Cell)
                        is not { } nearest
                    )
                    {
                        continue;
                    }
                    for (int member = 0; member < group.Length; member++)
                    {
                        grids[group[member]].Values[row * geometry.Columns + column] = (float)
                            means[member][nearest.Index];
                    }
                }
            }
        }
        return grids;

        (double Column, double Row) CellOf(int point) =>
            (
                Math.Floor((points.Eastings[point] - geometry.West) / geometry.Cell),
                Math.Floor((geometry.North - points.Northings[point]) / geometry.Cell)
            );
    }

    private static double[] Means(int[][] stations, double[] values) =>
        Array.ConvertAll(stations, members => members.Average(point => values[point]));
}
