using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// A square mesh of bicubic B-splines. Only the nodes that some point touches are numbered and have values, row by row
/// from the south, so a survey of any outline costs no more than its area.
/// </summary>
/// <param name="West">
/// The edge of the area that it covers, as is <paramref name="South"/>. The first nodes lie one spacing outside.
/// </param>
/// <param name="Spacing">Metres between nodes.</param>
/// <param name="Touched">For each node of the whole rectangle, 1 if it is numbered, or else 0.</param>
internal sealed record SplineMesh(double West, double South, double Spacing, int Columns, int Rows, byte[] Touched)
{
    // A row of cells needs this many more nodes than it has cells.
    private const int ExtraNodes = Stencil.Side - 1;

    // The margin around the points is the spacing over this, which keeps them off the very edge.
    private const int MarginsPerSpacing = 100;

    // For each node of the whole rectangle, how many numbered ones come before it; and then how many there are.
    private readonly int[] _numberedBefore = RunningCount(Touched);

    /// <summary>The number of numbered nodes.</summary>
    public int Count => _numberedBefore[^1];

    /// <summary>The smallest mesh that covers some points.</summary>
    public static SplineMesh Around(PointSet points, double spacing)
    {
        GridGeometry cells = GridGeometry.Covering(points, spacing, spacing / MarginsPerSpacing);
        int columns = cells.Columns + ExtraNodes;
        int rows = cells.Rows + ExtraNodes;

        byte[] touched = new byte[columns * rows];
        for (int i = 0; i < points.Count; i++)
        {
            int firstColumn = (int)((points.Eastings[i] - cells.West) / spacing);
            int firstRow = (int)Math.Floor((points.Northings[i] - cells.South) / spacing);
            for (int row = firstRow; row < firstRow + Stencil.Side; row++)
                touched.AsSpan(row * columns + firstColumn, Stencil.Side).Fill(1);
        }
        return new SplineMesh(cells.West, cells.South, spacing, columns, rows, touched);
    }

    /// <summary>The first of the four rows of nodes that a position touches.</summary>
    public int RowOf(double northing) => (int)Math.Floor((northing - South) / Spacing);

    /// <summary>Whether all the nodes around a position are numbered, so that the mesh has a value there.</summary>
    public bool Covers(double easting, double northing) => StencilAt(easting, northing) is not null;

    /// <summary>The positions of the numbered nodes, in their order.</summary>
    public IEnumerable<(double Easting, double Northing)> Nodes()
    {
        foreach (int place in Enumerable.Range(0, Touched.Length).Where(place => Touched[place] != 0))
        {
            var (row, column) = Math.DivRem(place, Columns);
            yield return (West + (column - 1) * Spacing, South + (row - 1) * Spacing);
        }
    }

    /// <summary>The parameters at a position, from the values of all the nodes; null outside the mesh.</summary>
    public double[]? Evaluate(float[] nodes, NodeLayout layout, double easting, double northing)
    {
        if (StencilAt(easting, northing) is not { } stencil)
            return null;

        double[] parameters = new double[layout.Count];
        for (int i = 0; i < Stencil.Nodes; i++)
        {
            ReadOnlySpan<float> node = nodes.AsSpan(stencil.NumberOf(i) * layout.Width, layout.Count);
            float weight = stencil.WeightOf(i);
            for (int parameter = 0; parameter < node.Length; parameter++)
                parameters[parameter] += weight * node[parameter];
        }
        return parameters;
    }

    /// <summary>The number of the first node in or after a row. A row beyond the mesh counts as at its edge.</summary>
    public int StartOf(int row) => _numberedBefore[Math.Clamp(row, 0, Rows) * Columns];

    /// <summary>The number of a node; null if it has none, or lies outside the rectangle.</summary>
    public int? NumberOf(int column, int row)
    {
        if (column < 0 || row < 0 || column >= Columns || row >= Rows)
            return null;

        int place = row * Columns + column;
        return Touched[place] != 0 ? _numberedBefore[place] : null;
    }

    /// <summary>The nodes around a position; null outside the mesh.</summary>
    public Stencil? StencilAt(double easting, double northing)
    {
        // In spacings, from the south-west corner.
        double east = (easting - West) / Spacing;
        double north = (northing - South) / Spacing;
        if (!(east >= 0 && north >= 0 && east < Columns - ExtraNodes && north < Rows - ExtraNodes))
            return null;

        int firstColumn = (int)east;
        int firstRow = (int)north;
        Span<int> firstOfRow = stackalloc int[Stencil.Side];
        for (int i = 0; i < Stencil.Side; i++)
        {
            int place = (firstRow + i) * Columns + firstColumn;
            firstOfRow[i] = _numberedBefore[place];
            if (_numberedBefore[place + Stencil.Side] - firstOfRow[i] < Stencil.Side)
                return null;
        }
        return new Stencil(firstOfRow, east - firstColumn, north - firstRow);
    }

    private static int[] RunningCount(byte[] touched)
    {
        int[] before = new int[touched.Length + 1];
        for (int place = 0; place < touched.Length; place++)
            before[place + 1] = before[place] + touched[place];
        return before;
    }
}
