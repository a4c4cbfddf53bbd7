using GisAem.GeoEngine;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Distributing;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>One pass through a survey.</summary>
/// <param name="Activity">How progress names it.</param>
/// <param name="Output">The tool's output, after which the checkpoint is named.</param>
/// <param name="Count">How many rows there are at most.</param>
internal sealed record InversionRun(string Activity, string Output, long Count)
{
    /// <summary>False for a pass that is quicker to redo than to save.</summary>
    public bool Resumes { get; init; } = true;

    /// <summary>
    /// Does a job for some rows on all threads and ranks, and hands over the results in their order, on the calling
    /// thread.
    /// </summary>
    public void Do<TResult>(
        ToolContext context,
        SoundingJob<Sounding, TResult> job,
        IEnumerable<SurveyRow> rows,
        Action<SurveyRow, TResult> take
    )
    {
        Work work = context.Begin(Activity);
        Checkpoint? checkpoint = Resumes ? context.CheckpointFor(Output) : null;
        using JobPool<Sounding, TResult> pool = new(job, context.Threads, checkpoint, context.Cancellation);
        int rowsPerReport = Math.Max(1, job.ChunkSize / 2);
        long done = 0;
        pool.Run(rows, row => row.Sounding, TakeAndReport);
        if (pool.Resumed > 0)
            context.Note($"Resumed: {pool.Resumed:N0} soundings came from the checkpoint of an earlier run.");

        void TakeAndReport(SurveyRow row, TResult result)
        {
            take(row, result);
            done++;
            if (done % rowsPerReport == 0)
                work.Progress!((double)done / Count);
        }
    }
}
