using System.Runtime.ExceptionServices;

namespace GisAem.GeoEngine;

/// <summary>
/// How a long computation may run: its threads, its cancellation, and who hears of its progress (0 to 1).
/// </summary>
internal sealed record Work(int Threads, Action<double>? Progress = null, CancellationToken Cancellation = default)
{
    /// <summary>A loop reports its progress no more often than this, however long it is.</summary>
    private const int MostReports = 200;

    public static Work AllCores { get; } = new(Environment.ProcessorCount);

    /// <summary>Hears that a result is doubtful, in words for the user that include a remedy.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>The same work, reporting into a part of this one's progress.</summary>
    public Work Part(double from, double to)
    {
        if (Progress is null)
            return this;
        return this with { Progress = done => Progress(from + done * (to - from)) };
    }

    /// <summary>Runs the body for each index, in any order.</summary>
    public void For(int count, Action<int> body) => For(count, () => 0, (index, _) => body(index));

    /// <summary>
    /// Runs the body for each index, in any order; each thread has its own scratch state. The first exception stops
    /// the loop, and is thrown here once every thread has left it.
    /// </summary>
    public void For<TState>(int count, Func<TState> createState, Action<int, TState> body)
    {
        int threads = Math.Clamp(Threads, 1, Math.Max(1, count));
        int reportEvery = count / MostReports + 1;
        int lastTaken = -1;
        int done = 0;
        ExceptionDispatchInfo? failure = null;

        HelperThread.RunTogether(TakeIndices, helpers: threads - 1);
        failure?.Throw();

        void TakeIndices()
        {
            try
            {
                TState state = createState();
                while (failure is null)
                {
                    int index = Interlocked.Increment(ref lastTaken);
                    if (index >= count)
                        return;
                    Cancellation.ThrowIfCancellationRequested();
                    body(index, state);

                    int finished = Interlocked.Increment(ref done);
                    if (finished % reportEvery == 0)
                        Progress?.Invoke((double)finished / count);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), comparand: null);
            }
        }
    }
}
