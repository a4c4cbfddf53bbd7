using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// Translators on a regular lattice in each interval. Nodes are numbered east, then north, then down.
/// </summary>
/// <param name="Spacing">Metres between nodes.</param>
internal sealed record TranslatorGrid(
    double West,
    double South,
    double Spacing,
    int Columns,
    int Rows,
    IReadOnlyList<Slice> Slices
)
{
    /// <summary>How many nodes the translator at a point is interpolated from.</summary>
    public const int Corners = 4;

    private const int MostNodes = 1_000_000;

    /// <summary>The translator at each node; none in a bare lattice.</summary>
    public Translator[] Nodes { get; init; } = [];

    /// <summary>The number of nodes in one interval.</summary>
    public int PerSlice => Columns * Rows;

    /// <summary>The number of nodes in all.</summary>
    public int Count => PerSlice * Slices.Count;

    /// <summary>
    /// The bare lattice around some points, with nodes at multiples of the spacing. Refuses a huge one.
    /// </summary>
    public static TranslatorGrid Covering(PointSet points, double spacing, IReadOnlyList<Slice> slices)
    {
        double west = spacing * Math.Floor(points.Eastings.Min() / spacing);
        double south = spacing * Math.Floor(points.Northings.Min() / spacing);

        // The counts are doubles until they are known to be sane.
        double columns = Math.Max(1, Math.Ceiling((points.Eastings.Max() - west) / spacing)) + 1;
        double rows = Math.Max(1, Math.Ceiling((points.Northings.Max() - south) / spacing)) + 1;
        double count = columns * rows * slices.Count;
        if (count <= MostNodes)
            return new TranslatorGrid(west, south, spacing, (int)columns, (int)rows, slices);
        throw new InputException(
            $"Nodes {spacing:G4} m apart make {count:N0} translators; "
                + $"the limit is {MostNodes:N0}. Give a larger --node-spacing."
        );
    }

    /// <summary>The same lattice, with one translator at every node.</summary>
    public TranslatorGrid Filled(Translator translator) =>
        this with
        {
            Nodes = [.. Enumerable.Repeat(translator, Count)],
        };

    /// <summary>A node's easting, in metres.</summary>
    public double EastingOf(int node) => West + ColumnOf(node) * Spacing;

    /// <summary>A node's northing, in metres.</summary>
    public double NorthingOf(int node) => South + RowOf(node) * Spacing;

    /// <summary>The interval that a node lies in.</summary>
    public Slice SliceOf(int node) => Slices[node / PerSlice];

    /// <summary>
    /// The translator at a point of an interval: bilinear between the nodes, and constant beyond the edges.
    /// </summary>
    public Translator At(int slice, double easting, double northing)
    {
        double low = 0;
        double up = 0;
        for (int corner = 0; corner < Corners; corner++)
        {
            var (node, share) = Corner(slice, easting, northing, corner);
            low += share * Nodes[node].Low;
            up += share * Nodes[node].Up;
        }
        return new Translator(low, up);
    }

    /// <summary>One of the nodes around a point, with its share in the translator there.</summary>
    /// <param name="corner">From 0 to 3: south-west, south-east, north-west and north-east.</param>
    public NodeShare Corner(int slice, double easting, double northing, int corner)
    {
        double columnsEast = Math.Clamp((easting - West) / Spacing, 0, Columns - 1);
        double rowsNorth = Math.Clamp((northing - South) / Spacing, 0, Rows - 1);
        int column = Math.Min((int)columnsEast, Columns - 2) + corner % 2;
        int row = Math.Min((int)rowsNorth, Rows - 2) + corner / 2;
        double share = (1 - Math.Abs(columnsEast - column)) * (1 - Math.Abs(rowsNorth - row));
        return new NodeShare(slice * PerSlice + row * Columns + column, share);
    }

    /// <summary>
    /// What the translator at a sounding makes of one interval of its model; null if that is not seen.
    /// </summary>
    public Translated? Translate(ModelSet models, int sounding, int slice)
    {
        Translator translator = At(slice, models.Points.Eastings[sounding], models.Points.Northings[sounding]);
        return translator.Apply(models.Models[sounding], Slices[slice]);
    }

    /// <summary>A map of one cut-off in an interval.</summary>
    /// <param name="cover">Gives the map its cells, and is empty where the map is to be.</param>
    public Grid MapCutoff(int slice, Grid cover, Func<Translator, double> cutoff)
    {
        GridGeometry geometry = cover.Geometry;
        float[] values = [.. cover.Values];
        for (int cell = 0; cell < values.Length; cell++)
        {
            if (float.IsNaN(values[cell]))
                continue;
            double easting = geometry.Easting(cell % geometry.Columns);
            double northing = geometry.Northing(cell / geometry.Columns);
            values[cell] = (float)cutoff(At(slice, easting, northing));
        }
        return new Grid(geometry, values);
    }

    /// <summary>Each pair of neighbouring nodes, once.</summary>
    public IEnumerable<NodePair> Neighbours()
    {
        for (int node = 0; node < Count; node++)
        {
            if (ColumnOf(node) < Columns - 1)
                yield return new NodePair(node, node + 1, Vertical: false);
            if (RowOf(node) < Rows - 1)
                yield return new NodePair(node, node + Columns, Vertical: false);
            if (node + PerSlice < Count)
                yield return new NodePair(node, node + PerSlice, Vertical: true);
        }
    }

    private int ColumnOf(int node) => node % Columns;

    private int RowOf(int node) => node % PerSlice / Columns;
}

/// <summary>A node, by its number, and its weight in the interpolation to a point.</summary>
internal readonly record struct NodeShare(int Node, double Share);

/// <summary>Two neighbouring nodes, by their numbers.</summary>
/// <param name="Vertical">Whether one lies above the other.</param>
internal readonly record struct NodePair(int First, int Second, bool Vertical);
