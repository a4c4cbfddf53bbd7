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
    /// <summary>
    /// The largest movement of a node in the last iteration, in standard deviations of the data about their plane.
    /// </summary>
    private const double Tolerance = 3e-4;

    /// <summary>Cells times the fields that a thread solves at once. It bounds each thread's memory.</summary>
    private const int MostValuesAtOnce = 16_000_000;

    private const string UnsettledWarning =
        "Gridding did not settle on a surface, so a grid may be wrong, most of all far from the points. "
        + "Check the values for absurd ones, then try a larger --cell, a --tension such as 0.25, "
        + "or --gridding kriging.";

    /// <summary>
    /// A grid for each field. NaN values are left out; a field with none gives an empty grid. If a solve does not
    /// converge, its grid is still returned, and <see cref="Work.Warn"/> hears of it once, on the caller's thread.
    /// </summary>
    /// <param name="tension">T, from 0 for least curvature to 1 for a membrane.</param>
    public static Grid[] Interpolate(
        GridGeometry geometry,
        PointSet points,
        IReadOnlyList<double[]> fields,
        double tension,
        Work work
    )
    {
        var grids = new Grid[fields.Count];
        bool converged = true;
        int done = 0;
        foreach (int[] group in FieldGroups.WithSamePoints(fields))
        {
            double[][] members = Array.ConvertAll(group, field => fields[field]);
            Work part = work.Part((double)done / fields.Count, (double)(done + group.Length) / fields.Count);
            Surfaces surfaces = InterpolateGroup(geometry, points, members, tension, part);
            for (int member = 0; member < group.Length; member++)
                grids[group[member]] = surfaces.Grids[member];
            converged &= surfaces.Converged;
            done += group.Length;
        }

        if (!converged)
            work.Warn?.Invoke(UnsettledWarning);
        return grids;
    }

    /// <summary>Grids fields that have values at the same points, as many at once as pays.</summary>
    private static Surfaces InterpolateGroup(
        GridGeometry geometry,
        PointSet points,
        double[][] fields,
        double tension,
        Work work
    )
    {
        IEnumerable<int> present = Enumerable.Range(0, points.Count).Where(i => double.IsFinite(fields[0][i]));
        CellMeans means = new(geometry, points, present);
        if (means.Positions.Length == 0)
            return new Surfaces(Array.ConvertAll(fields, _ => Grid.Empty(geometry)), Converged: true);

        CurvatureEquations equations = new(geometry, means, tension);

        // Eight at once pays only where four at once would not finish in one round of the threads.
        bool eightPay = fields.Length > 4 * work.Threads && Vector512.IsHardwareAccelerated;
        if (eightPay && geometry.Count <= MostValuesAtOnce / 8)
            return Solve<EightFields>(equations, fields, work);

        bool fourPay = fields.Length > 2 && Vector256.IsHardwareAccelerated;
        if (fourPay && geometry.Count <= MostValuesAtOnce / 4)
            return Solve<FourFields>(equations, fields, work);

        return Solve<OneField>(equations, fields, work);
    }

    private static Surfaces Solve<T>(CurvatureEquations equations, double[][] fields, Work work)
        where T : unmanaged, IFieldLanes<T>
    {
        GridHierarchy hierarchy = new(equations.Matrix, work with { Progress = null });
        int lanes = Multigrid<T>.Lanes;
        int batches = (fields.Length + lanes - 1) / lanes;
        var grids = new Grid[fields.Length];
        bool[] converged = new bool[batches];
        work.For(batches, () => new Multigrid<T>(hierarchy, Tolerance, work.Cancellation), SolveBatch);
        return new Surfaces(grids, Converged: Array.TrueForAll(converged, batch => batch));

        void SolveBatch(int batch, Multigrid<T> solver)
        {
            int first = batch * lanes;
            var trends = new Trend[Math.Min(lanes, fields.Length - first)];
            solver.Clear();
            for (int lane = 0; lane < trends.Length; lane++)
                trends[lane] = equations.Load(fields[first + lane], solver.RightHandSide[lane..], lanes);

            converged[batch] = solver.Solve().Converged;

            for (int lane = 0; lane < trends.Length; lane++)
                grids[first + lane] = equations.Unload(trends[lane], solver.Solution[lane..], lanes);
        }
    }

    private sealed record Surfaces(Grid[] Grids, bool Converged);
}
