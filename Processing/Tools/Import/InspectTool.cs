using System.Text.Json.Nodes;
using GisAem.FileFormats.Tables;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

internal sealed class InspectTool()
    : Tool(
        "inspect",
        "Inspect a file",
        ToolGroup.Import,
        "Shows a file's columns and the roles that an import would give them. It changes nothing.",
        [File, Import, SurveyLayout.SystemOption, .. FileImport.ReadingOptions]
    )
{
    private static readonly Option<string> File = Option.Path("file", "The file to look at.", ParameterKind.File) with
    {
        Positional = true,
    };
    private static readonly Option<string> Import = Option.Choice(
        "for",
        "The import whose roles to show.",
        "auto",
        "import-survey",
        "import-models",
        "import-points",
        "import-boreholes",
        "import-logs"
    );

    public override void Run(ToolContext context)
    {
        SourceTable table = SourceTable.Open(context.Get(File), FileImport.Options(context));
        RoleMap roles = new(table);
        Propose(context, roles, context.Get(Import));
        var (rows, ranges) = Scan(table, context.Cancellation);
        JsonArray fields =
        [
            .. table.Fields.Select(field => new JsonObject
            {
                ["name"] = field.Name,
                ["columns"] = field.IsArray
                    ? $"{field.Columns[0] + 1}-{field.Columns[^1] + 1}"
                    : $"{field.Columns[0] + 1}",
                ["count"] = field.Columns.Count,
                ["type"] = Reference.Word(table.Columns[field.Columns[0]].Type),
                ["unit"] = field.Unit,
                ["description"] = field.Description,
                ["values"] = field.Columns.Select(column => ranges[column]).Aggregate(Range.Join).ToString(),
                ["roles"] = ToolContext.Strings(
                    roles
                        .All.Where(entry => entry.Source.Columns.Contains(field.Columns[0]))
                        .Select(entry => (entry.Source.Sign < 0 ? "-" : "") + entry.Role)
                ),
            }),
        ];
        (context.Summary["format"], context.Summary["rows"], context.Summary["crs"]) = (
            table.Format,
            rows,
            FileImport.StatedSystem(table) is { } crs ? $"EPSG:{crs.Epsg}" : null
        );
        (context.Summary["fields"], context.Summary["columns"]) = (fields, ToolContext.Strings(roles.Assignments));

        context.Feedback.Output.WriteLine(
            $"{table.Path}: {table.Format}, {rows:N0} rows of {table.Columns.Count} columns\n"
        );
        TextTable.Write(
            context.Feedback.Output,
            ["Column", "Name", "Role", "Values", "Unit"],
            fields.Select(field =>
                (string[])
                    [
                        $"{field!["columns"]}",
                        $"{field["name"]}",
                        string.Join(", ", field["roles"]!.AsArray()),
                        $"{field["values"]}",
                        $"{field["unit"]}",
                    ]
            )
        );
        context.Feedback.Output.WriteLine(
            "\nA - before a role means that the import negates the column. Change a role with --column ROLE=NAME."
        );
    }

    private static void Propose(ToolContext context, RoleMap roles, string import)
    {
        if (import == "import-boreholes")
            BoreholeTables.Propose(roles, null);
        else if (import == "import-logs" || roles.Table.Format.StartsWith("LAS", StringComparison.Ordinal))
            LogFile.Propose(roles);
        else
            ProposeSoundings(context, roles, import);
    }

    private static void ProposeSoundings(ToolContext context, RoleMap roles, string import)
    {
        FileImport.ProposeLocation(roles, null, everything: import != "import-points");
        bool guess = import == "auto" && context.Get(SurveyLayout.SystemOption).Length == 0;
        if (!((guess || import == "import-models") && ModelRoles.Propose(roles)) && import is "auto" or "import-survey")
            SurveyRoles.Propose(roles, SurveyLayout.FromOption(context), context.Warn);
    }

    private static (long Rows, Range[] Ranges) Scan(SourceTable table, CancellationToken cancellation)
    {
        Range[] ranges = [.. table.Columns.Select(_ => new Range(double.NaN, double.NaN, null))];
        long rows = 0;
        foreach (SourceRow row in table.Rows())
        {
            cancellation.ThrowIfCancellationRequested();
            rows++;
            for (int c = 0; c < ranges.Length; c++)
            {
                ranges[c] = Range.Join(
                    ranges[c],
                    row.Values[c].Type == ColumnType.Text
                        ? new(double.NaN, double.NaN, row.Values[c].Text)
                        : new(row.Values[c].Number, row.Values[c].Number, null)
                );
            }
        }
        return (rows, ranges);
    }

    private readonly record struct Range(double Low, double High, string? FirstText)
    {
        public static Range Join(Range a, Range b) =>
            new(double.MinNumber(a.Low, b.Low), double.MaxNumber(a.High, b.High), a.FirstText ?? b.FirstText);

        public override string ToString() =>
            FirstText is not null ? $"'{FirstText}' …"
            : double.IsNaN(Low) ? "empty"
            : Low == High ? $"{Low:G10}"
            : $"{Low:G10} to {High:G10}";
    }
}
