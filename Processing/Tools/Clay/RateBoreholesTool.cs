using System.Text.Json;
using GisAem.FileFormats;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Styling;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Clay;

internal sealed class RateBoreholesTool()
    : Tool(
        "rate-boreholes",
        "Rate boreholes",
        ToolGroup.ClayFraction,
        "Sorts bores into four quality groups, which set the uncertainty of their clay fractions. It also writes two tables to edit in QGIS: the scores, to give back as --scores, and which lithologies are clay, which clay-fraction finds by itself.",
        Common.Workspace,
        Bores,
        Output,
        Scores,
        RuleTables.ClayTable,
        Common.Where with
        {
            Of = "boreholes",
        },
        Common.Mask
    )
{
    private static readonly Option<string> Bores = Option.Layer("boreholes", "The bores, from import-boreholes.") with
    {
        Alias = "input",
    };
    private static readonly Option<string> Output = Option.Output(
        "The rated bores to write. Their tables add _lithology, _scores and _clay.",
        "rated"
    );
    private static readonly Option<string?> Scores = Option.Text(
        "scores",
        "A table or CSV file with the columns criterion, code and points. It overrides the built-in scores that it lists.",
        ParameterKind.Source
    );

    private static readonly (string Criterion, string Column)[] Coded =
    [
        ("method", "method"),
        ("position", "locatmetho"),
        ("elevation", "elevametho"),
        ("purpose", "purpose"),
        ("driller", "driller"),
    ];

    public override void Run(ToolContext context)
    {
        InputLayer collars = context.Inputs.Main(Bores),
            lithology = BoreholeLayer.RequireTable(collars, BoreholeLayer.LithologyKind);
        Score[] table =
        [
            .. QualityScores
                .Defaults.Concat(
                    context.Get(Scores) is { } source
                        ? RuleTables.Read(context, Scores, source, "criterion", "code", "points").Select(Checked)
                        : []
                )
                .GroupBy(score => (score.Criterion, score.Code.ToUpperInvariant()))
                .Select(same => same.Last()),
        ];
        QualityScores scores = new(table);
        var intervals = BoreholeLayer.Intervals(lithology);
        int id = collars.Column(BoreholeLayer.Id);
        var bores = NamedRow
            .All(collars)
            .Select(row =>
            {
                LithologyInterval[] parts = intervals.GetValueOrDefault(row.Feature.Values[id].ToString(), []);
                double density =
                    parts.Length == 0 ? 0 : 10 * double.MaxNumber(parts.Length, row["numofsampl"]) / parts[^1].Bottom;
                double total =
                    Coded.Sum(coded => scores.Points(coded.Criterion, row.Text(coded.Column)))
                    + scores.DensityPoints(density);
                return new Rated(row, parts, density, total, scores.GroupOf(total));
            })
            .ToArray();
        if (bores.Length == 0)
            throw collars.Empty();
        if (
            Coded.Where(coded => collars.Info.IndexOf(coded.Column) < 0).Select(coded => coded.Column).ToArray() is
            { Length: > 0 } lacking
        )
        {
            context.Note(
                $"'{collars.Name}' has no column {string.Join(", ", lacking)}; those criteria get the points of the code *."
            );
        }

        string output = context.Get(Output);
        string[] own = [BoreholeLayer.Id, "quality", BoreholeLayer.Uncertainty, "score", "sample_density"];
        int[] carried =
        [
            .. Enumerable.Range(0, collars.Info.Columns.Count).Where(c => !own.Contains(collars.Info.Columns[c].Name)),
        ];
        new Sheet<Rated>()
            .Text(own[0], bore => bore.Row.Text(own[0]))
            .Whole(own[1], bore => bore.Group)
            .Real(own[2], null, bore => scores.Points(QualityScores.Uncertainty, $"{bore.Group}"))
            .Real(own[3], null, bore => bore.Total)
            .Real(own[4], "in 10 m", bore => bore.Density)
            .Carry(carried.Select(c => collars.Info.Columns[c]), bore =>
                carried.Select(c => bore.Row.Feature.Values[c])
            )
            .Write(
                context,
                Parts.Of(output, null, LayerShape.Points, BoreholeLayer.Kind, collars.Crs) with
                {
                    Style = LayerStyles.Quality,
                },
                bores,
                bore => bore.Row.Position
            );
        HashSet<string> kept = [.. bores.Select(bore => bore.Row.Feature.Values[id].ToString())];
        int key = lithology.Column(BoreholeLayer.Id);
        context.Outputs.Write(
            Parts.Of(output, BoreholeLayer.LithologyKind, LayerShape.Table, BoreholeLayer.LithologyKind) with
            {
                Columns = lithology.Info.Columns,
                Style = lithology.Info.Style,
            },
            lithology
                .Read()
                .Where(row => kept.Contains(row.Values[key].ToString()))
                .Select(row => (row.Geometry, row.Values))
        );
        new Sheet<Score>()
            .Text("criterion", score => score.Criterion)
            .Text("code", score => score.Code)
            .Real("points", null, score => score.Points)
            .Write(context, Parts.Of(output, "scores", LayerShape.Table, "scores"), table);

        Func<string?, double> clay = RuleTables.ClayShares(
            context,
            collars,
            bores.SelectMany(bore => bore.Parts).Select(part => part.Code)
        );
        Lithology groups = new(bores.SelectMany(bore => bore.Parts).Select(part => part.Code?.Trim()));
        new Sheet<KeyValuePair<string, double>>()
            .Text(BoreholeLayer.Code, code => code.Key)
            .Real(RuleTables.Clay, null, code => clay(code.Key))
            .Text("category", code => Reference.Word(groups.GroupOf(code.Key)))
            .Real("thickness", "m", code => code.Value)
            .Write(
                context,
                Parts.Of(output, RuleTables.Clay, LayerShape.Table, RuleTables.ClayKind),
                bores
                    .SelectMany(bore => bore.Parts)
                    .AggregateBy(
                        part => part.Code?.Trim() ?? "",
                        0.0,
                        (sum, part) => sum + part.Bottom - part.Top,
                        StringComparer.OrdinalIgnoreCase
                    )
                    .OrderByDescending(code => code.Value)
            );
        int[] counts = [.. Enumerable.Range(1, 4).Select(group => bores.Count(bore => bore.Group == group))];
        context.Note($"Bores of quality 1 (best) to 4: {string.Join(", ", counts)}.");
        context.Summary["groups"] = JsonSerializer.SerializeToNode(counts);
    }

    private static Score Checked(Value[] row)
    {
        string[] known = [.. QualityScores.Defaults.Select(score => score.Criterion).Distinct()];
        Score score = new(row[0].ToString().Trim().ToLowerInvariant(), row[1].Text?.Trim() ?? "*", row[2].Number);
        return !known.Contains(score.Criterion)
                ? throw new InputException(
                    $"--scores: '{row[0]}' is no criterion. {Spelling.Hint(score.Criterion, known)}"
                )
            : double.IsNaN(score.Points) || (score.Criterion == QualityScores.Uncertainty && score.Points <= 0)
                ? throw new InputException($"--scores: {score.Criterion} {score.Code} has no usable points.")
            : score;
    }

    private sealed record Rated(NamedRow Row, LithologyInterval[] Parts, double Density, double Total, int Group);
}
