using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Maps;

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
