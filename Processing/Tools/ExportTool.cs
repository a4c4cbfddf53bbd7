using GisAem.Processing.Exporting;

namespace GisAem.Processing.Tools;

internal sealed class ExportTool() : Tool(
    "export",
    "Export",
    ToolGroup.Results,
    "Writes a layer or a stack to an exchange file. A grid becomes a GeoTIFF, a stack a GeoTIFF with a band for each member, and features or grids a CSV file.",
    Common.Workspace, Input, Output, Format, Common.Where, Common.Mask)
{
    private static readonly Option<string> Input = Option.RequiredText("input", "The layer, grid or stack.", ParameterKind.Source);
    private static readonly Option<string> Output = Option.Path("output", "The file to write.", ParameterKind.OutputFile);
    private static readonly Option<ExportFormat> Format = Option.Choice<ExportFormat>("format", "Auto goes by the file's extension.");

    private enum ExportFormat { Auto, Geotiff, Csv }

    public override void Run(ToolContext context)
    {
        string path = context.Get(Output);
        ExportFormat format = context.Get(Format) != ExportFormat.Auto ? context.Get(Format) : Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".TIF" or ".TIFF" => ExportFormat.Geotiff,
            ".CSV" => ExportFormat.Csv,
            _ => throw new InputException($"The extension of '{path}' names no format. Use .tif or .csv, or give --format."),
        };
        var (workspace, layers, _) = context.Inputs.Find(context.Get(Input));
        if (layers.Where(layer => layer.Shape == LayerShape.Grid).ToArray() is not { Length: > 0 } grids)
        {
            if (format != ExportFormat.Csv)
                throw new InputException($"'{layers[0].Name}' holds features, not a grid. Export it as .csv, or make a grid of it first.");
            FeatureExport.Csv(context, context.Inputs.Main(Input), path);
            return;
        }
        if (context.Get(Common.Where) is not null || context.Get(Common.Mask) is not null)
            throw new InputException("--where and --mask apply to features. Give them to the tool that makes the grid instead.");
        GridExport export = new(context, workspace, grids);
        if (format == ExportFormat.Geotiff)
            export.GeoTiff(path);
        else
            export.Csv(path);
    }
}
