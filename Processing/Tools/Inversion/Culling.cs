using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Sets soundings aside before they are inverted. They stay in the output, with the reason as their status.</summary>
internal sealed class Culling
{
    private static readonly Option<double?> Height = Option.Number(
        "max-height",
        "Set aside soundings flown higher than this."
    ) with
    {
        Unit = "m",
        Minimum = 0,
        Advanced = true,
    };
    private static readonly Option<string[]> Above = Option.Texts(
        "cull-above",
        "Set aside soundings where a column, such as a power-line monitor, is larger than a limit: powerline=5. Repeat it for several."
    ) with
    {
        Advanced = true,
    };
    private static readonly Option<string?> Near = Option.OptionalLayer(
        "cull-near",
        "Roads, cables, fences or buildings, near which soundings are set aside.",
        null
    ) with
    {
        Advanced = true,
    };
    private static readonly Option<double> Distance = Option.Number("cull-distance", "How near.", 100) with
    {
        Unit = "m",
        Minimum = 0,
        Advanced = true,
    };

    private readonly List<(Func<Feature, bool> Applies, string Reason)> _rules = [];

    public Culling(ToolContext context, InputLayer survey)
    {
        if (context.Get(Height) is { } highest && survey.Column("tx_height") is var height)
            _rules.Add((row => row.Values[height].Number > highest, $"culled: higher than {highest:G6} m"));
        foreach (var (name, text) in context.Get(Above).Select(text => Option.Assignment(Above, text, "COLUMN=LIMIT")))
        {
            var (column, limit) = (survey.Column(name), Option.ToNumber(Above, text));
            _rules.Add((row => Math.Abs(row.Values[column].Number) > limit, $"culled: {name} above {limit:G6}"));
        }
        if (context.Get(Near) is not { } source)
            return;
        InputLayer layer = context.Inputs.Layer(Near, source, survey.InMetres().Crs);
        Geometry[] shapes = [.. layer.Read([]).Select(row => row.Geometry).OfType<Geometry>()];
        IndexedFacetDistance edges = new(
            shapes.Length > 0 ? GeometryFactory.Default.BuildGeometry(shapes) : throw layer.Empty()
        );
        var areas = shapes.Where(shape => shape.Dimension == Dimension.Surface).ToArray() is { Length: > 0 } polygons
            ? NetTopologySuite.Geometries.Prepared.PreparedGeometryFactory.Prepare(
                NetTopologySuite.Operation.OverlayNG.OverlayNGRobust.Union(polygons)
            )
            : null;
        _rules.Add(
            (
                row =>
                    InputLayer.Position(row) is { } at
                    && (edges.IsWithinDistance(at, context.Get(Distance)) || areas?.Intersects(at) == true),
                $"culled: within {context.Get(Distance):G6} m of {layer.Name}"
            )
        );
    }

    public static Parameter[] Options => [Height, Above, Near, Distance];

    public string? ReasonFor(Feature row)
    {
        foreach (var (applies, reason) in _rules)
        {
            if (applies(row))
                return reason;
        }
        return null;
    }
}
