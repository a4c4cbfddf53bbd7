using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace GisAem.Processing.Distributing;

/// <summary>
/// Hands chunks of soundings to threads and ranks as they become free, and gives the results back in order. Only a few
/// chunks are under way at a time, so memory does not grow with the survey. A pool runs its job once.
/// </summary>
internal sealed class JobPool<TInput, TResult> : IDisposable
{
    // Enough that no thread or rank waits while the oldest chunk is being finished and written.
    private const int ChunksPerWorker = 6;

    // MPI cannot wake a thread, so the other ranks are asked this often.
    private const int PollMilliseconds = 1;

    private readonly int _chunkSize;
    private readonly byte[] _jobDigest;
    private readonly Checkpoint? _checkpoint;
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenSource _stop;
    private readonly BlockingCollection<Chunk> _waiting = [];
    private readonly Task[] _threads;

    // What each other rank is working on, by rank.
    private readonly Chunk?[] _lent = new Chunk?[Cluster.Ranks.Count];

    /// <param name="threads">On each rank.</param>
    /// <param name="checkpoint">Null for a job that is too quick to be worth resuming.</param>
    public JobPool(
        SoundingJob<TInput, TResult> job,
        int threads,
        Checkpoint? checkpoint,
        CancellationToken cancellation
    )
    {
        _chunkSize = job.ChunkSize;
        _jobDigest = job.Digest();
        _checkpoint = checkpoint;
        _cancellation = cancellation;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Cluster.Start(job, threads);
        _threads = new Task[threads];
        for (int i = 0; i < threads; i++)
        {
            _threads[i] = Task.Factory.StartNew(
                () => WorkHere(job.CreateWorker()),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }

    /// <summary>How many results so far came from the checkpoint of an earlier run.</summary>
    public long Resumed { get; private set; }

    private int OtherRanks => _lent.Length - 1;

    /// <summary>
    /// Does the job for each item. Both callbacks run on the calling thread, in the order of the items.
    /// </summary>
    public void Run<TItem>(IEnumerable<TItem> items, Func<TItem, TInput> inputOf, Action<TItem, TResult> take)
    {
        int mostUnderWay = ChunksPerWorker * (_threads.Length + OtherRanks);
        Queue<(TItem[] Items, Chunk Chunk)> underWay = new();
        foreach (TItem[] batch in items.Chunk(_chunkSize))
        {
            underWay.Enqueue((batch, Start([.. batch.Select(inputOf)])));
            if (underWay.Count == mostUnderWay)
                FinishOldest();
        }

        while (underWay.Count > 0)
            FinishOldest();
        Cluster.EndMessages();

        void FinishOldest()
        {
            var (batch, chunk) = underWay.Dequeue();
            TResult[] results = Finish(chunk);
            for (int i = 0; i < batch.Length; i++)
                take(batch[i], results[i]);
        }
    }

    public void Dispose()
    {
        _stop.Cancel();
        Task.WhenAll(_threads).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _stop.Dispose();
        _waiting.Dispose();
    }

    private Chunk Start(TInput[] inputs)
    {
        byte[] packed = Wire.Pack(inputs);
        byte[] key = HMACSHA256.HashData(_jobDigest, packed);
        byte[]? saved = _checkpoint?.Find(key);
        Chunk chunk = new(inputs, packed, key, WasSaved: saved is not null);
        if (saved is null)
            _waiting.Add(chunk);
        else
            chunk.Results.SetResult(Wire.Unpack<TResult[]>(saved));
        TradeWithRanks();
        return chunk;
    }

    private TResult[] Finish(Chunk chunk)
    {
        TResult[] results = Await(chunk);
        if (chunk.WasSaved)
            Resumed += results.Length;
        else
            _checkpoint?.Save(chunk.Key, Wire.Pack(results));
        return results;
    }

    private TResult[] Await(Chunk chunk)
    {
        Task[] chunkOrThreads = [chunk.Results.Task, .. _threads];
        int timeout = OtherRanks > 0 ? PollMilliseconds : Timeout.Infinite;
        int ended = -1;
        while (ended < 0)
        {
            TradeWithRanks();
            ended = Task.WaitAny(chunkOrThreads, timeout, _cancellation);
        }

        // A thread ends only by failing, and then this throws its exception.
        chunkOrThreads[ended].GetAwaiter().GetResult();
        return chunk.Results.Task.Result;
    }

    // Takes in the results that ranks have sent, and lends a waiting chunk to each rank that has none.
    private void TradeWithRanks()
    {
        while (Cluster.Ranks.Waiting() is { } rank)
        {
            _lent[rank]!.Results.SetResult(Wire.Unpack<TResult[]>(Cluster.Ranks.Receive(rank)));
            _lent[rank] = null;
        }

        for (int rank = 1; rank < _lent.Length; rank++)
        {
            if (_lent[rank] is null && _waiting.TryTake(out Chunk? chunk))
            {
                _lent[rank] = chunk;
                Cluster.Ranks.Send(rank, chunk.Packed);
            }
        }
    }

    private void WorkHere(Func<TInput, TResult> worker)
    {
        foreach (Chunk chunk in _waiting.GetConsumingEnumerable(_stop.Token))
            chunk.Results.SetResult([.. chunk.Inputs.Select(worker)]);
    }

    /// <summary>Some soundings that are handed out together.</summary>
    /// <param name="Key">Under which the checkpoint keeps their results.</param>
    private sealed record Chunk(TInput[] Inputs, byte[] Packed, byte[] Key, bool WasSaved)
    {
        public TaskCompletionSource<TResult[]> Results { get; } = new();
    }
}
