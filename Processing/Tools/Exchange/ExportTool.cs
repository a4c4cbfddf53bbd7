using GisAem.FileFormats.Voxels;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Exchange;

/// <summary>Writes a layer, a grid or a stack as another program's file.</summary>
internal sealed class ExportTool : Tool<ExportTool.Settings>
{
    private static readonly Option<LayerSource> Input = Option.Source("input", "The layer, grid or stack.");
    private static readonly Option<string> Output = Option.Path(
        "output",
        "The file to write.",
        ParameterKind.OutputFile
    );

    private static readonly Option<ExportFormat> Format = Option.Choice<ExportFormat>(
        "format",
        "Auto goes by the file's extension: .tif, .csv, .vtk, .dis, .xyz or .dat."
    );

    // The input need not be a layer of features, so a dialog cannot offer its columns.
    private static readonly Option<string?> Where = CommonOptions.Where with { Of = null };

    internal enum ExportFormat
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

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "export",
            Title = "Export",
            Group = ToolGroup.Results,
            Help =
                "Writes a layer or a stack to an exchange file. "
                + "Any features or grids go to CSV; grids to a GeoTIFF with a band for each; stacks to VTK, "
                + "MODFLOW 6 or XYZ; and models to ASEG-GDF2 or Aarhus Workbench XYZ.",
            Options =
            [
                CommonOptions.Workspace,
                Input,
                Output,
                Format,
                StackOptions.Quantity,
                StackGround.TerrainOption,
                Where,
                CommonOptions.Mask,
            ],
        };

    protected override Settings Bind(Arguments arguments)
    {
        string path = arguments.Get(Output);
        ExportFormat format = arguments.Get(Format);
        return new Settings(
            InputSettings.Bind(arguments, Input),
            path,
            format == ExportFormat.Auto ? FormatOf(path) : format,
            arguments.Get(StackOptions.Quantity),
            arguments.Get(StackGround.TerrainOption)
        );
    }

    protected override void Run(Settings settings, ToolContext context)
    {
        FoundLayers found = context.Inputs.Find(settings.Input.Source);
        LayerInfo[] grids = [.. found.Layers.Where(layer => layer.Shape == LayerShape.Grid)];
        if (grids.Length == 0)
        {
            ExportFeatures(context.Inputs.Main(settings.Input), settings, context);
            return;
        }

        if (settings.Input.Where is not null || settings.Input.Mask is not null)
        {
            throw new InputException(
                "--where and --mask apply to features. Give them to the tool that makes the grid instead."
            );
        }

        if (settings.Format is ExportFormat.Geotiff or ExportFormat.Csv)
            ExportGrids(found.Workspace, grids, settings, context);
        else
            ExportVoxels(settings, context);
    }

    private static ExportFormat FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".TIF" or ".TIFF" => ExportFormat.Geotiff,
            ".CSV" => ExportFormat.Csv,
            ".VTK" => ExportFormat.Vtk,
            ".DIS" => ExportFormat.Modflow,
            ".XYZ" => ExportFormat.Xyz,
            ".DAT" => ExportFormat.AsegGdf2,
            _ => throw new InputException(
                $"The extension of '{path}' names no format. "
                    + "Use .tif, .csv, .vtk, .dis, .xyz or .dat, or give --format."
            ),
        };

    private static void ExportFeatures(InputLayer layer, Settings settings, ToolContext context)
    {
        bool isForModels = settings.Format is ExportFormat.AsegGdf2 or ExportFormat.Workbench or ExportFormat.Xyz;
        if (isForModels && PosteriorLayer.PriorOf(layer.Info) is not null)
            context.Note("This format takes the medians and their deviations. A .csv file keeps P10 and P90 too.");

        switch (settings.Format)
        {
            case ExportFormat.Csv:
                context.Summary.Set("rows", FeatureExport.WriteCsv(layer, settings.Path, context.Files));
                break;
            case ExportFormat.AsegGdf2:
                Gdf2Models.Write(new ExportedModels(layer), settings.Path, context.Files);
                break;
            case ExportFormat.Workbench or ExportFormat.Xyz:
                WorkbenchModels.Write(new ExportedModels(layer), settings.Path, context.Files);
                break;
            default:
                throw new InputException(
                    $"'{layer.Name}' holds features, not a grid. Export it as .csv, or make a grid of it first."
                );
        }
    }

    // Of an output that holds stacks, one stack is taken. Other grids all go, as they are.
    private static void ExportGrids(IWorkspace workspace, LayerInfo[] grids, Settings settings, ToolContext context)
    {
        bool wantsStack = settings.Quantity is not null || (grids.Length > 1 && grids.Any(GridStack.IsMember));
        LayerInfo[] chosen = wantsStack
            ? context.Inputs.Stack(settings.Input.Source, settings.Quantity).Members
            : grids;

        GridExport export = new(workspace, chosen, context);
        if (settings.Format == ExportFormat.Geotiff)
            export.WriteGeoTiff(settings.Path);
        else
            export.WriteCsv(settings.Path);
    }

    private static void ExportVoxels(Settings settings, ToolContext context)
    {
        VoxelModel model = VoxelExport.Read(context.Inputs, settings.Input.Source, settings.Quantity);
        if (settings.Format is ExportFormat.Modflow or ExportFormat.Xyz)
            model = StackGround.Hang(model, settings.Input.Source, settings.Terrain, context);

        VoxelExport export = new(model, context.Files);
        switch (settings.Format)
        {
            case ExportFormat.Modflow:
                export.WriteModflow(settings.Path);
                break;
            case ExportFormat.Vtk:
                export.WriteVtk(settings.Path);
                break;
            case ExportFormat.Xyz:
                export.WriteXyz(settings.Path);
                break;
            default:
                throw new InputException(
                    "That format is for layered models. Export a stack as .tif, .csv, .vtk, .dis or .xyz."
                );
        }
    }

    /// <param name="Format">Never <see cref="ExportFormat.Auto"/>.</param>
    /// <param name="Quantity">Which stack of an output to take; null leaves it to the format.</param>
    internal sealed record Settings(
        InputSettings Input,
        string Path,
        ExportFormat Format,
        string? Quantity,
        LayerSource? Terrain
    );
}
