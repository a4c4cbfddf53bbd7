using System.Text.Json;
using System.Text.Json.Nodes;
using GisAem.GeoEngine.Sampling;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>What makes a layer of models one of posteriors: its prior, and the table of samples beside it.</summary>
internal static class PosteriorLayer
{
    // The keys of the prior are part of the workspace format.
    private const string Lowest = "lowest";
    private const string Highest = "highest";
    private const string Deepest = "deepest";
    private const string Knee = "knee";
    private const string FewestLayers = "fewest_layers";
    private const string MostLayers = "most_layers";

    /// <summary>A layer that remembers a prior.</summary>
    public static LayerInfo WithPrior(LayerInfo layer, EarthPrior prior)
    {
        JsonObject description = new()
        {
            [Lowest] = prior.Lowest,
            [Highest] = prior.Highest,
            [Deepest] = prior.Deepest,
            [Knee] = prior.Knee,
            [FewestLayers] = prior.FewestLayers,
            [MostLayers] = prior.MostLayers,
        };
        return layer.With(LayerProperty.Prior, description.ToJsonString());
    }

    /// <summary>A layer whose models are no longer the medians of its samples.</summary>
    public static LayerInfo WithoutPrior(LayerInfo layer) =>
        layer with
        {
            Properties = layer.Properties.Where(property => property.Key != LayerProperty.Prior.Key).ToDictionary(),
        };

    /// <summary>A sentence that states a prior.</summary>
    public static string Describe(EarthPrior prior) =>
        $"The prior: {prior.FewestLayers} to {prior.MostLayers} layers of {prior.Lowest:0.######} to "
        + $"{prior.Highest:0.######} S/m, with interfaces down to {prior.Deepest:F0} m.";

    /// <summary>The prior that a layer remembers, if any.</summary>
    public static EarthPrior? PriorOf(LayerInfo layer)
    {
        if (layer.Text(LayerProperty.Prior) is not { } text)
            return null;
        Dictionary<string, double> numbers = JsonSerializer.Deserialize<Dictionary<string, double>>(text)!;
        return new EarthPrior(numbers[Lowest], numbers[Highest], numbers[Deepest])
        {
            Knee = numbers[Knee],
            FewestLayers = (int)numbers[FewestLayers],
            MostLayers = (int)numbers[MostLayers],
        };
    }

    /// <summary>
    /// Starts the table of samples, and returns what writes those of a sounding to it, if it has any.
    /// </summary>
    public static Action<InvertedRow> OpenSamples(ILayerSink sink, string output, EarthPrior prior)
    {
        Sheet<InvertedRow> sheet = new();
        sheet.Add(PosteriorColumns.Key, row => row.Feature.Fid);
        sheet.Add(PosteriorColumns.Samples, row => row.Posterior!.Samples);
        Action<InvertedRow> write = sheet.Open(
            sink,
            WithPrior(LayerKind.PosteriorSamples.PartOf(output, "samples"), prior)
        );
        return row =>
        {
            if (row.Posterior is not null)
                write(row);
        };
    }
}
