using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Maps;

/// <summary>Picks the basement in the samples of a layer of posteriors.</summary>
internal sealed class PosteriorBasement(PosteriorSamples samples, ModelSet set)
{
    // A pick with a lower probability is weak, and the user is warned if more than this share of them are.
    private const double Firm = 0.9;
    private const double MostWeak = 0.1;

    /// <summary>Gives each model its median picks, which then stand in for those of its own layers.</summary>
    /// <param name="thresholds">S/m: all that will be tried.</param>
    public void PrepareModels(bool conductive, IEnumerable<double> thresholds, Work work)
    {
        double[] rising = [.. thresholds.Distinct().Order()];
        Basement[] trials = Array.ConvertAll(rising, threshold => new Basement(
            threshold,
            conductive,
            MedianLength: 0,
            MeanLength: 0
        ));
        samples.ForEach(set, work, Prepare);

        void Prepare(int point, LayeredEarth[] earths)
        {
            SamplePicker picker = PickerAt(point, earths);
            float[] depths = Array.ConvertAll(trials, trial => (float)picker.Pick(trial).Pick);
            set.Models[point] = set.Models[point] with { Picks = new SampledPicks(rising, depths) };
        }
    }

    /// <summary>The band and the probability at each sounding, for the threshold that was chosen.</summary>
    public SampledBasement[] Bands(Basement basement, Work work)
    {
        SampledBasement[] bands = Array.ConvertAll(set.Models, _ => SampledBasement.None);
        samples.ForEach(set, work, (point, earths) => bands[point] = PickerAt(point, earths).Pick(basement));
        WarnOfWeakPicks(bands, basement, work);
        return bands;
    }

    // Where the data see nothing, much of the prior lies beyond the threshold, and that can pass for a basement.
    private void WarnOfWeakPicks(SampledBasement[] bands, Basement basement, Work work)
    {
        SampledBasement[] picked = Array.FindAll(bands, band => double.IsFinite(band.Pick));
        int weak = picked.Count(band => band.Probability < Firm);
        if (weak <= MostWeak * picked.Length)
            return;
        double below = samples.Prior.ShareBelow(basement.Threshold);
        double byPrior = basement.Conductive ? 1 - below : below;
        work.Warn?.Invoke(
            $"{weak:N0} of {picked.Length:N0} picks have a probability under {Firm}, where the prior alone gives "
                + $"{byPrior:F1}. "
                + $"They may mark only where the data stop seeing. Check {BasementColumns.Probability.Name} before "
                + "you trust them."
        );
    }

    private SamplePicker PickerAt(int point, LayeredEarth[] earths) =>
        new(earths, set.Models[point].DepthOfInvestigation, samples.Prior.Deepest);
}
