using GisAem.GeoEngine;
using GisAem.GeoEngine.Levelling;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using NetTopologySuite.Geometries.Prepared;

namespace GisAem.Processing.Tools.Maps;

internal sealed class MicrolevelTool()
    : Tool(
        "microlevel",
        "Micro-level",
        ToolGroup.Maps,
        "Removes stripes along the flight lines from point data. The output is the input with the field levelled under its own name, and what was subtracted as correction_ and that name. Tie lines stay as they are.",
        Common.Workspace,
        Input,
        Field,
        Output,
        Along,
        Across,
        Limit,
        OverLimit,
        Protect,
        Fields.Scale,
        MapPlan.Crs,
        Common.Where,
        Common.Mask
    )
{
    private const string Prefix = "correction_";

    private static readonly Option<string> Input = Option.Layer("input", "The points, with a line column.");
    private static readonly Option<string[]> Field = Fields.Option with
    {
        Required = false,
        Help = Fields.Option.Help + " By default every layer of a model.",
    };
    private static readonly Option<string> Output = Option.Output("The points to write.", "levelled");
    private static readonly Option<double?> Along = Option.Number(
        "along",
        "The length of the filter along the lines; by default six line spacings. Longer keeps more geology."
    ) with
    {
        Unit = "m",
        Minimum = 1,
        Maximum = 1e6,
    };
    private static readonly Option<double?> Across = Option.Number(
        "across",
        "Wavelengths across the lines that are shorter than this count as stripes; by default four line spacings."
    ) with
    {
        Unit = "m",
        Minimum = 1,
        Maximum = 1e6,
    };
    private static readonly Option<double?> Limit = Option.Number(
        "limit",
        "The largest correction, in the field's unit or in decades. By default one decade, and no limit on a linear scale."
    ) with
    {
        Minimum = 0,
    };
    private static readonly Option<string> OverLimit = Option.Choice(
        "over-limit",
        "Cut a larger stripe to the limit, or take it for geology and leave it.",
        "clip",
        "zero"
    ) with
    {
        Advanced = true,
    };
    private static readonly Option<string?> Protect = Option.OptionalLayer(
        "protect",
        "Polygons around real geology that runs along the lines. Nothing inside them changes.",
        LayerShape.Polygons
    );

    public override void Run(ToolContext context)
    {
        InputLayer layer = MapPlan.Input(context, Input);
        if (context.Get(Field).Length == 0 && layer.Array(ColumnNames.Conductivity).Length == 0)
            throw new InputException($"microlevel needs --field, since '{layer.Name}' holds no models.");
        Fields fields = new(context, layer, context.Get(Field) is [] ? [ColumnNames.Conductivity] : null);
        IPreparedGeometry? area = context.Inputs.Area(Protect, layer.Crs) is { } polygons
            ? PreparedGeometryFactory.Prepare(polygons)
            : null;
        GridGeometry.RefuseStrays(fields.Points);
        MicroLevelling levelling = new(
            fields.Points,
            FlightLine.Find(fields.Points, fields.Lines),
            new(context.Get(Along), context.Get(Across), context.Get(OverLimit) == "zero"),
            area is null
                ? null
                : [.. Enumerable.Range(0, fields.Points.Count).Select(i => area.Intersects(fields.Points.PointAt(i)))]
        );
        context.Note(
            $"{levelling.TraverseCount:N0} lines run at {levelling.Azimuth:F0}°, {levelling.Spacing:F0} m apart. Filters: {levelling.AlongLength:F0} m along, {levelling.AcrossCutoff:F0} m across."
        );
        double[][] corrections = levelling.Corrections(
            fields.Values,
            [
                .. fields.Columns.Select(
                    (_, f) => context.Get(Limit) ?? (fields.IsLogarithmic(f) ? 1 : double.PositiveInfinity)
                ),
            ],
            context.Begin("Levelling")
        );
        Write(context, layer, fields, corrections);
        double rms = Math.Sqrt(corrections.Average(field => field.Average(value => value * value)));
        context.Note(
            $"The corrections have an rms of {rms:G3} {(fields.IsLogarithmic(0) ? "decades" : fields.Columns[0].Unit)}".TrimEnd()
                + "."
        );
        (context.Summary["line_spacing"], context.Summary["azimuth"], context.Summary["correction_rms"]) = (
            levelling.Spacing,
            levelling.Azimuth,
            rms
        );
    }

    private static void Write(ToolContext context, InputLayer layer, Fields fields, double[][] corrections)
    {
        // A second pass adds to the first one's corrections.
        Column[] added =
        [
            .. fields.Columns.Select(
                (column, f) =>
                    ColumnNames.Real(
                        LayerNames.Shortened(Prefix + column.Name),
                        fields.IsLogarithmic(f) ? "decades" : column.Unit
                    )
            ),
        ];
        List<Column> columns =
        [
            .. layer.Info.Columns.Select(
                (column, c) => fields.Indices.Contains(c) ? column with { Type = ColumnType.Real } : column
            ),
            .. added.Where(column => layer.Info.IndexOf(column.Name) < 0),
        ];
        LayerInfo output = layer.Copy(context.Get(Output)) with { Columns = columns };
        ILayerWriter writer = context.Outputs.Create(
            output.Kind == ModelLayer.Kind
                ? output
                : output with
                {
                    Style = LayerStyles.ByValue(
                        fields.Columns[0],
                        fields.Values[0].Select(value => fields.Restore(0, value)),
                        logarithmic: fields.IsLogarithmic(0)
                    ),
                }
        );
        int[] places = [.. added.Select(column => output.IndexOf(column.Name))];
        Work work = context.Begin("Writing");
        Value[] row = new Value[columns.Count];
        int point = 0;
        foreach (Feature feature in layer.Read())
        {
            Array.Clear(row);
            feature.Values.CopyTo(row, 0);
            for (int f = 0; feature.Geometry is not null && f < places.Length; f++)
            {
                if (double.IsFinite(fields.Values[f][point]) && corrections[f][point] is var correction)
                {
                    (row[fields.Indices[f]], row[places[f]]) = (
                        correction == 0
                            ? row[fields.Indices[f]].Number
                            : fields.Restore(f, fields.Values[f][point] - correction),
                        correction + (row[places[f]].IsNull ? 0 : row[places[f]].Number)
                    );
                }
            }
            writer.Add(InputLayer.Position(feature), row);
            if (feature.Geometry is not null && ++point % 4096 == 0)
                work.Progress!((double)point / fields.Points.Count);
        }
    }
}
