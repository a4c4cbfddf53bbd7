using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>Translators on a regular lattice in each interval. Nodes run east, then north, then down.</summary>
internal sealed record TranslatorGrid(
    double West,
    double South,
    double Spacing,
    int Columns,
    int Rows,
    IReadOnlyList<Slice> Slices
)
{
    private const int MostNodes = 1_000_000;

    public Translator[] Nodes { get; init; } = [];

    public int PerSlice => Columns * Rows;

    public int Count => PerSlice * Slices.Count;

    public static TranslatorGrid Covering(PointSet points, double spacing, IReadOnlyList<Slice> slices)
    {
        double west = spacing * Math.Floor(points.Eastings.Min() / spacing),
            south = spacing * Math.Floor(points.Northings.Min() / spacing);
        double columns = Math.Max(1, Math.Ceiling((points.Eastings.Max() - west) / spacing)) + 1,
            rows = Math.Max(1, Math.Ceiling((points.Northings.Max() - south) / spacing)) + 1;
        return columns * rows * slices.Count <= MostNodes
            ? new(west, south, spacing, (int)columns, (int)rows, slices)
            : throw new InputException(
                $"Nodes {spacing:G4} m apart make {columns * rows * slices.Count:N0} translators; the limit is {MostNodes:N0}. Give a larger --node-spacing."
            );
    }

    public TranslatorGrid Filled(Translator translator) =>
        this with
        {
            Nodes = [.. Enumerable.Repeat(translator, Count)],
        };

    public (double X, double Y, int Slice) Place(int node) =>
        (West + node % Columns * Spacing, South + node % PerSlice / Columns * Spacing, node / PerSlice);

    /// <summary>Bilinear, and constant beyond the edges.</summary>
    public Translator At(int slice, double easting, double northing)
    {
        double low = 0,
            up = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            var (node, share) = Corner(slice, easting, northing, corner);
            (low, up) = (low + share * Nodes[node].Low, up + share * Nodes[node].Up);
        }
        return new(low, up);
    }

    internal (int Node, double Share) Corner(int slice, double easting, double northing, int corner)
    {
        double x = Math.Clamp((easting - West) / Spacing, 0, Columns - 1),
            y = Math.Clamp((northing - South) / Spacing, 0, Rows - 1);
        int column = Math.Min((int)x, Columns - 2) + (corner & 1),
            row = Math.Min((int)y, Rows - 2) + (corner >> 1);
        return (slice * PerSlice + row * Columns + column, (1 - Math.Abs(x - column)) * (1 - Math.Abs(y - row)));
    }

    /// <summary>Each pair of neighbouring nodes once.</summary>
    internal IEnumerable<(int First, int Second, bool Vertical)> Neighbours()
    {
        for (int node = 0; node < Count; node++)
        {
            if (node % Columns < Columns - 1)
                yield return (node, node + 1, false);
            if (node % PerSlice / Columns < Rows - 1)
                yield return (node, node + Columns, false);
            if (node + PerSlice < Count)
                yield return (node, node + PerSlice, true);
        }
    }
}
