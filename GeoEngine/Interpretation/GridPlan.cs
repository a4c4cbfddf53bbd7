using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>Where and how some points are gridded: the cells, which of them are left empty, and the method.</summary>
internal sealed class GridPlan
{
    // Enough not to overshoot where many points have no value.
    private const double BridgingTension = 0.9;

    // The widest margin around a single line, in cells.
    private const int WidestMargin = 10;

    private readonly PointSet _points;
    private readonly GridChoices _choices;
    private readonly Lazy<bool[]>? _insideMask;

    /// <param name="mask">Whether an easting and a northing lie in the area to keep; null keeps all.</param>
    public GridPlan(PointSet points, GridChoices choices, Func<double, double, bool>? mask = null)
    {
        _points = points;
        _choices = choices;
        if (choices.Extent is null)
            GridGeometry.RefuseStrays(points);
        Sampling = SurveySpacing.Measure(points);
        double cell = choices.Cell ?? Sampling.DefaultCell;
        BlankingDistance = choices.Blanking ?? Sampling.DefaultBlanking(cell);

        double margin = Sampling.IsSingleLine ? Math.Min(BlankingDistance, WidestMargin * cell) : 0;
        Geometry = choices.Extent is { } extent
            ? GridGeometry.Within(extent.West, extent.South, extent.East, extent.North, cell)
            : GridGeometry.Covering(points, cell, margin);
        _insideMask = mask is null ? null : new Lazy<bool[]>(() => CellsInside(mask));
    }

    public SurveySpacing Sampling { get; }

    public GridGeometry Geometry { get; }

    /// <summary>Metres from the data, beyond which cells are left empty; zero if none is.</summary>
    public double BlankingDistance { get; }

    /// <summary>Grids each field from the points where it has a value, and blanks it away from those.</summary>
    public Grid[] Interpolate(IReadOnlyList<double[]> fields, Work work)
    {
        Grid[] grids = Surfaces(fields, work);
        if (_choices.StaysInRange)
        {
            foreach (var (grid, field) in grids.Zip(fields))
                ClampToRange(grid, field);
        }

        foreach (int[] group in FieldGroups.WithSamePoints(fields))
        {
            double[] field = fields[group[0]];
            PointSet present = _points.Subset([
                .. Enumerable.Range(0, _points.Count).Where(i => double.IsFinite(field[i])),
            ]);
            Blank(group.Select(index => grids[index]), KeptCells(present));
        }
        return grids;
    }

    /// <summary>Grids that also span the points where a field has no value.</summary>
    public Grid[] Bridge(IReadOnlyList<double[]> fields, Work work)
    {
        Grid[] grids = MinimumCurvature.Interpolate(Geometry, _points, fields, BridgingTension, work);
        Blank(grids, KeptCells());
        return grids;
    }

    /// <summary>For each cell, whether it is near the points and inside the mask; null if all are kept.</summary>
    public bool[]? KeptCells(PointSet? points = null)
    {
        bool[]? inside = _insideMask?.Value;
        bool[]? near = BlankingDistance > 0 ? Blanking.Near(Geometry, points ?? _points, BlankingDistance) : null;
        if (near is null || inside is null)
            return near ?? inside;
        return [.. near.Zip(inside, (isNear, isInside) => isNear && isInside)];
    }

    private static void Blank(IEnumerable<Grid> grids, bool[]? kept)
    {
        if (kept is null)
            return;
        foreach (Grid grid in grids)
            Blanking.Apply(grid, kept);
    }

    private static void ClampToRange(Grid grid, double[] field)
    {
        float lowest = (float)field.Where(double.IsFinite).DefaultIfEmpty().Min();
        float highest = (float)field.Where(double.IsFinite).DefaultIfEmpty().Max();
        for (int cell = 0; cell < grid.Values.Length; cell++)
            grid.Values[cell] = Math.Min(Math.Max(grid.Values[cell], lowest), highest);
    }

    private Grid[] Surfaces(IReadOnlyList<double[]> fields, Work work)
    {
        if (_choices.Method == GriddingMethod.Kriging)
            return AutomaticKriging.Interpolate(Geometry, _points, fields, Sampling, KeptCells(), work);
        if (Sampling.IsSingleLine && _choices.Tension is null)
        {
            double reach = BlankingDistance > 0 ? BlankingDistance + Geometry.Cell : double.PositiveInfinity;
            return Ribbon.Interpolate(Geometry, _points, fields, reach, work);
        }
        return MinimumCurvature.Interpolate(Geometry, _points, fields, _choices.Tension ?? _choices.AreaTension, work);
    }

    private bool[] CellsInside(Func<double, double, bool> mask)
    {
        bool[] inside = new bool[Geometry.Count];
        for (int row = 0; row < Geometry.Rows; row++)
        {
            for (int column = 0; column < Geometry.Columns; column++)
                inside[row * Geometry.Columns + column] = mask(Geometry.Easting(column), Geometry.Northing(row));
        }
        return inside;
    }
}
