using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Maps;

/// <summary>Makes a stack of grids of mean conductivity between depths or elevations.</summary>
internal sealed class DepthSlicesTool : Tool<DepthSlicesTool.Settings>
{
    private static readonly Option<string> Output = Option.Output(
        "The stack to write. Each slice adds its interval to the name.",
        "slices"
    );

    private static readonly Option<SliceQuantity> Quantity = Option.Choice<SliceQuantity>(
        "quantity",
        "Mean conductivity (S/m), its inverse (Ω·m), or conductance (S)."
    );

    private static readonly Option<SliceStatistic> Statistic = Option.Choice<SliceStatistic>(
        "statistic",
        "From posteriors: the median of the quantity, or the value that it has one chance in ten of lying under "
            + "(p10) or over (p90)."
    );

    private static readonly Option<double?> ProbabilityAbove = Option.Number(
        "probability-above",
        "From posteriors: map the probability, from 0 to 1, that the mean conductivity passes this."
    ) with
    {
        Unit = Units.SiemensPerMetre,
        Minimum = 1e-6,
        Maximum = 100,
    };

    private static readonly Option<bool> BelowDoi = Option.Flag(
        "below-doi",
        "Keep the cells where a slice's middle lies below the depth of investigation, instead of leaving them empty."
    ) with
    {
        Advanced = true,
    };

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "depth-slices",
            Title = "Depth slices",
            Group = ToolGroup.Maps,
            Help =
                "Makes a stack of grids of mean conductivity between depths or elevations. "
                + "The slices share one colour scale. From posteriors they can show P10, P90 or a probability.",
            Options =
            [
                CommonOptions.Workspace,
                MapOptions.Models,
                Output,
                StackOptions.Depths,
                StackOptions.Elevations,
                Quantity,
                Statistic,
                ProbabilityAbove,
                BelowDoi,
                .. MappedModels.Options,
                .. MapOptions.All,
                CommonOptions.Where,
                CommonOptions.Mask,
            ],
        };

    public override LayerKind MainKind => LayerKind.Conductivity;

    protected override Settings Bind(Arguments arguments)
    {
        Settings settings = new(
            Input: MapOptions.BindInput(arguments, MapOptions.Models),
            Output: arguments.Get(Output),
            Slices: StackOptions.BindSlices(arguments) ?? Slice.Between(DepthSlices.DefaultDepths, byElevation: false),
            Quantity: arguments.Get(Quantity),
            Statistic: arguments.Get(Statistic),
            ProbabilityAbove: arguments.Get(ProbabilityAbove),
            MaskBelowDoi: !arguments.Get(BelowDoi),
            Models: MappedModels.Bind(arguments),
            Grid: MapOptions.BindGrid(arguments).WithinData()
        );
        bool asksForValues =
            settings.Statistic != SliceStatistic.Median || settings.Quantity != SliceQuantity.Conductivity;
        if (settings.ProbabilityAbove is not null && asksForValues)
        {
            throw new InputException(
                $"{ProbabilityAbove.Label} maps a probability. Leave out {Statistic.Label} and {Quantity.Label}."
            );
        }
        return settings;
    }

    protected override void Run(Settings settings, ToolContext context)
    {
        InputLayer layer = context.Inputs.Main(settings.Input).InMetres();
        ModelSet models = settings.Models.Read(context, layer);
        StackOptions.RequireElevations(settings.Slices, layer, models);
        if (settings.Slices[0].ByElevation)
            MappedModels.WarnOfMissingElevations(context, models, "the slices");
        double[][] values = ValuesAtSoundings(settings, context, layer, models);
        MapMaker map = new(context, layer, models.Points, settings.Grid);
        SliceQuantity? quantity = settings.ProbabilityAbove is null ? settings.Quantity : null;
        Grid[] grids = DepthSlices.Make(
            models,
            settings.Slices,
            values,
            quantity,
            settings.MaskBelowDoi,
            map.Interpolate
        );
        Slice[] empty = [.. settings.Slices.Where((_, index) => grids[index].Values.All(float.IsNaN))];
        if (empty.Length == grids.Length)
        {
            throw new InputException(
                "Every slice lies above the ground or below the depth of investigation. "
                    + "Choose other intervals, or add --below-doi."
            );
        }

        LayerInfo stack = DescribeStack(map, settings);
        ColourScale scale = quantity is null
            ? ColourScale.OfProbability
            : ColourScale.Fit(Ramps.For(stack.Unit), grids, logarithmic: true);
        foreach (var (slice, grid) in settings.Slices.Zip(grids))
        {
            LayerInfo member = GridStack.Member(stack, slice);
            map.Write(member with { Title = member.Title + TitleEnding(settings) }, grid, scale);
        }
        if (empty.Length > 0)
        {
            context.Note(
                "Empty, being above the ground or below the depth of investigation everywhere: "
                    + $"{string.Join(", ", empty.Select(GridStack.Title))}."
            );
        }
    }

    private static double[][] ValuesAtSoundings(
        Settings settings,
        ToolContext context,
        InputLayer layer,
        ModelSet models
    )
    {
        if (PosteriorSamples.Of(layer) is { } samples)
            return FromSamples(settings, samples, models, context.Begin("Reading samples"));
        if (settings is { Statistic: SliceStatistic.Median, ProbabilityAbove: null })
            return DepthSlices.LogMeans(models, settings.Slices);

        Parameter asked = settings.ProbabilityAbove is null ? Statistic : ProbabilityAbove;
        throw new InputException(
            $"{asked.Label} needs samples, and '{layer.Name}' has none. Give a layer as invert-probabilistic wrote it."
        );
    }

    private static double[][] FromSamples(Settings settings, PosteriorSamples samples, ModelSet models, Work work)
    {
        samples.RequireWithinPrior(ProbabilityAbove, settings.ProbabilityAbove);
        double[][] values = Array.ConvertAll(settings.Slices, _ => models.Field(_ => double.NaN));
        samples.ForEach(models, work, Fill);
        return values;

        void Fill(int point, LayeredEarth[] earths)
        {
            double ground = models.Models[point].Elevation;
            foreach (var (index, slice) in settings.Slices.Index())
            {
                values[index][point] = settings.ProbabilityAbove is { } threshold
                    ? SampledSlices.ProbabilityAbove(earths, slice, ground, threshold)
                    : SampledSlices.LogMean(earths, slice, ground, settings.Statistic, settings.Quantity);
            }
        }
    }

    // A P90 looks like any other conductivity, so its title must tell.
    private static string TitleEnding(Settings settings)
    {
        if (settings.ProbabilityAbove is { } threshold)
            return $", probability of over {threshold:0.######} S/m";
        return settings.Statistic == SliceStatistic.Median ? "" : $", {settings.Statistic}";
    }

    private static LayerInfo DescribeStack(MapMaker map, Settings settings)
    {
        if (settings.ProbabilityAbove is not null)
            return map.Describe(LayerKind.Probability, settings.Output, suffix: null, unit: null);
        var (kind, unit) = settings.Quantity switch
        {
            SliceQuantity.Conductivity => (LayerKind.Conductivity, Units.SiemensPerMetre),
            SliceQuantity.Resistivity => (LayerKind.Resistivity, Units.OhmMetres),
            _ => (LayerKind.Conductance, Units.Siemens),
        };
        return map.Describe(kind, settings.Output, suffix: null, unit);
    }

    internal sealed record Settings(
        InputSettings Input,
        string Output,
        Slice[] Slices,
        SliceQuantity Quantity,
        SliceStatistic Statistic,
        double? ProbabilityAbove,
        bool MaskBelowDoi,
        MappedModels Models,
        GridChoices Grid
    );
}
