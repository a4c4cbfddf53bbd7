using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Holistic;

/// <summary>The sixteen nodes around a position: four from each of these numbers on, with their weights along and across.</summary>
internal struct Stencil
{
    public Four<int> First;
    public Four<float> Along,
        Across;

    [InlineArray(4)]
    public struct Four<T>
    {
        private T _first;
    }
}

/// <summary>A square mesh of bicubic B-splines. Only the nodes that some point touches are numbered, row by row from the south.</summary>
/// <param name="Touched">For each node of the whole rectangle.</param>
internal sealed record SplineMesh(double West, double South, double Spacing, int Columns, int Rows, byte[] Touched)
{
    // Of each node, how many numbered ones come before it.
    private readonly int[] _before = Counted(Touched);

    public int Count => _before[^1];

    public static SplineMesh Around(PointSet points, double spacing)
    {
        GridGeometry cells = GridGeometry.Covering(points, spacing, spacing / 100);
        SplineMesh empty = new(cells.West, cells.South, spacing, cells.Columns + 3, cells.Rows + 3, []);
        byte[] touched = new byte[empty.Columns * empty.Rows];
        for (int i = 0; i < points.Count; i++)
        {
            for (int row = 0; row < 4; row++)
            {
                touched
                    .AsSpan(
                        (empty.RowOf(points.Northings[i]) + row) * empty.Columns
                            + (int)((points.Eastings[i] - cells.West) / spacing),
                        4
                    )
                    .Fill(1);
            }
        }
        return new(empty.West, empty.South, spacing, empty.Columns, empty.Rows, touched);
    }

    /// <summary>The first of the four rows of nodes that a position touches.</summary>
    public int RowOf(double northing) => (int)Math.Floor((northing - South) / Spacing);

    public bool Covers(double easting, double northing) => StencilAt(easting, northing) is not null;

    /// <summary>The positions of the numbered nodes.</summary>
    public IEnumerable<(double X, double Y)> Nodes() =>
        Enumerable
            .Range(0, Touched.Length)
            .Where(place => Touched[place] != 0)
            .Select(place => (West + (place % Columns - 1) * Spacing, South + (place / Columns - 1) * Spacing));

    /// <summary>The first <paramref name="count"/> values at a position, from <paramref name="width"/> for each node; null outside the mesh.</summary>
    public double[]? Evaluate(float[] nodes, int width, int count, double easting, double northing)
    {
        if (StencilAt(easting, northing) is not { } stencil)
            return null;
        double[] values = new double[count];
        for (int k = 0; k < 16; k++)
        {
            ReadOnlySpan<float> node = nodes.AsSpan((stencil.First[k / 4] + k % 4) * width, count);
            for (int p = 0; p < count; p++)
                values[p] += stencil.Across[k / 4] * stencil.Along[k % 4] * node[p];
        }
        return values;
    }

    /// <summary>The number of the first node in or after a row.</summary>
    internal int StartOf(int row) => _before[Math.Clamp(row, 0, Rows) * Columns];

    /// <summary>−1 where there is none.</summary>
    internal int NumberOf(int column, int row) =>
        column >= 0 && row >= 0 && column < Columns && row < Rows && Touched[row * Columns + column] != 0
            ? _before[row * Columns + column]
            : -1;

    internal Stencil? StencilAt(double easting, double northing)
    {
        double x = (easting - West) / Spacing,
            y = (northing - South) / Spacing;
        if (!(x >= 0 && y >= 0 && x < Columns - 3 && y < Rows - 3))
            return null;
        Stencil stencil = default;
        Span<double> along = stackalloc double[4],
            across = stackalloc double[4];
        CubicSpline.Weights(x - (int)x, along);
        CubicSpline.Weights(y - (int)y, across);
        for (int k = 0; k < 4; k++)
        {
            int place = ((int)y + k) * Columns + (int)x;
            if (_before[place + 4] - _before[place] < 4)
                return null;
            (stencil.First[k], stencil.Along[k], stencil.Across[k]) = (
                _before[place],
                (float)along[k],
                (float)across[k]
            );
        }
        return stencil;
    }

    private static int[] Counted(byte[] touched)
    {
        int[] before = new int[touched.Length + 1];
        for (int place = 0; place < touched.Length; place++)
            before[place + 1] = before[place] + touched[place];
        return before;
    }
}
