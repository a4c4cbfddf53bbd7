using GisAem.FileFormats.Csv;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

internal sealed class ForwardTool()
    : Tool(
        "forward",
        "Forward model",
        ToolGroup.Inversion,
        "Prints the responses of layered models as CSV. The input has conductivity_sm (or resistivity_ohmm), thickness_m and optionally susceptibility_si, each a list separated by semicolons, and columns for tx_height and any other geometry. "
            + "The output repeats them and adds primary_x, primary_z, x01… and z01…, with m1_, m2_ before each when there are several systems; or ip01… and q01… for coil pairs.",
        [
            SurveyLayout.SystemOption with
            {
                Required = true,
            },
            Models,
            SurveyLayout.AccuracyOption with
            {
                Advanced = false,
            },
            Components,
        ]
    )
{
    private static readonly Option<string> Models = Option.Path(
        "models",
        "The CSV file of models.",
        ParameterKind.File
    );
    private static readonly Option<string[]> Components = Option.Words(
        "components",
        "Which of x, y and z, or of ip and q, to give; by default x and z, or both parts of coil pairs."
    );

    public override void Run(ToolContext context)
    {
        SurveyLayout layout = SurveyLayout.FromOption(context)!;
        string[] letters =
            context.Get(Components) is { Length: > 0 } words ? [.. words.SelectMany(SurveyLayout.Letters)]
            : layout.Coils is null ? ["x", "z"]
            : ["ip", "q"];
        if (letters.Except(layout.Channels.Select(SurveyLayout.Letter)).FirstOrDefault() is { } unknown)
            throw Components.Invalid(unknown, layout.Coils is null ? "some of x, y and z" : "ip or q");
        Channel[] channels = [.. layout.Channels.Where(channel => letters.Contains(SurveyLayout.Letter(channel)))],
            primaries = layout.Coils is null ? channels : [];
        SourceTable table = SourceTable.Open(context.Get(Models), context.Reading());
        string[] results =
        [
            .. primaries.Select(layout.Primary),
            .. channels.SelectMany(channel =>
                Enumerable.Range(1, layout.Windows(channel)).Select(w => $"{layout.Data(channel)}{w:00}")
            ),
        ];
        int[] repeated =
        [
            .. Enumerable
                .Range(0, table.Columns.Count)
                .Where(c => !results.Contains(table.Columns[c].Name, StringComparer.OrdinalIgnoreCase)),
        ];
        Instrument instrument = Instrument.Of(layout.Systems, context.Get(SurveyLayout.AccuracyOption));
        IForwardModel checker = instrument.CreateModel(channels);

        var cases = table
            .Rows(asText: repeated)
            .Select(row => (Row: row, Case: ReadCase(table, row, layout.Systems[0].NominalGeometry, checker)))
            .ToArray();
        var responses = new Value[cases.Length][];
        context
            .Begin("Modelling")
            .For(
                cases.Length,
                () => instrument.CreateModel(channels),
                (i, model) =>
                {
                    Response response = new(model.DataCount);
                    model.Predict(cases[i].Case.Earth, cases[i].Case.Geometry, Derivatives.None, response);
                    responses[i] =
                    [
                        .. primaries
                            .Select(channel => instrument.Primary(channel, cases[i].Case.Geometry))
                            .Concat(response.Secondary)
                            .Select(number => (Value)number),
                    ];
                }
            );
        CsvWriter.WriteRow(
            context.Feedback.Output,
            repeated.Select(c => table.Columns[c].Name).Concat(results).Select(name => (Value)name)
        );
        for (int i = 0; i < cases.Length; i++)
        {
            CsvWriter.WriteRow(
                context.Feedback.Output,
                repeated.Select(c => cases[i].Row.Values[c]).Concat(responses[i])
            );
        }
        context.Summary["columns"] = ToolContext.Strings(results);
        context.Summary["responses"] = System.Text.Json.JsonSerializer.SerializeToNode(
            responses.Select(row => row.Select(value => value.IsNull ? (double?)null : value.Number))
        );
    }

    private static (LayeredEarth Earth, SoundingGeometry Geometry) ReadCase(
        SourceTable table,
        SourceRow row,
        IReadOnlyDictionary<GeometryElement, double> nominal,
        IForwardModel checker
    )
    {
        string place = $"'{table.Path}', line {row.Line}";
        double[] List(SourceField? field) =>
            field is null ? []
            : Numbers.ParseList(string.Join(';', field.Columns.Select(c => row.Values[c])), "; ") is { } values
            && values.All(value => value is >= 0 and < 1e7)
                ? values
            : throw new InputException(
                $"{place}: {field.Name} must be numbers that are not negative, separated by semicolons."
            );
        double[] conductivities = table.Field("conductivity_sm", "conductivity", "cond") is { } given
            ? List(given)
            :
            [
                .. List(
                        table.Field("resistivity_ohmm", "resistivity", "rho")
                            ?? throw new InputException(
                                $"'{table.Path}' has no column conductivity_sm or resistivity_ohmm."
                            )
                    )
                    .Select(rho => 1 / Math.Max(rho, 1e-7)),
            ];
        double[] susceptibilities = List(table.Field("susceptibility_si", "susceptibility"));
        if (susceptibilities.Length > 1 && susceptibilities.Length != conductivities.Length)
        {
            throw new InputException(
                $"{place}: there are {susceptibilities.Length} susceptibilities for {conductivities.Length} layers."
            );
        }
        double[] thicknesses = List(table.Field("thickness_m", "thickness", "thick"));
        if (thicknesses.Length != conductivities.Length - 1)
        {
            throw new InputException(
                $"{place}: there are {conductivities.Length} conductivities and {thicknesses.Length} thicknesses; every layer but the last needs one."
            );
        }

        SoundingGeometry geometry = SoundingGeometry.From(nominal);
        foreach (GeometryElement element in SoundingGeometry.Elements)
        {
            if (
                table.Field(
                    element == GeometryElement.TxHeight
                        ? ["tx_height", "height_m", "height"]
                        : [SoundingGeometry.NameOf(element)]
                ) is
                { } field
            )
            {
                geometry[element] = table.Number(row, field.Columns[0]);
            }
            else if (element == GeometryElement.TxHeight && !nominal.ContainsKey(element))
            {
                throw new InputException($"'{table.Path}' has no column tx_height.");
            }
        }
        return checker.FaultOf(geometry) is { } fault
            ? throw new InputException($"{place}: {fault}.")
            : (
                new(conductivities, thicknesses)
                {
                    Susceptibilities =
                        susceptibilities.Length == 0
                            ? null
                            : [.. conductivities.Select((_, j) => susceptibilities[j % susceptibilities.Length])],
                },
                geometry
            );
    }
}
