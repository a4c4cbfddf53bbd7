using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// The unknowns of a translator's inversion: ln m_low and ln m_up at each node. Only this knows their order.
/// </summary>
internal sealed class TranslatorUnknowns
{
    // The members of a node's block.
    private const int Low = 0;
    private const int Up = 1;
    private const int MembersPerNode = 2;

    // There is a block for each node, rather than one for each cut-off. That keeps the normal matrix within a narrow
    // band, without which its inverse would be too costly.
    private readonly ParameterBlock[] _blocks;

    public TranslatorUnknowns(int nodes)
    {
        ParameterLayout layout = new();
        _blocks = new ParameterBlock[nodes];
        for (int node = 0; node < nodes; node++)
            _blocks[node] = layout.Add(MembersPerNode);
        Count = layout.Count;
    }

    public int Count { get; }

    /// <summary>The place of a node's ln m_low.</summary>
    public int LowOf(int node) => _blocks[node][Low];

    /// <summary>The place of a node's ln m_up.</summary>
    public int UpOf(int node) => _blocks[node][Up];

    /// <summary>The value of each unknown in a grid.</summary>
    public double[] ValuesIn(TranslatorGrid grid) =>
        Logarithms(node => grid.Nodes[node].Low, node => grid.Nodes[node].Up);

    /// <summary>The standard deviation of each unknown, from the factors of each node.</summary>
    public double[] DeviationsFrom(CutoffFactors[] factors) =>
        Logarithms(node => factors[node].Low, node => factors[node].Up);

    /// <summary>The factors of each node, from the variance of each unknown.</summary>
    public CutoffFactors[] FactorsFrom(double[] variances)
    {
        return Array.ConvertAll(_blocks, block => new CutoffFactors(Factor(block[Low]), Factor(block[Up])));

        double Factor(int unknown) => Math.Exp(Math.Sqrt(variances[unknown]));
    }

    private double[] Logarithms(Func<int, double> lowAt, Func<int, double> upAt)
    {
        double[] logarithms = new double[Count];
        for (int node = 0; node < _blocks.Length; node++)
        {
            logarithms[LowOf(node)] = Math.Log(lowAt(node));
            logarithms[UpOf(node)] = Math.Log(upAt(node));
        }
        return logarithms;
    }
}
