using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Distributing;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Fits a layered model to each sounding, as a job for the pool.</summary>
internal sealed record InversionJob(ForwardRecipe Recipe, InversionSettings Settings)
    : SoundingJob<Sounding, SoundingResult>
{
    private const int RowsPerProgressReport = 16;

    /// <summary>One accurate sounding takes longer than many chunks of fast ones.</summary>
    public override int ChunkSize => Recipe.Accuracy == Accuracy.Fast ? 32 : 1;

    public override Func<Sounding, SoundingResult> CreateWorker() =>
        new SoundingInverter(Recipe.CreateModel(), Settings).Invert;

    /// <summary>
    /// Inverts some rows on all threads and ranks, and hands them over in their order, on the calling thread.
    /// </summary>
    public void Run(ToolContext context, InversionRun run, IEnumerable<SurveyRow> rows, Action<InvertedRow> take)
    {
        Work work = context.Begin(run.Activity);

        // Without iterations the models are only appraised, which is quicker to redo than to save.
        Checkpoint? checkpoint = Settings.MostIterations > 0 ? context.CheckpointFor(run.Output) : null;
        using JobPool<Sounding, SoundingResult> pool = new(this, context.Threads, checkpoint, context.Cancellation);
        long done = 0;
        pool.Run(rows, row => row.Sounding, TakeAndReport);
        if (pool.Resumed > 0)
            context.Note($"Resumed: {pool.Resumed:N0} soundings came from the checkpoint of an earlier run.");

        void TakeAndReport(SurveyRow row, SoundingResult result)
        {
            take(new InvertedRow(row.Feature, row.Sounding, result));
            done++;
            if (done % RowsPerProgressReport == 0)
                work.Progress!((double)done / run.Count);
        }
    }
}

/// <summary>One pass through a survey.</summary>
/// <param name="Activity">How progress names it.</param>
/// <param name="Output">The tool's output, after which the checkpoint is named.</param>
/// <param name="Count">How many rows there are at most.</param>
internal sealed record InversionRun(string Activity, string Output, long Count);
