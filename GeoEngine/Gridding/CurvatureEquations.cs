using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// The linear equations of <see cref="MinimumCurvature"/>, for fields that have values at the same points. There is a
/// node at each cell's centre, and one more all round, which gives every datum its full three by three.
/// </summary>
internal sealed class CurvatureEquations
{
    /// <summary>
    /// Of the spring that holds the surface to a datum, against a bending stiffness of at most 20 a node. Stiffer
    /// springs slow the solver, and make the surface ring where two points on either side of a cell's edge disagree.
    /// </summary>
    private const double DataStiffness = 1000;

    /// <summary>Keeps the matrix definite when the points lie on one line.</summary>
    private const double LeastTension = 1e-7;

    /// <summary>Nodes beyond the grid on each side.</summary>
    private const int Margin = 1;

    private const int NodesPerDatum = 9;

    private readonly GridGeometry _geometry;
    private readonly CellMeans _means;

    public CurvatureEquations(GridGeometry geometry, CellMeans means, double tension)
    {
        _geometry = geometry;
        _means = means;
        Matrix = new StencilMatrix(geometry.Columns + 2 * Margin, geometry.Rows + 2 * Margin);
        AddSurfaceEnergy(Matrix, Math.Max(tension, LeastTension));
        AddSprings();
    }

    public StencilMatrix Matrix { get; }

    /// <summary>Adds a field, less its plane and scaled to unit deviation, to a right-hand side.</summary>
    /// <param name="stride">The distance in the right-hand side from one node's value to the next's.</param>
    public Trend Load(double[] field, Span<double> rightHandSide, int stride)
    {
        double[] values = _means.Of(field);
        TrendPlane plane = TrendPlane.Fit(_means.Positions, values);
        for (int k = 0; k < values.Length; k++)
            values[k] -= plane.At(_means.Positions[k].Column, _means.Positions[k].Row);

        double deviation = Math.Sqrt(values.Average(value => value * value));
        if (deviation > 0)
            AddPulls(values, deviation, rightHandSide, stride);
        return new Trend(plane, deviation);
    }

    /// <summary>The grid of a solution, with the trend that <see cref="Load"/> took out put back.</summary>
    /// <param name="stride">The distance in the solution from one node's value to the next's.</param>
    public Grid Unload(Trend trend, ReadOnlySpan<double> solution, int stride)
    {
        float[] values = new float[_geometry.Count];
        int columns = _geometry.Columns;
        for (int row = 0; row < _geometry.Rows; row++)
        {
            int firstNode = Matrix.Index(Margin, row + Margin);
            for (int column = 0; column < columns; column++)
            {
                double departure = trend.Deviation * solution[(firstNode + column) * stride];
                values[row * columns + column] = (float)(trend.Plane.At(column, row) + departure);
            }
        }
        return new Grid(_geometry, values);
    }

    /// <summary>
    /// (1 − T)(z_xx² + 2·z_xy² + z_yy²) + T(z_x² + z_y²), in differences, wherever they fit within the nodes. Leaving
    /// out those that do not fit is what makes the edges natural.
    /// </summary>
    private static void AddSurfaceEnergy(StencilMatrix matrix, double tension)
    {
        double bending = 1 - tension;
        for (int y = 0; y < matrix.Rows; y++)
        {
            for (int x = 0; x < matrix.Columns; x++)
            {
                if (x + 2 < matrix.Columns)
                    matrix.AddSquare(bending, [new(x, y, 1), new(x + 1, y, -2), new(x + 2, y, 1)]);
                if (y + 2 < matrix.Rows)
                    matrix.AddSquare(bending, [new(x, y, 1), new(x, y + 1, -2), new(x, y + 2, 1)]);
                if (x + 1 < matrix.Columns && y + 1 < matrix.Rows)
                {
                    matrix.AddSquare(
                        2 * bending,
                        [new(x, y, 1), new(x + 1, y, -1), new(x, y + 1, -1), new(x + 1, y + 1, 1)]
                    );
                }

                if (x + 1 < matrix.Columns)
                    matrix.AddSquare(tension, [new(x, y, 1), new(x + 1, y, -1)]);
                if (y + 1 < matrix.Rows)
                    matrix.AddSquare(tension, [new(x, y, 1), new(x, y + 1, -1)]);
            }
        }
    }

    /// <summary>The weight of node 0, 1 or 2 in the parabola through all three, at an offset from node 1.</summary>
    private static double Lagrange(int node, double offset) =>
        node == 1 ? 1 - offset * offset : offset * (offset + node - 1) / 2;

    /// <summary>The springs' share of the matrix, which depends only on where the data lie.</summary>
    private void AddSprings()
    {
        Span<NodeTerm> terms = stackalloc NodeTerm[NodesPerDatum];
        foreach (GridPosition position in _means.Positions)
        {
            InterpolateAt(position, terms);
            Matrix.AddSquare(DataStiffness, terms);
        }
    }

    /// <summary>The springs' share of the right-hand side: each pulls its nodes towards its datum.</summary>
    private void AddPulls(double[] values, double deviation, Span<double> rightHandSide, int stride)
    {
        Span<NodeTerm> terms = stackalloc NodeTerm[NodesPerDatum];
        for (int k = 0; k < values.Length; k++)
        {
            InterpolateAt(_means.Positions[k], terms);
            foreach (NodeTerm term in terms)
            {
                int node = Matrix.Index(term.Column, term.Row);
                rightHandSide[node * stride] += DataStiffness * term.Factor * values[k] / deviation;
            }
        }
    }

    /// <summary>The biquadratic weights of the nine nodes around a position.</summary>
    private void InterpolateAt(GridPosition position, Span<NodeTerm> terms)
    {
        // Because of the margin, the cell's own numbers are those of the node to its north-west.
        int cellColumn = Math.Min((int)(position.Column + 0.5), _geometry.Columns - 1);
        int cellRow = Math.Min((int)(position.Row + 0.5), _geometry.Rows - 1);
        for (int k = 0; k < NodesPerDatum; k++)
        {
            int east = k % 3;
            int south = k / 3;
            double weight = Lagrange(east, position.Column - cellColumn) * Lagrange(south, position.Row - cellRow);
            terms[k] = new NodeTerm(cellColumn + east, cellRow + south, weight);
        }
    }
}
