using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Sections;

/// <summary>Sections through a stack of grids: slices, clay fraction or clusters.</summary>
internal sealed class StackSections(GridStack stack) : SectionSource
{
    public override double Spacing => double.NaN;

    public override int Layers => stack.Slices.Length;

    /// <summary>West to east and south to north, through the middle of the data.</summary>
    public override SectionPath[] OwnPaths
    {
        get
        {
            GridGeometry g = stack.Geometry;
            int[] cells =
            [
                .. Enumerable
                    .Range(0, g.Count)
                    .Where(cell => stack.Grids.Any(grid => float.IsFinite(grid.Values[cell])))
                    .DefaultIfEmpty(),
            ];
            int row = cells[cells.Length / 2] / g.Columns,
                column = cells.Select(cell => cell % g.Columns).Order().ElementAt(cells.Length / 2);
            return
            [
                new("West to east", [(g.West, g.Northing(row)), (g.East, g.Northing(row))]),
                new("South to north", [(g.Easting(column), g.South), (g.Easting(column), g.North)]),
            ];
        }
    }

    public static StackSections Of(GridStack stack) =>
        new(stack)
        {
            Title = stack.Kind.Replace('-', ' '),
            Quantity = ColumnNames.Real(stack.Kind.Replace('-', '_'), stack.Members[0].Unit),
            Scale = ColourScale.Of(stack.Members[0]) ?? ColourScale.Fit(Ramp.Viridis, stack.Grids, logarithmic: false),
            Classes = GridStack.ClassesOf(stack.Members[0]),
            Crs = stack.Members[0].Crs,
        };

    protected override Section CutInto(SectionPath path, int mostColumns) =>
        Section.OfStack(
            path,
            mostColumns > 500
                ? mostColumns
                : (int)Math.Clamp(Math.Round(path.Length / stack.Geometry.Cell), 2, mostColumns),
            stack.Slices,
            stack.Grids,
            stack.Terrain
        );
}
