using System.Collections.Concurrent;
using System.Diagnostics;
using GisAem.GeoEngine;

namespace GisAem.Processing.Distributing;

/// <summary>
/// A job that is done sounding by sounding, each result depending on its own input alone. Derive from this, and a
/// <see cref="JobPool{TInput,TResult}"/> runs it on threads and MPI ranks, and resumes it from a checkpoint.
/// </summary>
internal abstract record SoundingJob<TInput, TResult> : RankJob
{
    /// <summary>How many soundings are handed out at once: enough to outweigh the cost of handing them out.</summary>
    public abstract int ChunkSize { get; }

    /// <summary>
    /// Makes what does the job for one sounding after another. Each thread calls this once, for its own.
    /// </summary>
    public abstract Func<TInput, TResult> CreateWorker();

    /// <summary>Answers each chunk from the first rank with its results.</summary>
    public sealed override void Serve(int threads)
    {
        Func<TInput, TResult>[] workers = [.. Enumerable.Range(0, threads).Select(_ => CreateWorker())];
        foreach (byte[] message in Cluster.MessagesFromFirst())
        {
            TInput[] inputs = Wire.Unpack<TInput[]>(message);
            var results = new TResult[inputs.Length];
            ConcurrentQueue<Func<TInput, TResult>> idle = new(workers);
            new Work(threads).For(inputs.Length, () => TakeOne(idle), (i, worker) => results[i] = worker(inputs[i]));
            Cluster.Ranks.Send(0, Wire.Pack(results));
        }
    }

    private static Func<TInput, TResult> TakeOne(ConcurrentQueue<Func<TInput, TResult>> idle) =>
        idle.TryDequeue(out Func<TInput, TResult>? worker)
            ? worker
            : throw new UnreachableException("Each thread has a worker.");
}
