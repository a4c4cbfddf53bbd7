using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

internal sealed class ImportPointsTool()
    : Tool(
        "import-points",
        "Import points",
        ToolGroup.Import,
        "Reads any table of located values into the workspace. Use it for magnetics, picks or anything else that you want to grid.",
        [Common.Workspace, Files, FileImport.Crs, Columns, Output, .. FileImport.ReadingOptions]
    )
{
    private static readonly Option<string[]> Files = Option.Files("ASEG-GDF2, or delimited or whitespace text.");
    private static readonly Option<string[]> Columns = RoleMap.ColumnOption(FileImport.LocationRoles);
    private static readonly Option<string> Output = Option.Output("The point layer to write.", "points");

    public override void Run(ToolContext context)
    {
        var tables = FileImport.Open(context, context.Get(Files));
        var crs = FileImport.SystemOf(context, tables[0]);
        RoleMap roles = RoleMap.Parse(tables[0], Columns, context.Get(Columns));
        FileImport.ProposeLocation(roles, crs, everything: false);
        LayerInfo layer = new(context.Get(Output), LayerShape.Points)
        {
            Kind = "points",
            Crs = crs,
            Style = roles.Mentions(ColumnNames.Line) ? LayerStyles.Soundings : LayerStyles.Points,
        };
        FileImport.Write(context, tables, roles, layer, (_, _, _) => { });
    }
}
