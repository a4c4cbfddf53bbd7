using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// The surface of (1 − T)∇⁴z − T∇²z = 0 through the data, with natural edges (Briggs 1974; Smith and Wessel 1990).
/// It minimises bending and stretching energy, with the data held at their off-node positions by stiff springs.
/// It may overshoot steep data, and beyond the data it extrapolates: raise the tension, and blank it there.
/// </summary>
internal static class MinimumCurvature
{
    // Against a bending stiffness of at most 20 a node. Stiffer springs slow the solver, and make the surface
    // ring where two points on either side of a cell's edge disagree.
    private const double DataStiffness = 1000;

    // Keeps the matrix definite when the points lie on one line.
    private const double LeastTension = 1e-7;

    // The largest movement of a node in the last iteration, in standard deviations of the data about their plane.
    private const double Tolerance = 3e-4;
    private const int LargestGridForFourFields = 4_000_000;

    /// <summary>A grid for each field. NaN values are left out; a field with none gives an empty grid.</summary>
    public static Grid[] Interpolate(
        GridGeometry geometry,
        PointSet points,
        IReadOnlyList<double[]> fields,
        double tension,
        Work work
    )
    {
        var grids = new Grid[fields.Count];
        int done = 0;
        foreach (int[] group in FieldGroups.WithSamePoints(fields))
        {
            double[] pattern = fields[group[0]];
            CellMeans means = new(
                geometry,
                points,
                Enumerable.Range(0, points.Count).Where(i => double.IsFinite(pattern[i]))
            );
            Work part = work.Part((double)done / fields.Count, (double)(done += group.Length) / fields.Count);
            double[][] members = [.. group.Select(f => fields[f])];
            Grid[] solved =
                means.Positions.Length == 0 ? [.. group.Select(_ => Grid.Empty(geometry))]
                : group.Length > 4 * work.Threads
                && Vector512.IsHardwareAccelerated
                && geometry.Count <= LargestGridForFourFields / 2
                    ? Solve<EightFields>(geometry, means, members, tension, part)
                : group.Length > 2 && Vector256.IsHardwareAccelerated && geometry.Count <= LargestGridForFourFields
                    ? Solve<FourFields>(geometry, means, members, tension, part)
                : Solve<OneField>(geometry, means, members, tension, part);
            foreach (var (f, grid) in group.Zip(solved))
                grids[f] = grid;
        }
        return grids;
    }

    private static unsafe Grid[] Solve<T>(
        GridGeometry geometry,
        CellMeans means,
        double[][] fields,
        double tension,
        Work work
    )
        where T : unmanaged, IFieldLanes<T>
    {
        StencilMatrix matrix = Assemble(geometry, means, Math.Max(tension, LeastTension));
        GridHierarchy hierarchy = new(matrix, work with { Progress = null });
        int lanes = Multigrid<T>.Lanes;
        var grids = new Grid[fields.Length];
        work.For(
            (fields.Length + lanes - 1) / lanes,
            () => new Multigrid<T>(hierarchy),
            (batch, solver) =>
            {
                solver.Clear();
                var trends = fields
                    .Skip(batch * lanes)
                    .Take(lanes)
                    .Select((field, lane) => Load(matrix, means, field, solver.RightHandSide[lane..], lanes))
                    .ToArray();
                solver.Solve(Tolerance, work.Cancellation);
                for (int lane = 0; lane < trends.Length; lane++)
                {
                    float[] values = new float[geometry.Count];
                    for (int row = 0, cell = 0; row < geometry.Rows; row++)
                    {
                        for (int column = 0; column < geometry.Columns; column++)
                        {
                            values[cell++] = (float)(
                                trends[lane].Plane(column, row)
                                + trends[lane].Scale * solver.Solution[matrix.Index(column + 1, row + 1) * lanes + lane]
                            );
                        }
                    }
                    grids[batch * lanes + lane] = new(geometry, values);
                }
            }
        );
        return grids;
    }

    /// <summary>Puts the field, less its plane and scaled to unit deviation, into one lane of the right-hand side.</summary>
    private static (Func<double, double, double> Plane, double Scale) Load(
        StencilMatrix matrix,
        CellMeans means,
        double[] field,
        Span<double> right,
        int lanes
    )
    {
        double[] values = means.Of(field);
        Func<double, double, double> plane = means.Plane(values);
        for (int k = 0; k < values.Length; k++)
            values[k] -= plane(means.Positions[k].Column, means.Positions[k].Row);
        double scale = Math.Sqrt(values.Average(value => value * value));
        Span<(int, int, double)> terms = stackalloc (int, int, double)[9];
        for (int k = 0; scale > 0 && k < values.Length; k++)
        {
            Biquadratic(matrix, means.Positions[k], terms);
            foreach (var (column, row, factor) in terms)
                right[matrix.Index(column, row) * lanes] += DataStiffness * factor * values[k] / scale;
        }
        return (plane, scale);
    }

    // One extra node on each side gives every datum its full three by three.
    private static StencilMatrix Assemble(GridGeometry geometry, CellMeans means, double tension)
    {
        StencilMatrix matrix = new(geometry.Columns + 2, geometry.Rows + 2);
        for (int r = 0; r < matrix.Rows; r++)
        {
            for (int c = 0; c < matrix.Columns; c++)
            {
                if (c + 2 < matrix.Columns)
                    matrix.AddSquare(1 - tension, [(c, r, 1), (c + 1, r, -2), (c + 2, r, 1)]);
                if (r + 2 < matrix.Rows)
                    matrix.AddSquare(1 - tension, [(c, r, 1), (c, r + 1, -2), (c, r + 2, 1)]);
                if (c + 1 < matrix.Columns && r + 1 < matrix.Rows)
                    matrix.AddSquare(2 * (1 - tension), [(c, r, 1), (c + 1, r, -1), (c, r + 1, -1), (c + 1, r + 1, 1)]);
                if (c + 1 < matrix.Columns)
                    matrix.AddSquare(tension, [(c, r, 1), (c + 1, r, -1)]);
                if (r + 1 < matrix.Rows)
                    matrix.AddSquare(tension, [(c, r, 1), (c, r + 1, -1)]);
            }
        }
        Span<(int, int, double)> terms = stackalloc (int, int, double)[9];
        foreach (var position in means.Positions)
        {
            Biquadratic(matrix, position, terms);
            matrix.AddSquare(DataStiffness, terms);
        }
        return matrix;
    }

    private static void Biquadratic(
        StencilMatrix matrix,
        (double Column, double Row) position,
        Span<(int, int, double)> terms
    )
    {
        int column = Math.Min((int)(position.Column + 0.5), matrix.Columns - 3),
            row = Math.Min((int)(position.Row + 0.5), matrix.Rows - 3);
        for (int k = 0; k < 9; k++)
        {
            terms[k] = (
                column + k % 3,
                row + k / 3,
                Lagrange(k % 3, position.Column - column) * Lagrange(k / 3, position.Row - row)
            );
        }

        static double Lagrange(int node, double offset) =>
            node == 1 ? 1 - offset * offset : offset * (offset + node - 1) / 2;
    }
}
