using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Import;

internal sealed class ImportModelsTool()
    : Tool(
        "import-models",
        "Import models",
        ToolGroup.Import,
        "Reads layered models that another program inverted. It takes GA-AEM output, ASEG-GDF2, Aarhus Workbench XYZ and tables with a row for each model or each layer, and recognises units, layering, uncertainty and depth of investigation.",
        [
            Common.Workspace,
            Files,
            FileImport.Crs,
            Columns,
            Output,
            ModelUnits.Unit,
            ModelUnits.Spread,
            ModelImport.Thicknesses,
            ModelImport.LayerFile,
            .. FileImport.ReadingOptions,
        ]
    )
{
    private static readonly Option<string[]> Files = Option.Files(
        "The model files. A .dfn or .hdr beside them is found by itself."
    );
    private static readonly Option<string[]> Columns = RoleMap.ColumnOption(ModelRoles.Names);
    private static readonly Option<string> Output = Option.Output("The layer of models to write.", "models");

    public override void Run(ToolContext context)
    {
        var tables = FileImport.Open(context, context.Get(Files));
        var crs = FileImport.SystemOf(context, tables[0]);
        RoleMap roles = Map(context, tables[0], crs);
        if (GatheredTable.Suits(roles))
        {
            GatheredTable[] gathered = [.. tables.Select(table => new GatheredTable(Map(context, table, crs)))];
            if (gathered.Any(table => table.Columns.Count != gathered[0].Columns.Count))
            {
                throw new InputException(
                    "These files have a row for each layer, and differ in their number of layers. Import them as separate layers."
                );
            }
            context.Note(
                "The file has a row for each layer; rows of one line and place make one model, and columns without a role are left out."
            );
            if (gathered.Any(table => table.HasGaps))
            {
                context.Warn(
                    "Some layers do not start where the one above ends, or at the ground. Each was stretched up to it."
                );
            }
            (tables, roles) = (gathered, gathered[0].Roles);
        }
        ModelImport models = new(context, roles);
        LayerInfo layer = new(context.Get(Output), LayerShape.Points)
        {
            Kind = ModelLayer.Kind,
            Crs = crs,
            Columns = [.. models.Columns],
            Style = models.HasMisfit ? LayerStyles.Misfit : LayerStyles.Soundings,
        };
        FileImport.Write(
            context,
            tables,
            roles,
            layer,
            models.Fill,
            ColumnNames.ConductivityDeviation,
            ColumnNames.Thickness
        );
        if (models.Faults == (long)context.Summary["rows"]!)
        {
            throw new InputException(
                $"No row of '{tables[0].Path}' holds a usable model: the values are missing or not positive, or the depths are out of order. Check the roles with --column, and --unit."
            );
        }
        if (models.Faults > 0)
        {
            context.Warn(
                $"{models.Faults:N0} rows have no usable model. They are kept, with the reason in their status."
            );
        }
    }

    private static RoleMap Map(ToolContext context, SourceTable table, CoordinateSystem crs)
    {
        RoleMap roles = RoleMap.Parse(table, Columns, context.Get(Columns));
        FileImport.ProposeLocation(roles, crs, everything: true);
        ModelRoles.Propose(roles);
        return roles;
    }
}
