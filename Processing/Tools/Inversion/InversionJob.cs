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
    /// <summary>One accurate sounding takes longer than many chunks of fast ones.</summary>
    public override int ChunkSize => Recipe.Accuracy == Accuracy.Fast ? 32 : 1;

    public override Func<Sounding, SoundingResult> CreateWorker() =>
        new SoundingInverter(Recipe.CreateModel(), Settings).Invert;

    /// <summary>
    /// Inverts some rows on all threads and ranks, and hands them over in their order, on the calling thread.
    /// </summary>
    public void Run(ToolContext context, InversionRun run, IEnumerable<SurveyRow> rows, Action<InvertedRow> take)
    {
        // Without iterations the models are only appraised.
        InversionRun pass = run with { Resumes = Settings.MostIterations > 0 };
        pass.Do(context, this, rows, (row, result) => take(new InvertedRow(row.Feature, row.Sounding, result)));
    }
}
