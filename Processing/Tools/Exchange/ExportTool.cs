using GisAem.FileFormats.Voxels;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Exchange;

internal sealed class ExportTool()
    : Tool(
        "export",
        "Export",
        ToolGroup.Results,
        "Writes a layer or a stack to an exchange file. Any features or grids go to CSV; grids to a GeoTIFF with a band for each; stacks to VTK, MODFLOW 6 or XYZ; and models to ASEG-GDF2 or Aarhus Workbench XYZ.",
        Common.Workspace,
        Input,
        Output,
        Format,
        GridStack.Quantity,
        Common.Where with
        {
            Of = null,
        },
        Common.Mask
    )
{
    private static readonly Option<string> Input = Option.RequiredText(
        "input",
        "The layer, grid or stack.",
        ParameterKind.Source
    );
    private static readonly Option<string> Output = Option.Path(
        "output",
        "The file to write.",
        ParameterKind.OutputFile
    );
    private static readonly Option<ExportFormat> Format = Option.Choice<ExportFormat>(
        "format",
        "Auto goes by the file's extension: .tif, .csv, .vtk, .dis, .xyz or .dat."
    );

    private enum ExportFormat
    {
        Auto,
        Geotiff,
        Csv,
        Vtk,
        Modflow,
        Xyz,
        AsegGdf2,
        Workbench,
    }

    public override void Run(ToolContext context)
    {
        string path = context.Get(Output);
        ExportFormat format =
            context.Get(Format) != ExportFormat.Auto
                ? context.Get(Format)
                : Path.GetExtension(path).ToUpperInvariant() switch
                {
                    ".TIF" or ".TIFF" => ExportFormat.Geotiff,
                    ".CSV" => ExportFormat.Csv,
                    ".VTK" => ExportFormat.Vtk,
                    ".DIS" => ExportFormat.Modflow,
                    ".XYZ" => ExportFormat.Xyz,
                    ".DAT" => ExportFormat.AsegGdf2,
                    _ => throw new InputException(
                        $"The extension of '{path}' names no format. Use .tif, .csv, .vtk, .dis, .xyz or .dat, or give --format."
                    ),
                };
        var (workspace, layers, _) = context.Inputs.Find(context.Get(Input));
        if (layers.Where(layer => layer.Shape == LayerShape.Grid).ToArray() is not { Length: > 0 } grids)
        {
            Features(context, context.Inputs.Main(Input), format, path);
        }
        else if (context.Get(Common.Where) is not null || context.Get(Common.Mask) is not null)
        {
            throw new InputException(
                "--where and --mask apply to features. Give them to the tool that makes the grid instead."
            );
        }
        else if (format is ExportFormat.Geotiff or ExportFormat.Csv)
        {
            Grids(
                new(
                    context,
                    workspace,
                    context.Get(GridStack.Quantity) is not null
                    || (grids.Length > 1 && GridStack.KindsIn(grids).Length > 0)
                        ? GridStack.Read(context, context.Get(Input), context.Get(GridStack.Quantity)).Members
                        : grids
                ),
                format,
                path
            );
        }
        else
        {
            Voxels(
                context,
                VoxelExport.Read(context, context.Get(Input), context.Get(GridStack.Quantity)),
                format,
                path
            );
        }
    }

    private static void Features(ToolContext context, InputLayer layer, ExportFormat format, string path)
    {
        if (format == ExportFormat.Csv)
        {
            FeatureExport.Csv(context, layer, path);
        }
        else if (format == ExportFormat.AsegGdf2)
        {
            new ModelExport(layer).Gdf2(path);
        }
        else if (format is ExportFormat.Workbench or ExportFormat.Xyz)
        {
            new ModelExport(layer).Workbench(path);
        }
        else
        {
            throw new InputException(
                $"'{layer.Name}' holds features, not a grid. Export it as .csv, or make a grid of it first."
            );
        }
    }

    private static void Grids(GridExport export, ExportFormat format, string path) =>
        (format == ExportFormat.Geotiff ? export.GeoTiff : (Action<string>)export.Csv)(path);

    private static void Voxels(ToolContext context, VoxelModel model, ExportFormat format, string path)
    {
        if (format == ExportFormat.Modflow)
        {
            VoxelExport.Modflow(context, model, path);
            return;
        }
        using Stream stream = format is ExportFormat.Vtk or ExportFormat.Xyz
            ? context.Outputs.CreateFile(path)
            : throw new InputException(
                "That format is for layered models. Export a stack as .tif, .csv, .vtk, .dis or .xyz."
            );
        using StreamWriter text = new(stream);
        if (format == ExportFormat.Vtk)
            VoxelWriters.Vtk(stream, model);
        else
            VoxelWriters.Xyz(text, model);
    }
}
