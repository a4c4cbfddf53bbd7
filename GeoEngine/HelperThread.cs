using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine;

/// <summary>
/// A thread that is kept for the next loop. A solver runs thousands of short loops, and starting a thread costs more
/// than one of them; the thread pool would make a loop wait behind whatever blocks there.
/// </summary>
internal sealed class HelperThread
{
    private static readonly ConcurrentStack<HelperThread> Idle = new();

    private readonly BlockingCollection<Assignment> _assignments;

    private HelperThread(BlockingCollection<Assignment> assignments)
    {
        _assignments = assignments;
        new Thread(Serve) { IsBackground = true }.UnsafeStart();
    }

    /// <summary>Runs a job, which must not throw, on this thread and the helpers at once, and waits for all.</summary>
    public static void RunTogether(Action job, int helpers)
    {
        // Not disposed: a helper may still be inside Signal when Wait returns, and it holds no handle.
        CountdownEvent finished = new(helpers);
        Assignment assignment = new(InCallersContext(job), finished);
        for (int i = 0; i < helpers; i++)
            IdleOrNew()._assignments.Add(assignment);
        job();
        finished.Wait();
    }

    private static HelperThread IdleOrNew() =>
        Idle.TryPop(out HelperThread? idle) ? idle : new HelperThread(assignments: []);

    /// <summary>A helper serves many callers, so each job brings its caller's culture and other context.</summary>
    private static Action InCallersContext(Action job)
    {
        ExecutionContext? context = ExecutionContext.Capture();
        if (context is null)
            return job;
        return () => ExecutionContext.Run(context, _ => job(), state: null);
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
        Assignment assignment = _assignments.Take();
        assignment.Job();
        Idle.Push(this);
        assignment.Finished.Signal();
    }

    private sealed record Assignment(Action Job, CountdownEvent Finished);
}
