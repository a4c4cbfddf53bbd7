using System.Collections.Concurrent;

namespace GisAem.GeoEngine;

internal static class Pipeline
{
    private const int Batch = 128,
        BatchesAhead = 8;

    /// <summary>The same items, made on another thread a little before they are wanted, so that reading and writing overlap.</summary>
    public static IEnumerable<T> Ahead<T>(this IEnumerable<T> items)
    {
        using BlockingCollection<T[]> ready = new(BatchesAhead);
        using CancellationTokenSource stop = new();
        Task maker = Task.Factory.StartNew(
            Make,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            foreach (T item in ready.GetConsumingEnumerable().SelectMany(batch => batch))
                yield return item;
            maker.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            maker.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        void Make()
        {
            try
            {
                foreach (T[] batch in items.Chunk(Batch))
                    ready.Add(batch, stop.Token);
            }
            finally
            {
                ready.CompleteAdding();
            }
        }
    }
}
