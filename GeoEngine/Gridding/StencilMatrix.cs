using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// A symmetric matrix on a grid that couples nodes up to two apart. Each node keeps its diagonal and the twelve couplings
/// to later nodes. A border of two empty nodes spares the sweeps any test for edges.
/// </summary>
internal sealed class StencilMatrix(int columns, int rows)
{
    public const int Slots = 13,
        Border = 2;

    public int Columns => columns;

    public int Rows => rows;

    public int Stride { get; } = columns + 2 * Border;

    public int Length => Stride * (rows + 2 * Border);

    /// <summary>For each node, the couplings to (dx, dy) in slot 5·dy + dx.</summary>
    public double[] Coefficients { get; } = new double[(long)Slots * (columns + 2 * Border) * (rows + 2 * Border)];

    public int Index(int column, int row) => (row + Border) * Stride + column + Border;

    /// <summary>Adds weight·(Σ factor·node)² to the quadratic form.</summary>
    public void AddSquare(double weight, ReadOnlySpan<(int Column, int Row, double Factor)> terms)
    {
        for (int i = 0; i < terms.Length; i++)
        {
            for (int j = i; j < terms.Length; j++)
            {
                AddBothWays(
                    terms[i].Column,
                    terms[i].Row,
                    terms[j].Column,
                    terms[j].Row,
                    weight * terms[i].Factor * terms[j].Factor * (i == j ? 0.5 : 1)
                );
            }
        }
    }

    /// <summary>
    /// PᵀAP on half as many nodes each way. P subdivides quadratic B-splines: a fine node takes ¾ of its nearer parent and
    /// ¼ of the other. That is smooth enough for a fourth-order equation, keeps the stencil's size, and suits any grid size.
    /// </summary>
    public StencilMatrix Coarsen() => Halve(acrossRows: false).Halve(acrossRows: true);

    /// <summary>The share of a fine node's first parent, which is node index/2; the next has the rest.</summary>
    public static double ParentShare(int index) => (index & 1) == 0 ? 0.75 : 0.25;

    public static (int Columns, int Rows) Offset(int slot) => ((slot + 2) % 5 - 2, (slot + 2) / 5);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StencilMatrix Halve(bool acrossRows)
    {
        StencilMatrix coarse = acrossRows ? new(columns, (rows - 1) / 2 + 2) : new((columns - 1) / 2 + 2, rows);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                ReadOnlySpan<double> couplings = Coefficients.AsSpan(Index(column, row) * Slots, Slots);
                for (int slot = 0; slot < Slots; slot++)
                {
                    if (couplings[slot] == 0)
                        continue;
                    var (dx, dy) = Offset(slot);
                    int from = acrossRows ? row : column,
                        to = from + (acrossRows ? dy : dx);
                    for (int pair = 0; pair < 4; pair++)
                    {
                        int a = pair & 1,
                            b = pair >> 1;
                        double value =
                            couplings[slot] * (slot == 0 ? 0.5 : 1) * ParentShare(from + a) * ParentShare(to + b);
                        if (acrossRows)
                            coarse.AddBothWays(column, from / 2 + a, column + dx, to / 2 + b, value);
                        else
                            coarse.AddBothWays(from / 2 + a, row, to / 2 + b, row + dy, value);
                    }
                }
            }
        }
        return coarse;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddBothWays(int column, int row, int otherColumn, int otherRow, double value)
    {
        int slot = 5 * (otherRow - row) + otherColumn - column;
        Coefficients[slot >= 0 ? Index(column, row) * Slots + slot : Index(otherColumn, otherRow) * Slots - slot] +=
            slot == 0 ? 2 * value : value;
    }
}
