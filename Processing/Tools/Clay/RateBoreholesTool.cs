using System.Text.Json;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.ClayFraction;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Clay;

/// <summary>
/// Rates bores by how they were drilled and surveyed, and writes the rules as tables that users can edit.
/// </summary>
internal sealed class RateBoreholesTool : Tool<RateBoreholesTool.Settings>
{
    private static readonly Option<LayerSource> Bores = Option.Layer(
        "boreholes",
        "The bores, from import-boreholes."
    ) with
    {
        Alias = "input",
    };

    private static readonly Option<string> Output = Option.Output(
        "The rated bores to write. Their tables add _lithology, _scores and _clay.",
        "rated"
    );

    private static readonly Column[] CodeColumns =
    [
        BoreholeColumns.Method,
        RatingColumns.PositionMethod,
        RatingColumns.ElevationMethod,
        RatingColumns.Purpose,
        RatingColumns.Driller,
    ];

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "rate-boreholes",
            Title = "Rate boreholes",
            Group = ToolGroup.ClayFraction,
            Help =
                "Sorts bores into four quality groups, which set the uncertainty of their clay fractions. "
                + "It also writes two tables to edit in QGIS: the scores, to give back as --scores, "
                + "and which lithologies are clay, which clay-fraction finds by itself.",
            Options =
            [
                CommonOptions.Workspace,
                Bores,
                Output,
                RuleTables.Scores,
                RuleTables.ClayTable,
                CommonOptions.Where with
                {
                    Of = "boreholes",
                },
                CommonOptions.Mask,
            ],
        };

    protected override Settings Bind(Arguments arguments) =>
        new(
            Bores: InputSettings.Bind(arguments, Bores),
            Output: arguments.Get(Output),
            Scores: arguments.Get(RuleTables.Scores),
            ClayTable: arguments.Get(RuleTables.ClayTable)
        );

    protected override void Run(Settings settings, ToolContext context)
    {
        InputLayer collars = context.Inputs.Main(settings.Bores);
        InputLayer lithology = BoreholeLayer.RequireTable(collars, LayerKind.Lithology);
        QualityScores scores = RuleTables.ReadScores(context, settings.Scores);
        RatedBore[] bores = Rate(collars, BoreholeLayer.Intervals(lithology), scores);
        NoteLackingColumns(context, collars);

        WriteBores(context.Outputs, settings.Output, collars, bores);
        CopyLithology(context.Outputs, settings.Output, lithology, bores);
        RuleTables.WriteScores(context.Outputs, settings.Output, scores);
        IEnumerable<LithologyInterval> intervals = bores.SelectMany(bore => bore.Intervals);
        ClayShares shares = RuleTables.ReadClayShares(context, collars, settings.ClayTable, intervals);
        RuleTables.WriteClayShares(context.Outputs, settings.Output, shares, intervals);
        ReportGroups(context, bores);
    }

    private static RatedBore[] Rate(
        InputLayer collars,
        Dictionary<string, LithologyInterval[]> intervalsByBore,
        QualityScores scores
    )
    {
        collars.Require(BoreholeColumns.Id);
        RatedBore[] bores = Array.ConvertAll(NamedRow.All(collars), RateOne);
        if (bores.Length == 0)
            throw collars.Empty();
        return bores;

        RatedBore RateOne(NamedRow row)
        {
            string? id = row.Text(BoreholeColumns.Id);
            LithologyInterval[] intervals = intervalsByBore.GetValueOrDefault(id ?? "", []);
            return new RatedBore(id, row.Feature, intervals, scores.Rate(DrillingOf(row), intervals));
        }
    }

    private static DrillingRecord DrillingOf(NamedRow row) =>
        new(
            Method: row.Text(BoreholeColumns.Method),
            PositionMethod: row.Text(RatingColumns.PositionMethod),
            ElevationMethod: row.Text(RatingColumns.ElevationMethod),
            Purpose: row.Text(RatingColumns.Purpose),
            Driller: row.Text(RatingColumns.Driller),
            Samples: row[RatingColumns.Samples]
        );

    private static void NoteLackingColumns(ToolContext context, InputLayer collars)
    {
        string[] lacking =
        [
            .. CodeColumns.Where(column => collars.Info.IndexOf(column) < 0).Select(column => column.Name),
        ];
        if (lacking.Length == 0)
            return;
        context.Note(
            $"'{collars.Name}' has no column {string.Join(", ", lacking)}; "
                + $"those criteria get the points of the code {QualityScores.AnyCode}."
        );
    }

    private static void WriteBores(ILayerSink sink, string output, InputLayer collars, RatedBore[] bores)
    {
        Sheet<RatedBore> sheet = new() { Geometry = bore => bore.Row.Position() };
        sheet.Add(BoreholeColumns.Id, bore => bore.Id);
        sheet.Add(BoreholeColumns.Quality, bore => bore.Rating.Group);
        sheet.Add(BoreholeColumns.Uncertainty, bore => bore.Rating.Uncertainty);
        sheet.Add(RatingColumns.Total, bore => bore.Rating.Total);
        sheet.Add(RatingColumns.SampleDensity, bore => bore.Rating.SampleDensity);

        // These replace the columns of an earlier rating, and all the others are kept.
        IReadOnlyList<Column> columns = collars.Info.Columns;
        HashSet<string> replaced = [.. sheet.Columns.Select(column => column.Name)];
        int[] kept =
        [
            .. Enumerable.Range(0, columns.Count).Where(position => !replaced.Contains(columns[position].Name)),
        ];
        sheet.Carry(kept.Select(position => columns[position]), bore =>
            kept.Select(position => bore.Row.Values[position])
        );
        sheet.Write(sink, LayerKind.Boreholes.Main(output, collars.Crs) with { Style = LayerStyles.Quality }, bores);
    }

    // The rated bores need a table of their own, to serve wherever the imported ones do.
    private static void CopyLithology(Outputs outputs, string output, InputLayer lithology, RatedBore[] bores)
    {
        HashSet<string> rated = [.. bores.Select(bore => bore.Id ?? "")];
        int id = lithology.Require(BoreholeColumns.Id);
        LayerInfo copy = LayerKind.Lithology.PartOf(output, "lithology") with
        {
            Columns = lithology.Info.Columns,
            Style = lithology.Info.Style,
        };
        outputs.Write(copy, lithology.Read().Where(row => rated.Contains(row.Values[id].ToString())));
    }

    private static void ReportGroups(ToolContext context, RatedBore[] bores)
    {
        int[] counts =
        [
            .. Enumerable
                .Range(1, QualityScores.Groups)
                .Select(group => bores.Count(bore => bore.Rating.Group == group)),
        ];
        context.Note($"Bores of quality 1 (best) to {QualityScores.Groups}: {string.Join(", ", counts)}.");
        context.Summary.Set("groups", JsonSerializer.SerializeToNode(counts));
    }

    internal sealed record Settings(InputSettings Bores, string Output, LayerSource? Scores, LayerSource? ClayTable);

    private sealed record RatedBore(string? Id, Feature Row, LithologyInterval[] Intervals, BoreRating Rating);
}
