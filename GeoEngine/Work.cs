using System.Runtime.ExceptionServices;

namespace GisAem.GeoEngine;

/// <summary>How a long computation may run: its threads, its cancellation, and who hears of its progress (0 to 1).</summary>
internal sealed record Work(int Threads, Action<double>? Progress = null, CancellationToken Cancellation = default)
{
    public static Work AllCores { get; } = new(Environment.ProcessorCount);

    /// <summary>The same work, reporting into a part of this one's progress.</summary>
    public Work Part(double from, double to) =>
        this with
        {
            Progress = Progress is null ? null : done => Progress(from + done * (to - from)),
        };

    public void For(int count, Action<int> body) => For(count, () => 0, (index, _) => body(index));

    /// <summary>Runs the body for each index, in any order; each thread has its own scratch state.</summary>
    public void For<TState>(int count, Func<TState> createState, Action<int, TState> body)
    {
        int next = -1,
            done = 0,
            threads = Math.Clamp(Threads, 1, Math.Max(1, count)),
            reportEvery = count / 200 + 1;
        ExceptionDispatchInfo? failure = null;
        HelperThread.RunTogether(Run, threads - 1);
        failure?.Throw();

        void Run()
        {
            try
            {
                TState state = createState();
                for (int index; failure is null && (index = Interlocked.Increment(ref next)) < count; )
                {
                    Cancellation.ThrowIfCancellationRequested();
                    body(index, state);
                    int finished = Interlocked.Increment(ref done);
                    if (finished % reportEvery == 0)
                        Progress?.Invoke((double)finished / count);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }
}
