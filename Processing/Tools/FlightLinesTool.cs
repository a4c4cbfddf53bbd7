using GisAem.GeoEngine.Gridding;
using GisAem.Processing.Layers;
using GisAem.Processing.Mapping;
using GisAem.Processing.Styling;

namespace GisAem.Processing.Tools;

internal sealed class FlightLinesTool()
    : Tool(
        "flight-lines",
        "Flight lines",
        ToolGroup.Maps,
        "Joins the soundings of each line into a line on the map. A line with gaps gets a row for each stretch.",
        Common.Workspace,
        Input,
        Output,
        MapPlan.Crs,
        Common.Where,
        Common.Mask
    )
{
    private static readonly Option<string> Input = Option.Layer("input", "A survey, or models.");
    private static readonly Option<string> Output = Option.Output("The lines to write.", "flight_lines");

    public override void Run(ToolContext context)
    {
        InputLayer layer = MapPlan.Input(context, Input);
        var (points, lines) = layer.ReadLines();
        LayerInfo output = Parts
            .Of(context.Get(Output), null, LayerShape.Lines, "flight-lines", layer.Crs)
            .With(QgisProject.OverlayProperty, "yes") with
        {
            Style = LayerStyles.FlightLines,
        };
        new Sheet<FlightLine>()
            .Text(ColumnNames.Line, line => line.Name)
            .Whole("soundings", line => line.Indices.Length)
            .Real("length", "m", line => line.Length)
            .Write(context, output, lines.SelectMany(line => line.Stretches()).Where(line => line.Length > 0), line =>
                NetTopologySuite.Simplify.DouglasPeuckerSimplifier.Simplify(
                    Parts.Line(line.Indices.Select(i => (points.Eastings[i], points.Northings[i]))),
                    0.5
                )
            );
    }
}
