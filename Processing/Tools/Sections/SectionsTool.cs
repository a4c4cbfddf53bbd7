using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Sections;

/// <summary>Cuts vertical sections through models or a stack, as layers on the map and as pictures.</summary>
internal sealed class SectionsTool : Tool<SectionsTool.Settings>
{
    private static readonly Option<LayerSource> Input = Option.Source(
        "input",
        "Models, or a stack from depth-slices, clay-fraction or cluster."
    );

    private static readonly Option<string> Output = Option.Output(
        "The polygons to write. The paths and traces go to the same name with _lines.",
        "sections"
    );

    private static readonly Option<LayerSource?> Along = Option.OptionalLayer(
        "along",
        "Lines to cut along, named by their first text column. By default each flight line's line of best fit.",
        LayerShape.Lines
    );

    private static readonly Option<string[]> Lines = Option.Words("lines", "Only these flight lines.");

    private static readonly Option<LayerSource?> Basement = Option.OptionalLayer(
        "basement",
        "The points that the basement tool wrote."
    );

    private static readonly Option<LayerSource?> Bores = Option.OptionalLayer(
        "boreholes",
        "Bores whose lithology the pictures show."
    );

    private static readonly Option<double> BoreReach = Option.Number(
        "radius",
        "How far from a section a bore may be.",
        SectionBores.DefaultReach
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0,
        Advanced = true,
    };

    private static readonly Option<string?> Images = Option.OptionalPath(
        "images",
        "A folder to get an SVG picture of each section.",
        ParameterKind.Folder
    );

    private static readonly Option<string?> Quantity = StackOptions.Quantity with
    {
        Help =
            "For models, conductivity or resistivity. "
            + "For an output with several stacks, which to cut; by default its first.",
    };

    private static readonly Option<double?> Exaggeration = Option.Number(
        "exaggeration",
        "The vertical exaggeration on the map; by default the sections fit between the lines."
    ) with
    {
        Minimum = 0.01,
        Maximum = 1000,
        Advanced = true,
    };

    private static readonly Option<double?> Cell = MapOptions.Cell with
    {
        Help = "The narrowest that a section's columns may be; by default half the distance between soundings.",
        Advanced = true,
    };

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "sections",
            Title = "Sections",
            Group = ToolGroup.Maps,
            Help =
                "Cuts vertical sections along flight lines, or along lines drawn in QGIS. "
                + "They become a layer in which each section hangs beside its line, and optionally pictures, "
                + "with terrain, depth of investigation, basement, misfit and bores.",
            Options =
            [
                CommonOptions.Workspace,
                Input,
                Output,
                Along,
                Lines,
                Basement,
                Bores,
                BoreReach,
                Images,
                Quantity,
                Exaggeration,
                Cell,
                .. MappedModels.Options,
                MapOptions.Crs,
                CommonOptions.Where,
                CommonOptions.Mask,
            ],
        };

    public override LayerKind MainKind => LayerKind.Sections;

    protected override Settings Bind(Arguments arguments) =>
        new(
            Input: MapOptions.BindInput(arguments, Input),
            Output: arguments.Get(Output),
            Along: arguments.Get(Along),
            Lines: arguments.Get(Lines),
            Basement: arguments.Get(Basement),
            Bores: arguments.Get(Bores),
            BoreReach: arguments.Get(BoreReach),
            ImageFolder: arguments.Get(Images),
            Quantity: arguments.Get(Quantity),
            Exaggeration: arguments.Get(Exaggeration),
            NarrowestColumn: arguments.Get(Cell) ?? 0,
            Models: MappedModels.Bind(arguments)
        );

    protected override void Run(Settings settings, ToolContext context)
    {
        SectionSource source = ReadSource(settings, context) with { NarrowestColumn = settings.NarrowestColumn };
        SectionPath[] paths = settings.Along is null
            ? SectionPaths.Named(source.Cutter, settings.Lines)
            : SectionPaths.Drawn(context.Inputs.Layer(settings.Along, source.Crs));
        if (paths.Length == 0)
            throw new InputException("There is no line to cut along. Draw one in QGIS and give its layer as --along.");
        SectionBores? bores = settings.Bores is null
            ? null
            : new SectionBores(context.Inputs.Layer(settings.Bores, source.Crs), settings.BoreReach);

        double spacing = settings.Along is null && paths.Length > 1 ? source.Cutter.Spacing : double.NaN;
        SectionLayers layers = new(source, paths, settings.Exaggeration, spacing, context.Begin("Cutting sections"));
        layers.Write(context.Outputs, settings.Output);
        context.Note(
            $"Sections: {paths.Length:N0}, shown on the map with a vertical exaggeration of {layers.Exaggeration:G3}."
        );
        context.Summary.Set("sections", paths.Length);
        context.Summary.Set("exaggeration", layers.Exaggeration);
        if (settings.ImageFolder is null)
            return;

        string?[] pictures = Draw(source, paths, bores, context.Begin("Drawing"));
        WritePictures(context.Files, settings.ImageFolder, settings.Output, paths, pictures);
    }

    private static SectionSource ReadSource(Settings settings, ToolContext context)
    {
        Inputs inputs = context.Inputs;
        if (!inputs.Find(settings.Input.Source).IsFeatureLayer)
            return SectionSource.OfStack(inputs.Stack(settings.Input.Source, settings.Quantity));

        InputLayer layer = inputs.Main(settings.Input).InMetres();
        string quantity = settings.Quantity?.ToLowerInvariant() ?? "conductivity";
        if (quantity is not ("conductivity" or "resistivity"))
            throw Quantity.Invalid(quantity, "conductivity or resistivity");
        ModelSet models = settings.Models.Read(
            context,
            layer,
            withBands: PosteriorLayer.PriorOf(layer.Info) is not null
        );
        MappedModels.WarnOfMissingElevations(context, models, "any section on which others have one");
        InputLayer? basement = settings.Basement is null ? null : inputs.Layer(settings.Basement, layer.Crs);
        return SectionSource.OfModels(layer, models, basement, asResistivity: quantity == "resistivity");
    }

    // Null for a path that passes near no data.
    private static string?[] Draw(SectionSource source, SectionPath[] paths, SectionBores? bores, Work work)
    {
        var pictures = new string?[paths.Length];
        work.For(paths.Length, DrawOne);
        return pictures;

        void DrawOne(int index)
        {
            Section section = source.Cut(paths[index], SectionChart.Columns);
            if (section.Present.Any())
                pictures[index] = SectionChart.Svg(section, source, bores);
        }
    }

    // Sections of one name are told apart by their numbers.
    private static void WritePictures(
        OutputFiles files,
        string folder,
        string output,
        SectionPath[] paths,
        string?[] pictures
    )
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        for (int index = 0; index < paths.Length; index++)
        {
            if (pictures[index] is not { } svg)
                continue;
            string name = LayerNames.Part(LayerNames.Plain(output), paths[index].Name.ToLowerInvariant());
            if (!taken.Add(name))
                name = $"{name}_{index + 1}";
            files.WriteText(Path.Combine(folder, name + ".svg"), svg);
        }
    }

    internal sealed record Settings(
        InputSettings Input,
        string Output,
        LayerSource? Along,
        string[] Lines,
        LayerSource? Basement,
        LayerSource? Bores,
        double BoreReach,
        string? ImageFolder,
        string? Quantity,
        double? Exaggeration,
        double NarrowestColumn,
        MappedModels Models
    );
}
