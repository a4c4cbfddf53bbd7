using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Boreholes;

internal sealed class NearestFidTool()
    : Tool(
        "nearest-fid",
        "Join to the nearest sounding",
        ToolGroup.Boreholes,
        "Gives each point its nearest sounding's line, fiducial, distance and model. For bores with lithology it also finds the resistivity in each interval, and its statistics by lithology.",
        Common.Workspace,
        Input,
        Soundings,
        Output,
        Radius,
        Neighbours,
        MapPlan.Crs,
        Common.Where,
        Common.Mask
    )
{
    private static readonly Option<string> Input = Option.Layer("input", "The points, such as bores.");
    private static readonly Option<string> Soundings = Option.Layer("soundings", "Models, or a survey.");
    private static readonly Option<string> Output = Option.Output(
        "The points to write. Lithology adds the tables _intervals and _statistics.",
        "nearest"
    );
    private static readonly Option<double?> Radius = Option.Number(
        "radius",
        "A point with no sounding this near stays, with nulls. By default there is no limit."
    ) with
    {
        Unit = "m",
        Minimum = 0,
    };
    private static readonly Option<int> Neighbours = Option.Integer(
        "neighbours",
        "How many soundings to join to each point, a row for each.",
        1
    ) with
    {
        Minimum = 1,
        Maximum = 1000,
    };

    public override void Run(ToolContext context)
    {
        InputLayer soundings = context.Inputs.Layer(Soundings, context.Get(Soundings));
        CoordinateSystem? crs = context.Get(MapPlan.Crs)
            ?? (soundings.Crs is { IsMetric: true } ? soundings.Crs : null);
        InputLayer input = context.Inputs.Main(Input, crs);
        soundings = (soundings with { Crs = input.Crs }).InMetres();
        PointIndex index = new(soundings.ReadPoints([], _ => { }));
        Feature[] points = [.. input.Read()];
        var found = new Neighbour[points.Length][];
        context
            .Begin("Searching")
            .For(
                points.Length,
                () => new Neighbour[context.Get(Neighbours)],
                (i, buffer) =>
                    found[i] = InputLayer.Position(points[i]) is { } at
                        ? buffer[..index.Nearest(at.X, at.Y, context.Get(Radius) ?? double.PositiveInfinity, buffer)]
                        : []
            );

        int[] scalars =
        [
            .. (
                (string[])
                    [
                        ColumnNames.Line,
                        ColumnNames.Fiducial,
                        ColumnNames.Elevation,
                        ColumnNames.DepthOfInvestigation,
                        ColumnNames.Misfit,
                    ]
            ).Select(soundings.Info.IndexOf),
        ];
        var (conductivities, thicknesses) =
            soundings.Array(ColumnNames.Conductivity).Length > 0 ? ModelLayer.FindEarth(soundings) : ([], []);
        int[] model = [.. conductivities, .. thicknesses, .. soundings.Array(ColumnNames.ConductivityDeviation)];
        var joined = soundings.ReadAt(
            [.. found.SelectMany(near => near).Select(near => near.Index)],
            [.. scalars, .. model]
        );
        Value Cell(Neighbour? near, int place) => near is { Index: var i } ? joined[i].Values[place] : Value.Null;

        Column distance = ColumnNames.Real("distance", "m");
        var sheet = new Sheet<(Feature Point, Neighbour? Near, int Rank)>()
            .Text(ColumnNames.Line, row => Cell(row.Near, 0).Text)
            .Real(ColumnNames.Fiducial, null, row => Cell(row.Near, 1).Number)
            .Add(distance, row => row.Near?.Distance ?? double.NaN)
            .Whole("rank", row => row.Near is null ? null : row.Rank)
            .Whole("sounding_fid", row => row.Near is { Index: var i } ? joined[i].Fid : null)
            .Text(ColumnNames.Status, row => row.Near is not null ? "ok"
                : row.Point.Geometry is null ? "no position"
                : "no sounding in reach")
            .Real("sounding_elevation", "m", row => Cell(row.Near, 2).Number)
            .Real(ColumnNames.DepthOfInvestigation, "m", row => Cell(row.Near, 3).Number)
            .Real(ColumnNames.Misfit, null, row => Cell(row.Near, 4).Number);
        foreach (var (place, column) in model.Index())
            sheet.Add(soundings.Info.Columns[column], row => Cell(row.Near, scalars.Length + place));
        string style = LayerStyles.ByValue(
            distance,
            found.Where(near => near.Length > 0).Select(near => near[0].Distance),
            Ramp.Magma
        );
        context.Begin("Writing");
        sheet
            .Carry(input.Info.Columns, row => row.Point.Values)
            .Write(
                context,
                Parts.Of(context.Get(Output), null, LayerShape.Points, "nearest", input.Crs) with
                {
                    Style = style,
                },
                points.SelectMany(
                    (point, i) =>
                        found[i]
                            .Select((near, rank) => (point, (Neighbour?)near, rank + 1))
                            .DefaultIfEmpty((point, null, 0))
                ),
                row => InputLayer.Position(row.Point)
            );

        int lost = found.Count(near => near.Length == 0);
        (context.Summary["points"], context.Summary["joined"]) = (points.Length, points.Length - lost);
        if (lost > 0)
        {
            context.Warn(
                $"{lost:N0} of {points.Length:N0} points have no sounding in reach. They stay, with the reason in their status."
            );
        }
        if (
            conductivities.Length > 0
            && input.Info.IndexOf(BoreholeLayer.Id) is >= 0 and var id
            && BoreholeLayer.TableOf(input, BoreholeLayer.LithologyKind) is { } table
        )
        {
            LithologyResistivity.Write(
                context,
                context.Get(Output),
                BoreholeLayer.Intervals(table),
                points
                    .Zip(found)
                    .Where(bore => bore.Second.Length > 0)
                    .Select(bore =>
                        (
                            bore.First.Values[id].ToString(),
                            bore.Second[0].Distance,
                            ModelLayer.ToEarth(
                                joined[bore.Second[0].Index].Values.AsSpan(scalars.Length),
                                conductivities.Length
                            ),
                            Cell(bore.Second[0], 3).Number
                        )
                    )
            );
        }
    }
}
