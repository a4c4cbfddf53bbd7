namespace GisAem.GeoEngine;

/// <summary>A computation that runs in one process alone.</summary>
internal sealed class OneRank : IRanks
{
    private const string NoOtherRank = "There is no other rank.";

    public int Rank => 0;

    public int Count => 1;

    /// <inheritdoc/>
    public void Sum(Span<double> values)
    {
        // The sum over one rank is what it has.
    }

    /// <inheritdoc/>
    public void Send(int rank, ReadOnlySpan<byte> message) => throw new InvalidOperationException(NoOtherRank);

    /// <inheritdoc/>
    public byte[] Receive(int rank) => throw new InvalidOperationException(NoOtherRank);

    /// <inheritdoc/>
    public int? Waiting() => null;
}
