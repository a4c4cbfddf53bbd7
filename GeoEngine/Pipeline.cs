using System.Collections.Concurrent;

namespace GisAem.GeoEngine;

/// <summary>Lets the making of a sequence overlap its use, as when one layer is read while another is filled.</summary>
internal static class Pipeline
{
    /// <summary>Items cross between the threads in batches, so that they seldom wait on the queue's lock.</summary>
    private const int BatchSize = 128;

    private const int BatchesAhead = 8;

    /// <summary>
    /// The same items, made on another thread a little before they are wanted. An exception there is thrown here, and
    /// that thread has ended by the time this sequence is disposed.
    /// </summary>
    public static IEnumerable<T> Ahead<T>(this IEnumerable<T> items)
    {
        using BlockingCollection<T[]> ready = new(BatchesAhead);
        using CancellationTokenSource stop = new();
        Task maker = Task.Factory.StartNew(
            () => Fill(ready, items, stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            foreach (T[] batch in ready.GetConsumingEnumerable())
            {
                foreach (T item in batch)
                    yield return item;
            }

            // Throws whatever ended the maker early.
            maker.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            maker.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }

    private static void Fill<T>(BlockingCollection<T[]> queue, IEnumerable<T> items, CancellationToken stop)
    {
        try
        {
            foreach (T[] batch in items.Chunk(BatchSize))
                queue.Add(batch, stop);
        }
        finally
        {
            queue.CompleteAdding();
        }
    }
}
