using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine;

/// <summary>
/// A thread that is kept for the next loop. A solver runs thousands of short loops, and starting a thread costs more than one of them;
/// the thread pool would make a loop wait behind whatever blocks there.
/// </summary>
internal sealed class HelperThread
{
    private static readonly ConcurrentStack<HelperThread> Idle = new();
    private readonly BlockingCollection<(Action Job, CountdownEvent Finished)> _jobs;

    private HelperThread(BlockingCollection<(Action, CountdownEvent)> jobs)
    {
        _jobs = jobs;
        new Thread(Serve) { IsBackground = true }.UnsafeStart();
    }

    /// <summary>Runs a job, which must not throw, on this thread and the helpers at once, and waits for them all.</summary>
    public static void RunTogether(Action job, int helpers)
    {
        // Not disposed: a helper may still be inside Signal when Wait returns, and it holds no handle.
        CountdownEvent finished = new(helpers);
        ExecutionContext? context = ExecutionContext.Capture();
        for (int k = 0; k < helpers; k++)
        {
            (Idle.TryPop(out HelperThread? idle) ? idle : new([]))._jobs.Add(
                (context is null ? job : () => ExecutionContext.Run(context, _ => job(), null), finished)
            );
        }
        job();
        finished.Wait();
    }

    private void Serve()
    {
        while (true)
            RunNext();
    }

    // Apart from the loop, so that a waiting thread keeps no finished job's arrays alive.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunNext()
    {
        var (job, finished) = _jobs.Take();
        job();
        Idle.Push(this);
        finished.Signal();
    }
}
