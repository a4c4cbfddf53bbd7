namespace GisAem.GeoEngine;

/// <summary>
/// The processes that share a computation. Every call but <see cref="Rank"/> and <see cref="Count"/> blocks, and is for
/// one thread at a time.
/// </summary>
internal interface IRanks
{
    /// <summary>This process's number, from zero.</summary>
    int Rank { get; }

    int Count { get; }

    /// <summary>Replaces the values, on every rank, by their sums over all ranks.</summary>
    void Sum(Span<double> values);

    /// <summary>Sends a message to another rank.</summary>
    void Send(int rank, ReadOnlySpan<byte> message);

    /// <summary>Waits for the next message from another rank.</summary>
    byte[] Receive(int rank);

    /// <summary>The rank that has a message waiting for this one, if any has.</summary>
    int? Waiting();
}
