using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Sampling;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Clay;

/// <summary>The models, intervals and bores of a clay model, checked against each other.</summary>
/// <param name="Layer">The first layer of models, which gives the coordinate system and the mask.</param>
/// <param name="Models">Those of all the layers together.</param>
internal sealed record ClayInputs(InputLayer Layer, ModelSet Models, Slice[] Slices, ClayBores Bores)
{
    /// <summary>Reads them, and tells the user what was chosen and what was left out.</summary>
    public static ClayInputs Read(ClayFractionTool.Settings settings, ToolContext context)
    {
        InputLayer layer = context.Inputs.Main(settings.Models[0]).InMetres();
        ModelSet[] sets = Array.ConvertAll(settings.Models, ReadSet);
        GridGeometry.RefuseStrays(sets[0].Points);
        if (sets.Any(set => set.Models.All(model => model.Deviations is null)))
            context.Note("Some models state no uncertainty, so only that of the kriging and the logs counts for them.");

        ModelSet models = Joined(sets);
        Slice[] slices = settings.Slices ?? DefaultSlices(settings.Translator.Earlier, models, layer, context.Inputs);
        foreach (ModelSet set in sets)
            StackOptions.RequireElevations(slices, layer, set);
        context.Note($"{slices.Length} intervals, from {GridStack.Title(slices[0])} to {GridStack.Title(slices[^1])}.");

        if (settings.Bores is null)
            return new ClayInputs(layer, models, slices, ClayBores.None);
        InputLayer collars = context.Inputs.Layer(settings.Bores, layer.Crs);
        return new ClayInputs(layer, models, slices, ClayBores.Read(settings, context, collars, models, slices));

        ModelSet ReadSet(InputSettings input)
        {
            InputLayer source = context.Inputs.Main(input with { Crs = layer.Crs });
            ModelSet set = settings.Reading.Read(context, source, withDeviations: true);
            if (PosteriorSamples.Of(source) is not { } samples)
                return set;

            context.Note($"The clay fractions of '{source.Name}' and their uncertainty come from its samples.");
            samples.ForEach(set, context.Begin("Reading samples"), (point, earths) =>
                set.Models[point] = set.Models[point] with { Samples = new SampleSet(earths) }
            );
            return set;
        }
    }

    private static ModelSet Joined(ModelSet[] sets)
    {
        double[] eastings = [.. sets.SelectMany(set => set.Points.Eastings)];
        double[] northings = [.. sets.SelectMany(set => set.Points.Northings)];
        return new ModelSet(new PointSet(eastings, northings), [.. sets.SelectMany(set => set.Models)]);
    }

    // A translator that is used again brings its own intervals.
    private static Slice[] DefaultSlices(LayerSource? translator, ModelSet models, InputLayer layer, Inputs inputs)
    {
        SliceBoundaries boundaries = translator is null
            ? ClayDefaults.Intervals(models)
            : new TranslatorLayer(inputs.Layer(translator, layer.Crs)).Boundaries;
        return StackOptions.Between(boundaries.Values, boundaries.ByElevation);
    }
}
