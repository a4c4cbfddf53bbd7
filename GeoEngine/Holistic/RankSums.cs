namespace GisAem.GeoEngine.Holistic;

/// <summary>Sums over the ranks of a holistic inversion. Every rank must make each call.</summary>
internal static class RankSums
{
    /// <summary>The sum of one number from each rank.</summary>
    public static double Total(this IRanks ranks, double own)
    {
        ranks.Sum(new Span<double>(ref own));
        return own;
    }
}
