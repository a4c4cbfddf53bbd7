using GisAem.FileFormats;
using GisAem.FileFormats.Aarhus;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Styling;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

internal sealed class ImportSurveyTool()
    : Tool(
        "import-survey",
        "Import survey",
        ToolGroup.Import,
        "Reads a contractor's survey data into the workspace. It takes ASEG-GDF2, Geosoft XYZ, SkyTEM and Aarhus Workbench data, workbooks, and delimited or whitespace text. A TEMPEST delivery maps itself, signs included; for other files it proposes roles from the column names, and says what it chose.",
        [
            Common.Workspace,
            Files,
            SurveyLayout.SystemOption with
            {
                Required = true,
            },
            FileImport.Crs,
            Columns,
            SurveyLayout.GeometryOption,
            Output,
            SurveyImport.Scale,
            SurveyImport.HeightUnit,
            .. FileImport.ReadingOptions,
        ]
    )
{
    private static readonly Option<string[]> Files = Option.Files(
        "The data files. A .dfn, .hdr or .alc beside them is found by itself."
    );
    private static readonly Option<string[]> Columns = RoleMap.ColumnOption(SurveyRoles.Names);
    private static readonly Option<string> Output = Option.Output("The layer of soundings to write.", "survey");

    public override void Run(ToolContext context)
    {
        SurveyLayout layout = SurveyLayout.FromOption(context)!;

        // The checks need the instrument, which takes as long to prepare as a large file takes to scan.
        Task<Instrument> instrument = Task.Factory.StartNew(
            () => Instrument.Of(layout.Systems),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        var tables = FileImport.Open(context, context.Get(Files));
        if (!context.Get(Columns).Any(assignment => Spelling.Plain(assignment.Split('=')[0]) == "z"))
        {
            tables =
            [
                .. tables.Select(table =>
                    MomentTable.Over(table, layout.Files, FileImport.Options(context), context.Warn)
                ),
            ];
        }
        var crs = FileImport.SystemOf(context, tables[0]);
        RoleMap roles = RoleMap.Parse(tables[0], Columns, context.Get(Columns));
        roles.ProposeStated(Columns);
        FileImport.ProposeLocation(roles, crs, everything: true);
        SurveyRoles.Propose(roles, layout, context.Warn);
        SurveyImport survey = new(context, roles, layout, instrument.GetAwaiter().GetResult());
        LayerInfo layer = new(context.Get(Output), LayerShape.Points)
        {
            Kind = SurveyLayout.Kind,
            Crs = crs,
            Columns = [.. survey.Columns],
            Properties = new Dictionary<string, string>(layout.Properties)
            {
                [SurveyLayout.GeometryProperty] = string.Join(
                    ' ',
                    survey.Columns.Select(column => column.Name).Intersect(SoundingGeometry.Names)
                ),
            },
            Style = LayerStyles.Soundings,
        };
        FileImport.Write(context, tables, roles, layer, survey.Fill, survey.Reserved);
    }
}
