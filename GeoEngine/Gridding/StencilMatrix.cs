using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Gridding;

/// <summary>A node of a grid, and what multiplies its value in a sum.</summary>
internal readonly record struct NodeTerm(int Column, int Row, double Factor);

/// <summary>
/// A symmetric matrix on a grid that couples nodes up to two apart. Each node keeps its diagonal and the twelve
/// couplings to later nodes. A border of two empty nodes spares the sweeps any test for edges.
/// </summary>
/// <remarks>
/// The slots of a node's couplings, by where the other node lies; slot 0 is the node itself:
/// <code>
///          0   1   2
///  3   4   5   6   7
///  8   9  10  11  12
/// </code>
/// </remarks>
internal sealed class StencilMatrix(int columns, int rows)
{
    public const int Slots = 13;
    public const int Border = 2;

    /// <summary>The stencil's width: from the slot of one node to that of the node south of it.</summary>
    public const int SlotsPerRow = 5;

    /// <summary>What a fine node takes from the nearer of its two parents on a coarser grid.</summary>
    public const double NearShare = 0.75;

    /// <summary>What it takes from the other.</summary>
    public const double FarShare = 0.25;

    public int Columns => columns;

    public int Rows => rows;

    /// <summary>The step from the index of one node to that of the node south of it.</summary>
    public int Stride { get; } = columns + 2 * Border;

    /// <summary>The number of nodes, with the border.</summary>
    public int Length => Stride * (rows + 2 * Border);

    /// <summary>Node by node, a coupling for each slot.</summary>
    public double[] Coefficients { get; } = new double[(long)Slots * (columns + 2 * Border) * (rows + 2 * Border)];

    /// <summary>The slot of the coupling to a node so far east and south; negative for an earlier node.</summary>
    public static int Slot(int east, int south) => SlotsPerRow * south + east;

    /// <summary>Where a slot's other node lies: the reverse of <see cref="Slot"/>.</summary>
    public static (int East, int South) Offset(int slot) => ((slot + 2) % SlotsPerRow - 2, (slot + 2) / SlotsPerRow);

    /// <summary>The share of a fine node's first parent, which is node index/2; the next has the rest.</summary>
    public static double ParentShare(int index) => (index & 1) == 0 ? NearShare : FarShare;

    /// <summary>A node's place in a vector that includes the border.</summary>
    public int Index(int column, int row) => (row + Border) * Stride + column + Border;

    /// <summary>Adds weight·(Σ factor·node)² to the quadratic form.</summary>
    public void AddSquare(double weight, ReadOnlySpan<NodeTerm> terms)
    {
        for (int i = 0; i < terms.Length; i++)
        {
            NodeTerm first = terms[i];
            for (int j = i; j < terms.Length; j++)
            {
                NodeTerm second = terms[j];
                double value = weight * first.Factor * second.Factor * (i == j ? 0.5 : 1);
                AddBothWays(first.Column, first.Row, second.Column, second.Row, value);
            }
        }
    }

    /// <summary>
    /// PᵀAP on half as many nodes each way. P subdivides quadratic B-splines: a fine node takes ¾ of its nearer parent
    /// and ¼ of the other. That is smooth enough for a fourth-order equation, keeps the stencil's size, and suits any
    /// grid size.
    /// </summary>
    public StencilMatrix Coarsen() => Halve(acrossRows: false).Halve(acrossRows: true);

    private static int ParentCount(int nodes) => (nodes - 1) / 2 + 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StencilMatrix Halve(bool acrossRows)
    {
        StencilMatrix coarse = acrossRows ? new(columns, ParentCount(rows)) : new(ParentCount(columns), rows);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                ReadOnlySpan<double> couplings = Coefficients.AsSpan(Index(column, row) * Slots, Slots);
                for (int slot = 0; slot < Slots; slot++)
                {
                    if (couplings[slot] != 0)
                        coarse.AddToParents(column, row, slot, couplings[slot], acrossRows);
                }
            }
        }
        return coarse;
    }

    /// <summary>Shares a finer matrix's coupling among the four pairs that its two nodes' parents make.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToParents(int fineColumn, int fineRow, int slot, double coupling, bool acrossRows)
    {
        var (east, south) = Offset(slot);
        int from = acrossRows ? fineRow : fineColumn;
        int to = from + (acrossRows ? south : east);
        double oneWay = coupling * (slot == 0 ? 0.5 : 1);
        for (int pair = 0; pair < 4; pair++)
        {
            int fromParent = pair & 1;
            int toParent = pair >> 1;
            double value = oneWay * ParentShare(from + fromParent) * ParentShare(to + toParent);
            if (acrossRows)
                AddBothWays(fineColumn, from / 2 + fromParent, fineColumn + east, to / 2 + toParent, value);
            else
                AddBothWays(from / 2 + fromParent, fineRow, to / 2 + toParent, fineRow + south, value);
        }
    }

    /// <summary>Adds a value to an entry and to its mirror image, so a diagonal entry gets it twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddBothWays(int column, int row, int otherColumn, int otherRow, double value)
    {
        int slot = Slot(otherColumn - column, otherRow - row);
        int place = slot >= 0 ? Index(column, row) * Slots + slot : Index(otherColumn, otherRow) * Slots - slot;
        Coefficients[place] += slot == 0 ? 2 * value : value;
    }
}
