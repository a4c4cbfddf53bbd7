using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace GisAem.Processing.Tools.Maps;

/// <summary>Joins the soundings of each line into a line on the map.</summary>
internal sealed class FlightLinesTool : Tool<FlightLinesTool.Settings>
{
    // Metres. A sounding that lies nearer than this to the line through its neighbours is no corner.
    private const double Tolerance = 0.5;

    private static readonly Option<LayerSource> Input = Option.Layer("input", "A survey, or models.");
    private static readonly Option<string> Output = Option.Output("The lines to write.", "flight_lines");

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "flight-lines",
            Title = "Flight lines",
            Group = ToolGroup.Maps,
            Help =
                "Joins the soundings of each line into a line on the map. "
                + "A line with gaps gets a row for each stretch.",
            Options = [CommonOptions.Workspace, Input, Output, MapOptions.Crs, CommonOptions.Where, CommonOptions.Mask],
        };

    protected override Settings Bind(Arguments arguments) =>
        new(MapOptions.BindInput(arguments, Input), arguments.Get(Output));

    protected override void Run(Settings settings, ToolContext context)
    {
        InputLayer layer = context.Inputs.Main(settings.Input).InMetres();
        var (points, lines) = layer.ReadLines();
        IEnumerable<FlightLine> stretches = lines
            .SelectMany(line => line.Stretches())
            .Where(stretch => stretch.Length > 0);

        Sheet<FlightLine> sheet = new() { Geometry = stretch => Trace(stretch, points) };
        sheet.Add(SoundingColumns.Line, stretch => stretch.Name);
        sheet.Add(MapColumns.Soundings, stretch => stretch.Indices.Length);
        sheet.Add(MapColumns.Length, stretch => stretch.Length);
        LayerInfo output = LayerKind.FlightLines.Main(settings.Output, layer.Crs).With(LayerProperty.Overlay, "yes");
        sheet.Write(context.Outputs, output with { Style = LayerStyles.FlightLines }, stretches);
    }

    private static Geometry Trace(FlightLine stretch, PointSet points)
    {
        LineString flown = Shapes.Line(stretch.Indices.Select(i => (points.Eastings[i], points.Northings[i])));
        return DouglasPeuckerSimplifier.Simplify(flown, Tolerance);
    }

    internal sealed record Settings(InputSettings Input, string Output);
}
