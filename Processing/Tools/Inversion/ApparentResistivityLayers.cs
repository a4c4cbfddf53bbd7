using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.HalfSpace;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Writes the half-spaces of a frequency-domain survey, as points and as a grid for each coil pair.</summary>
internal sealed class ApparentResistivityLayers(
    ToolContext context,
    InputLayer survey,
    FrequencyDomainSystem system,
    HalfSpaceMethod[] methods,
    string output
)
{
    private static readonly Column[] Leading =
    [
        SoundingColumns.Line,
        SoundingColumns.Fiducial,
        SoundingColumns.Flight,
        SoundingColumns.Elevation,
        SoundingColumns.Height,
    ];

    // By flag. There are millions of cells, so the words are made once.
    private static readonly string?[] FlagTexts = Array.ConvertAll(
        Enum.GetValues<HalfSpaceFlag>(),
        ApparentResistivityColumns.FlagText
    );

    private bool ComparesMethods => methods.Length > 1;

    /// <summary>A method as users spell it.</summary>
    public static string WordOf(HalfSpaceMethod method) => method == HalfSpaceMethod.QH ? "q-h" : EnumWord.Of(method);

    /// <summary>Starts the layer of points, and returns what writes one sounding to it.</summary>
    public Action<EstimatedRow> OpenPoints()
    {
        Sheet<EstimatedRow> sheet = new() { Geometry = row => row.Feature.Position() };
        sheet.AddFromInput(survey.Info, Leading, row => row.Feature);
        for (int method = 0; method < methods.Length; method++)
            AddMethod(sheet, method);
        if (ComparesMethods)
        {
            sheet.Add(ApparentResistivityColumns.Disagreement.Members(system.Count), row =>
                [.. Enumerable.Range(0, system.Count).Select(row.Estimates.Disagreement)]
            );
        }
        return sheet.Open(context.Outputs, LayerKind.ApparentResistivity.Main(output, survey.Crs));
    }

    /// <summary>Colours the points by the first coil pair, or leaves them plain if no estimates were kept.</summary>
    public void StylePoints(IReadOnlyList<SoundingEstimates> estimates)
    {
        Column first = ApparentResistivityColumns.First.Resistivity.Member(0);
        IEnumerable<double> resistivities = estimates.Select(sounding => sounding.ByMethod[0][0].Resistivity);
        string style =
            estimates.Count == 0
                ? LayerStyles.Soundings
                : LayerStyles.ByValue(first, resistivities, Ramp.ViridisReversed, logarithmic: true);
        context.Outputs.SetStyle(output, style);
    }

    /// <summary>Maps the first method's resistivities, and how far the methods disagree.</summary>
    public void WriteGrids(MapMaker map, IReadOnlyList<SoundingEstimates> estimates)
    {
        Grid[] logs = map.Interpolate(
            ForEachPair(estimates, (sounding, pair) => Math.Log(sounding.MappedResistivity(pair)))
        );
        Grid[] resistivities = Array.ConvertAll(logs, grid => grid.Map(Math.Exp));
        ColourScale scale = ColourScale.Fit(Ramp.ViridisReversed, resistivities, logarithmic: true);
        WriteEachPair(map, ApparentResistivityColumns.First.Resistivity, "Apparent resistivity", resistivities, scale);
        if (!ComparesMethods)
            return;

        Grid[] unbounded = map.Interpolate(ForEachPair(estimates, (sounding, pair) => sounding.Disagreement(pair)));
        Grid[] disagreements = Array.ConvertAll(unbounded, grid => grid.Map(decades => Math.Max(0, decades)));

        // The scale spans at least a decade, so that good agreement looks good.
        double high = Math.Max(1, ColourScale.Fit(Ramp.Magma, disagreements, logarithmic: false).High);
        WriteEachPair(
            map,
            ApparentResistivityColumns.Disagreement,
            "Disagreement",
            disagreements,
            new ColourScale(Ramp.Magma, Low: 0, high, Logarithmic: false)
        );
    }

    private void AddMethod(Sheet<EstimatedRow> sheet, int method)
    {
        ApparentResistivityColumns columns =
            method == 0
                ? ApparentResistivityColumns.First
                : new ApparentResistivityColumns(WordOf(methods[method]).Replace('-', '_') + "_");
        AddEachPair(columns.Resistivity, (estimate, _) => estimate.Resistivity);
        AddEachPair(columns.Height, (estimate, _) => estimate.Height);
        AddEachPair(columns.Overburden, (estimate, measuredHeight) => estimate.Height - measuredHeight);
        if (methods[method] == HalfSpaceMethod.Magnetic)
            AddEachPair(columns.Susceptibility, (estimate, _) => estimate.Susceptibility);
        AddEachPair(columns.Misfit, (estimate, _) => estimate.Misfit);
        AddEachPair(columns.Flag, (estimate, _) => FlagTexts[(int)estimate.Flag]);

        void AddEachPair(ColumnArray array, Func<HalfSpaceEstimate, double, Value> value)
        {
            foreach (int pair in Enumerable.Range(0, system.Count))
                sheet.Add(array.Member(pair), row => value(row.Estimates.ByMethod[method][pair], row.Estimates.Height));
        }
    }

    private double[][] ForEachPair(
        IReadOnlyList<SoundingEstimates> estimates,
        Func<SoundingEstimates, int, double> value
    ) => [.. system.Coils.Select((_, pair) => estimates.Select(sounding => value(sounding, pair)).ToArray())];

    private void WriteEachPair(MapMaker map, ColumnArray array, string title, Grid[] grids, ColourScale scale)
    {
        foreach (var (pair, grid) in grids.Index())
        {
            LayerInfo layer = map.Describe(LayerKind.Grid, output, array.Member(pair).Name, array.Unit);
            map.Write(layer with { Title = $"{title}, {system.Coils[pair].Frequency:0.#} Hz" }, grid, scale);
        }
    }
}

/// <summary>A row of a survey, and the half-spaces that its coil pairs give.</summary>
internal sealed record EstimatedRow(Feature Feature, SoundingEstimates Estimates);
