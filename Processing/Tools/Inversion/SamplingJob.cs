using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Sampling;
using GisAem.Processing.Distributing;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Samples the posterior of each sounding, as a job for the pool.</summary>
internal sealed record SamplingJob(ForwardRecipe Recipe, SamplingSettings Settings)
    : SoundingJob<Sounding, SampledSounding>
{
    /// <summary>About half a second's work, since a run can only stop between chunks.</summary>
    public override int ChunkSize => Settings.Effort > 2 ? 1 : 4;

    public override Func<Sounding, SampledSounding> CreateWorker() =>
        new PosteriorSampler(Recipe.CreateModel(), Settings).Sample;
}
