using GisAem.FileFormats;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Sections;

internal sealed class SectionsTool()
    : Tool(
        "sections",
        "Sections",
        ToolGroup.Maps,
        "Cuts vertical sections along flight lines, or along lines drawn in QGIS. They become a layer in which each section hangs beside its line, and optionally pictures, "
            + "with terrain, depth of investigation, basement, misfit and bores.",
        Common.Workspace,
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
        MapPlan.Crs,
        Common.Where,
        Common.Mask
    )
{
    private static readonly Option<string> Input = Option.RequiredText(
        "input",
        "Models, or a stack from depth-slices, clay-fraction or cluster.",
        ParameterKind.Source
    );
    private static readonly Option<string> Output = Option.Output(
        "The polygons to write. The paths and traces go to the same name with _lines.",
        "sections"
    );
    private static readonly Option<string?> Along = Option.OptionalLayer(
        "along",
        "Lines to cut along, named by their first text column. By default each flight line's line of best fit.",
        LayerShape.Lines
    );
    private static readonly Option<string[]> Lines = Option.Words("lines", "Only these flight lines.");
    private static readonly Option<string?> Basement = Option.OptionalLayer(
        "basement",
        "The points that the basement tool wrote."
    );
    private static readonly Option<string?> Bores = Option.OptionalLayer(
        "boreholes",
        "Bores whose lithology the pictures show."
    );
    private static readonly Option<double> BoreReach = Option.Number(
        "radius",
        "How far from a section a bore may be.",
        200
    ) with
    {
        Unit = "m",
        Minimum = 0,
        Advanced = true,
    };
    private static readonly Option<string?> Images = Option.OptionalPath(
        "images",
        "A folder to get an SVG picture of each section.",
        ParameterKind.Folder
    );
    private static readonly Option<string?> Quantity = GridStack.Quantity with
    {
        Help =
            "For models, conductivity or resistivity. For an output with several stacks, which to cut; by default its first.",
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
    private static readonly Option<double?> Cell = MapPlan.Cell with
    {
        Help = "The narrowest that a section's columns may be; by default half the distance between soundings.",
        Advanced = true,
    };

    public override void Run(ToolContext context)
    {
        SectionSource source = Source(context);
        SectionPath[] paths = context.Get(Along) is { } along
            ? Drawn(context.Inputs.Layer(Along, along, source.Crs))
            : Chosen(source, context.Get(Lines));
        if (paths.Length == 0)
            throw new InputException("There is no line to cut along. Draw one in QGIS and give its layer as --along.");
        (source.NarrowestColumn, source.BoreReach) = (context.Get(Cell) ?? 0, context.Get(BoreReach));
        if (context.Get(Bores) is { } bores)
            SectionBores.Add(source, context.Inputs.Layer(Bores, bores, source.Crs));
        SectionLayers layers = new(
            source,
            paths,
            context.Get(Exaggeration),
            context.Get(Along) is null,
            context.Begin("Cutting sections")
        );
        layers.Write(context, context.Get(Output));
        context.Note(
            $"Sections: {paths.Length:N0}, shown on the map with a vertical exaggeration of {layers.Exaggeration:G3}."
        );
        (context.Summary["sections"], context.Summary["exaggeration"]) = (paths.Length, layers.Exaggeration);
        if (context.Get(Images) is not { } folder)
            return;
        var pictures = new string?[paths.Length];
        context
            .Begin("Drawing")
            .For(paths.Length, i =>
                pictures[i] =
                    source.Cut(paths[i], 950) is var section && section.Present.Any()
                        ? SectionChart.Svg(section, source)
                        : null
            );
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach (int i in Enumerable.Range(0, paths.Length).Where(i => pictures[i] is not null))
        {
            string name = LayerNames.Member(LayerNames.Plain(context.Get(Output)), paths[i].Name.ToLowerInvariant());
            context.Outputs.WriteText(
                Path.Combine(folder, (taken.Add(name) ? name : $"{name}_{i + 1}") + ".svg"),
                pictures[i]!
            );
        }
    }

    private static SectionSource Source(ToolContext context)
    {
        if (context.Inputs.Find(context.Get(Input)).Layers is not [{ Shape: not LayerShape.Grid }])
            return StackSections.Of(GridStack.Read(context, context.Get(Input), context.Get(Quantity)));
        InputLayer layer = MapPlan.Input(context, Input);
        bool resistivity = context.Get(Quantity)?.ToLowerInvariant() switch
        {
            null or "conductivity" => false,
            "resistivity" => true,
            var other => throw Quantity.Invalid(other, "conductivity or resistivity"),
        };
        return ModelSections.Of(
            layer,
            ModelLayer.Read(layer),
            context.Get(Basement) is { } basement ? context.Inputs.Layer(Basement, basement, layer.Crs) : null,
            resistivity
        );
    }

    private static SectionPath[] Chosen(SectionSource source, string[] names) =>
        names.Length == 0 || source is not ModelSections models
            ? source.OwnPaths
            :
            [
                .. names
                    .Distinct()
                    .Select(name =>
                        models.OwnPaths.FirstOrDefault(path => models.LineOf(path) == name)
                        ?? throw new InputException(
                            $"--lines: there is no line '{name}'. {Spelling.Hint(name, models.OwnPaths.Select(models.LineOf).OfType<string>())}"
                        )
                    ),
            ];

    private static SectionPath[] Drawn(InputLayer lines) =>
        [
            .. lines
                .Read([lines.Info.Columns.ToList().FindIndex(column => column.Type == ColumnType.Text)])
                .Where(feature => feature.Geometry is { Dimension: Dimension.Curve, Length: > 0 })
                .SelectMany(feature =>
                    Enumerable
                        .Range(0, feature.Geometry!.NumGeometries)
                        .Select(part => new SectionPath(
                            feature.Values[0].Text ?? $"Section {feature.Fid}",
                            [.. feature.Geometry.GetGeometryN(part).Coordinates.Select(corner => (corner.X, corner.Y))]
                        ))
                )
                .Where(path => path.Length > 0),
        ];
}
