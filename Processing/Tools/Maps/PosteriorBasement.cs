using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;

namespace GisAem.Processing.Tools.Maps;

/// <summary>Picks the basement in the samples of a layer of posteriors.</summary>
internal sealed class PosteriorBasement(PosteriorSamples samples, ModelSet set)
{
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
        return bands;
    }

    private SamplePicker PickerAt(int point, LayeredEarth[] earths) =>
        new(earths, set.Models[point].DepthOfInvestigation, samples.Prior.Deepest);
}
