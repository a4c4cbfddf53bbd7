namespace GisAem.GeoEngine;

/// <summary>The processes that share a computation. Every call but <see cref="Rank"/> and <see cref="Count"/> blocks, and is for one thread at a time.</summary>
internal interface IRanks
{
    int Rank { get; }

    int Count { get; }

    /// <summary>Replaces the values, on every rank, by their sums over all ranks.</summary>
    void Sum(Span<double> values);

    void Send(int rank, ReadOnlySpan<byte> message);

    byte[] Receive(int rank);

    /// <summary>The rank that has a message waiting for this one, if any has.</summary>
    int? Waiting();
}

internal sealed class OneRank : IRanks
{
    public int Rank => 0;

    public int Count => 1;

    public void Sum(Span<double> values)
    {
        // The sum over one rank is what it has.
    }

    public void Send(int rank, ReadOnlySpan<byte> message) =>
        throw new InvalidOperationException("There is no other rank.");

    public byte[] Receive(int rank) => throw new InvalidOperationException("There is no other rank.");

    public int? Waiting() => null;
}
