using System.Collections.Concurrent;
using System.Security.Cryptography;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Distributing;

/// <summary>
/// Hands chunks of soundings to threads and ranks as they become free, and gives the results back in order.
/// Only a few chunks are under way at a time, so memory does not grow with the survey.
/// </summary>
internal sealed class SoundingPool : IDisposable
{
    private readonly ToolContext _context;
    private readonly byte[] _digest;
    private readonly int _chunkSize;
    private readonly Checkpoint? _checkpoint;
    private readonly BlockingCollection<Chunk> _waiting = [];
    private readonly CancellationTokenSource _stop;
    private readonly Task[] _threads;

    // What each other rank is working on.
    private readonly Chunk?[] _lent = new Chunk?[Cluster.Ranks.Count];

    public SoundingPool(
        ToolContext context,
        Recipe recipe,
        Func<SoundingInverter> createInverter,
        InversionSettings settings
    )
    {
        Order order = new(recipe, settings);
        (_context, _digest, _chunkSize, _checkpoint) = (
            context,
            order.Digest(),
            recipe.Accuracy == Accuracy.Fast ? 32 : 1,
            settings.MostIterations > 0 ? context.Checkpoint : null
        );
        _stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        Cluster.Tell(order);
        _threads =
        [
            .. Enumerable
                .Range(0, recipe.Threads)
                .Select(_ =>
                    Task.Factory.StartNew(
                        () => InvertHere(createInverter()),
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                ),
        ];
    }

    /// <summary>The part of every rank but the first.</summary>
    public static void Serve(Order order)
    {
        Func<IForwardModel> createModel = order.Recipe.Prepare();
        SoundingInverter[] inverters =
        [
            .. Enumerable
                .Range(0, order.Recipe.Threads)
                .Select(_ => new SoundingInverter(createModel(), order.Settings!)),
        ];
        while (Cluster.Ranks.Receive(0) is { Length: > 0 } message)
        {
            Sounding[] soundings = Wire.Unpack(message, Wire.ReadSounding);
            var results = new SoundingResult[soundings.Length];
            int taken = -1;
            new Work(inverters.Length).For(
                soundings.Length,
                () => inverters[Interlocked.Increment(ref taken)],
                (i, inverter) => results[i] = inverter.Invert(soundings[i])
            );
            Cluster.Ranks.Send(0, Wire.Pack(results, Wire.Write));
        }
    }

    public IEnumerable<(Feature Row, Sounding Sounding, SoundingResult Result)> Invert(
        IEnumerable<(Feature Row, Sounding Sounding)> soundings
    )
    {
        Queue<Chunk> open = new();
        long resumed = 0;
        using var source = soundings.Chunk(_chunkSize).GetEnumerator();
        while (true)
        {
            while (open.Count < 6 * (_threads.Length + _lent.Length - 1) && source.MoveNext())
                open.Enqueue(Start(source.Current));
            if (!open.TryDequeue(out Chunk? chunk))
                break;
            SoundingResult[] results = Await(chunk);
            if (chunk.Resumed)
                resumed += results.Length;
            else
                _checkpoint?.Save(chunk.Key, Wire.Pack(results, Wire.Write));
            for (int i = 0; i < results.Length; i++)
                yield return (chunk.Items[i].Row, chunk.Items[i].Sounding, results[i]);
        }
        for (int rank = 1; rank < _lent.Length; rank++)
            Cluster.Ranks.Send(rank, []);
        if (resumed > 0)
            _context.Note($"Resumed: {resumed:N0} soundings came from the checkpoint of an earlier run.");
    }

    public void Dispose()
    {
        _stop.Cancel();
        Task.WhenAll(_threads).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _stop.Dispose();
        _waiting.Dispose();
    }

    private Chunk Start((Feature Row, Sounding Sounding)[] items)
    {
        byte[] bytes = Wire.Pack(items.Select(item => item.Sounding), Wire.Write),
            key = HMACSHA256.HashData(_digest, bytes);
        byte[]? saved = _checkpoint?.Find(key);
        Chunk chunk = new(items, bytes, key, saved is not null);
        if (saved is null)
            _waiting.Add(chunk);
        else
            chunk.Results.SetResult(Wire.Unpack(saved, Wire.ReadResult));
        Trade();
        return chunk;
    }

    private SoundingResult[] Await(Chunk chunk)
    {
        Task[] either = [chunk.Results.Task, .. _threads];
        int first;
        do Trade();
        while ((first = Task.WaitAny(either, _lent.Length > 1 ? 1 : Timeout.Infinite, _context.Cancellation)) < 0);

        // A thread ends only by failing.
        either[first].GetAwaiter().GetResult();
        return chunk.Results.Task.Result;
    }

    private void Trade()
    {
        while (Cluster.Ranks.Waiting() is { } rank)
        {
            _lent[rank]!.Results.SetResult(Wire.Unpack(Cluster.Ranks.Receive(rank), Wire.ReadResult));
            _lent[rank] = null;
        }
        for (int rank = 1; rank < _lent.Length; rank++)
        {
            if (_lent[rank] is null && _waiting.TryTake(out _lent[rank]))
                Cluster.Ranks.Send(rank, _lent[rank]!.Bytes);
        }
    }

    private void InvertHere(SoundingInverter inverter)
    {
        foreach (Chunk chunk in _waiting.GetConsumingEnumerable(_stop.Token))
            chunk.Results.SetResult(Array.ConvertAll(chunk.Items, item => inverter.Invert(item.Sounding)));
    }

    private sealed record Chunk((Feature Row, Sounding Sounding)[] Items, byte[] Bytes, byte[] Key, bool Resumed)
    {
        public TaskCompletionSource<SoundingResult[]> Results { get; } = new();
    }
}
