using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>Cuts sections through a stack of grids, cell by cell.</summary>
/// <param name="grids">One for each slice.</param>
/// <param name="terrain">The ground's elevation, if it is known.</param>
internal sealed class StackCutter(IReadOnlyList<Slice> slices, IReadOnlyList<Grid> grids, Grid? terrain)
    : ISectionCutter
{
    // More columns than this are asked for only by pictures, which get them all, so that cell edges fall where they
    // should.
    private const int MostColumnsByCell = 500;

    /// <summary>West to east and south to north, through the middle of the data.</summary>
    public SectionPath[] OwnPaths
    {
        get
        {
            GridGeometry geometry = grids[0].Geometry;
            int[] filled = [.. Enumerable.Range(0, geometry.Count).Where(HasData).DefaultIfEmpty()];
            int middle = filled.Length / 2;
            int medianColumn = filled.Select(cell => cell % geometry.Columns).Order().ElementAt(middle);
            double easting = geometry.Easting(medianColumn);
            double northing = geometry.Northing(filled[middle] / geometry.Columns);
            return
            [
                new SectionPath("West to east", [(geometry.West, northing), (geometry.East, northing)]),
                new SectionPath("South to north", [(easting, geometry.South), (easting, geometry.North)]),
            ];
        }
    }

    public double Spacing => double.NaN;

    public int Layers => slices.Count;

    private bool ByElevation => slices[0].ByElevation;

    /// <inheritdoc/>
    public Section Cut(SectionPath path, int mostColumns)
    {
        double cellsCrossed = Math.Round(path.Length / grids[0].Geometry.Cell);
        int count = mostColumns > MostColumnsByCell ? mostColumns : (int)Math.Clamp(cellsCrossed, 2, mostColumns);
        var columns = new SectionColumn?[count];
        for (int column = 0; column < count; column++)
        {
            var (easting, northing) = path.At((column + 0.5) * path.Length / count);
            columns[column] = ColumnAt(easting, northing);
        }
        return new Section(path, columns, HasElevations: terrain is not null || ByElevation);
    }

    private bool HasData(int cell) => grids.Any(grid => float.IsFinite(grid.Values[cell]));

    private SectionColumn? ColumnAt(double easting, double northing)
    {
        double[] values = [.. grids.Select(grid => grid.Nearest(easting, northing))];
        int firstWithData = Array.FindIndex(values, double.IsFinite);
        if (firstWithData < 0)
            return null;

        // Without terrain, the ground is taken to be where the values start.
        double ground = terrain?.Sample(easting, northing) ?? (ByElevation ? slices[firstWithData].Top : 0);
        if (double.IsNaN(ground))
            return null;
        double[] boundaries = [.. slices.Select(slice => slice.Top), slices[^1].Bottom];
        return new SectionColumn(
            ground,
            Array.ConvertAll(boundaries, boundary => ByElevation ? boundary : ground - boundary),
            values
        );
    }
}
