using GisAem.GeoEngine;
using GisAem.GeoEngine.Levelling;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace GisAem.Processing.Tools.Maps;

/// <summary>Removes stripes along the flight lines from point data.</summary>
internal sealed class MicrolevelTool : Tool<MicrolevelTool.Settings>
{
    private static readonly Option<LayerSource> Input = Option.Layer("input", "The points, with a line column.");

    private static readonly Option<string[]> LevelledFields = FieldOptions.Field with
    {
        Required = false,
        Help = FieldOptions.Field.Help + " By default every layer of a model.",
    };

    private static readonly Option<string> Output = Option.Output("The points to write.", "levelled");

    private static readonly Option<double?> Along = Option.Number(
        "along",
        "The length of the filter along the lines; by default six line spacings. Longer keeps more geology."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1,
        Maximum = 1e6,
    };

    private static readonly Option<double?> Across = Option.Number(
        "across",
        "Wavelengths across the lines that are shorter than this count as stripes; by default four line spacings."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1,
        Maximum = 1e6,
    };

    private static readonly Option<double?> Limit = Option.Number(
        "limit",
        "The largest correction, in the field's unit or in decades. "
            + "By default one decade, and no limit on a linear scale."
    ) with
    {
        Minimum = 0,
    };

    private static readonly Option<LargeStripe> OverLimit = Option.Choice<LargeStripe>(
        "over-limit",
        "Cut a larger stripe to the limit, or take it for geology and leave it."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<LayerSource?> Protect = Option.OptionalLayer(
        "protect",
        "Polygons around real geology that runs along the lines. Nothing inside them changes.",
        LayerShape.Polygons
    );

    private enum LargeStripe
    {
        Clip,
        Zero,
    }

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "microlevel",
            Title = "Micro-level",
            Group = ToolGroup.Maps,
            Help =
                "Removes stripes along the flight lines from point data. "
                + "The output is the input with the field levelled under its own name, "
                + "and what was subtracted as correction_ and that name. Tie lines stay as they are.",
            Options =
            [
                CommonOptions.Workspace,
                Input,
                LevelledFields,
                Output,
                Along,
                Across,
                Limit,
                OverLimit,
                Protect,
                FieldOptions.Scale,
                MappedModels.KeepFlaggedOption,
                MapOptions.Crs,
                CommonOptions.Where,
                CommonOptions.Mask,
            ],
        };

    protected override Settings Bind(Arguments arguments) =>
        new(
            Input: MapOptions.BindInput(arguments, Input),
            Fields: FieldOptions.Bind(arguments),
            Output: arguments.Get(Output),
            Filters: new LevellingSettings(
                arguments.Get(Along),
                arguments.Get(Across),
                ZeroOverLimit: arguments.Get(OverLimit) == LargeStripe.Zero
            ),
            Limit: arguments.Get(Limit),
            Protect: arguments.Get(Protect)
        );

    protected override void Run(Settings settings, ToolContext context)
    {
        InputLayer layer = context.Inputs.Main(settings.Input).InMetres();
        Fields fields = new(
            layer,
            settings.Fields.Names.Length > 0 ? settings.Fields : EveryLayer(layer, settings.Fields)
        );
        bool[]? isProtected = Inside(context.Inputs.Area(settings.Protect, layer.Crs), fields.Points);
        GridGeometry.RefuseStrays(fields.Points);

        MicroLevelling levelling = new(
            fields.Points,
            FlightLine.Find(fields.Points, fields.Lines),
            settings.Filters,
            isProtected
        );
        context.Note(
            $"{levelling.TraverseCount:N0} lines run at {levelling.Azimuth:F0}°, {levelling.Spacing:F0} m apart. "
                + $"Filters: {levelling.AlongLength:F0} m along, {levelling.AcrossCutoff:F0} m across."
        );
        double[] limits = Array.ConvertAll(fields.All, field =>
            settings.Limit ?? LevellingDefaults.Limit(field.IsLogarithmic)
        );
        double[][] corrections = levelling.Corrections(fields.Values, limits, context.Begin("Levelling"));
        new LevelledLayer(context, layer, fields, corrections).Write(settings.Output);

        double rms = LevellingDefaults.Rms(corrections);
        string? unit = fields.All[0].IsLogarithmic ? Units.Decades : fields.All[0].Column.Unit;
        context.Note($"The corrections have an rms of {rms:G3} {unit}".TrimEnd() + ".");
        context.Summary.Set("line_spacing", levelling.Spacing);
        context.Summary.Set("azimuth", levelling.Azimuth);
        context.Summary.Set("correction_rms", rms);
    }

    private static FieldSettings EveryLayer(InputLayer layer, FieldSettings settings)
    {
        if (layer.Members(ModelColumns.Conductivity).Length == 0)
            throw new InputException($"microlevel needs --field, since '{layer.Name}' holds no models.");
        return settings with { Names = [ModelColumns.Conductivity.Stem] };
    }

    private static bool[]? Inside(Geometry? area, PointSet points)
    {
        if (area is null)
            return null;
        IPreparedGeometry prepared = PreparedGeometryFactory.Prepare(area);
        return [.. Enumerable.Range(0, points.Count).Select(i => prepared.Intersects(points.PointAt(i)))];
    }

    internal sealed record Settings(
        InputSettings Input,
        FieldSettings Fields,
        string Output,
        LevellingSettings Filters,
        double? Limit,
        LayerSource? Protect
    );
}
