using GisAem.FileFormats;
using GisAem.FileFormats.Detection;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Import;

internal sealed class ImportLogsTool()
    : Tool(
        "import-logs",
        "Import conductivity logs",
        ToolGroup.Import,
        "Reads induction or resistivity logs from LAS 1.2, 2.0 and 3.0 or from text, as conductivity in S/m. A collar comes from the file's header or from a layer of bores.",
        [
            Common.Workspace,
            Files,
            FileImport.Crs,
            Bores,
            LogFile.Columns,
            Output,
            CutTop,
            CutBelow,
            LogFile.Unit,
            Shift,
            .. FileImport.ReadingOptions,
        ]
    )
{
    private static readonly Option<string[]> Files = Option.Files("The logs, or a folder of them.");
    private static readonly Option<string?> Bores = Option.OptionalLayer(
        "boreholes",
        "Bores with a borehole_id, for logs whose files give no collar."
    );
    private static readonly Option<string> Output = Option.Output(
        "The collars to write. The readings go to the same name with _samples.",
        "logs"
    );
    private static readonly Option<double> CutTop = Option.Number(
        "cut-top",
        "Leave out readings above this depth, where fittings disturb them.",
        0
    ) with
    {
        Unit = "m",
        Minimum = 0,
    };
    private static readonly Option<string[]> CutBelow = Option.Texts(
        "cut-below",
        "Leave out readings below a depth in metres: BORE=DEPTH for one bore, or DEPTH for all. Repeat it for several."
    );
    private static readonly Option<double> Shift = Option.Number(
        "depth-shift",
        "Added to every depth, to refer it to the ground.",
        0
    ) with
    {
        Unit = "m",
        Advanced = true,
    };

    public override void Run(ToolContext context)
    {
        SourceTable[] tables =
        [
            .. context
                .Get(Files)
                .SelectMany(path => NamedTable.In(path, FileImport.Options(context)))
                .Select(table => table.Open()),
        ];
        RawLog[] logs = [.. tables.SelectMany(table => new LogFile(context, table).Read())];
        if (logs.Length == 0)
            throw new InputException($"There are no logs in '{context.Get(Files)[0]}'.");
        CoordinateSystem? crs = logs.Any(log => double.IsFinite(log.Easting))
            ? FileImport.SystemOf(context, tables[0])
            : context.Get(FileImport.Crs);
        if (context.Get(Bores) is { } source)
            logs = WithCollars(logs, context.Inputs.Layer(Bores, source, crs), out crs);
        if (
            logs.GroupBy(log => log.Id, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is
            { } twins
        )
        {
            throw new InputException(
                $"The bore '{twins.Key}' is in both {string.Join(" and ", twins.Take(2).Select(log => $"'{log.File}'"))}. Import one log of each bore at a time."
            );
        }

        Func<string, double> bottom = Bottoms(context, logs);
        var cut = logs.Select(log =>
                log.Readings.Select(reading => (Depth: reading.Depth + context.Get(Shift), reading.Value))
                    .Where(reading => reading.Depth >= context.Get(CutTop) && reading.Depth <= bottom(log.Id))
                    .ToArray()
            )
            .Zip(logs, (readings, log) =>
                new Kept(
                    log,
                    [.. readings.Where(reading => reading.Value > 0).OrderBy(reading => reading.Depth)],
                    readings.Count(reading => reading.Value <= 0)
                )
            )
            .ToArray();
        Write(context, cut, crs);
        (context.Summary["logs"], context.Summary["samples"], context.Summary["dropped"]) = (
            logs.Length,
            cut.Sum(log => log.Readings.Length),
            cut.Sum(log => log.Dropped)
        );
        context.Note($"Curves: {string.Join(", ", logs.Select(log => log.Curve ?? "none").Distinct())}.");
        if (cut.Sum(log => log.Dropped) is > 0 and var dropped)
            context.Note($"{dropped:N0} readings were not above zero, and were dropped.");
        foreach (var fault in cut.Where(log => log.Status != "ok").GroupBy(log => log.Status))
        {
            context.Warn(
                $"{Spelling.Some(fault.Select(log => log.Raw.Id), 5)}: {fault.Key}. {(fault.Key == "no collar" ? "Give --boreholes; or, if the header has a latitude and longitude, their system as --crs, such as EPSG:4326." : "Name the curve with --column conductivity=NAME, and check the cuts.")}"
            );
        }
        if (
            crs is not null
            && logs.Where(log => double.IsFinite(log.Easting + log.Northing))
                .Select(log => new Point(log.Easting, log.Northing))
                .ToArray()
                is { Length: > 0 } collars
        )
        {
            FileImport.CheckArea(context, crs, collars);
        }
    }

    private static RawLog[] WithCollars(RawLog[] logs, InputLayer bores, out CoordinateSystem? crs)
    {
        crs = bores.Crs;
        var collars = bores
            .Read([bores.Column(BoreholeLayer.Id), bores.Info.IndexOf(ColumnNames.Elevation)])
            .Where(row => row.Geometry is not null)
            .ToLookup(row => BoreholeLayer.Key(row.Values[0].Text), StringComparer.OrdinalIgnoreCase);
        return
        [
            .. logs.Select(log =>
                double.IsNaN(log.Easting + log.Northing) && collars[log.Id].FirstOrDefault() is { } row
                    ? log with
                    {
                        Easting = InputLayer.Position(row)!.X,
                        Northing = InputLayer.Position(row)!.Y,
                        Elevation = double.IsNaN(log.Elevation) ? row.Values[1].Number : log.Elevation,
                    }
                    : log
            ),
        ];
    }

    private static Func<string, double> Bottoms(ToolContext context, RawLog[] logs)
    {
        Dictionary<string, double> depths = new(StringComparer.OrdinalIgnoreCase);
        foreach (string text in context.Get(CutBelow))
        {
            int split = text.LastIndexOf('=');
            string bore = split < 0 ? "" : BoreholeLayer.Key(text[..split])!;
            depths[bore] =
                split < 0 || logs.Any(log => log.Id.Equals(bore, StringComparison.OrdinalIgnoreCase))
                    ? Option.ToNumber(CutBelow, text[(split + 1)..])
                    : throw new InputException(
                        $"--cut-below: there is no log of '{bore}'. {Spelling.Hint(bore, logs.Select(log => log.Id))}"
                    );
        }
        return bore => depths.GetValueOrDefault(bore, depths.GetValueOrDefault("", double.PositiveInfinity));
    }

    private static void Write(ToolContext context, Kept[] logs, CoordinateSystem? crs)
    {
        string output = context.Get(Output);
        new Sheet<Kept>()
            .Text(BoreholeLayer.Id, log => log.Raw.Id)
            .Real(ColumnNames.Elevation, "m", log => log.Raw.Elevation)
            .Text(ColumnNames.Status, log => log.Status)
            .Real(BoreholeLayer.Top, "m", log => log.Readings is [var first, ..] ? first.Depth : double.NaN)
            .Real(BoreholeLayer.Bottom, "m", log => log.Readings is [.., var last] ? last.Depth : double.NaN)
            .Whole("samples", log => log.Readings.Length)
            .Whole("dropped", log => log.Dropped)
            .Text("curve", log => log.Raw.Curve)
            .Text("file", log => log.Raw.File)
            .Write(
                context,
                Parts.Of(output, null, LayerShape.Points, BoreholeLayer.LogsKind, crs) with
                {
                    Style = Qml.Labelled(LayerStyles.Points, BoreholeLayer.Id),
                },
                logs,
                log => log.Collar
            );
        new Sheet<(string Id, double Depth, double Value)>()
            .Text(BoreholeLayer.Id, sample => sample.Id)
            .Real("depth", "m", sample => sample.Depth)
            .Real("conductivity", "S/m", sample => sample.Value)
            .Write(
                context,
                Parts.Of(output, BoreholeLayer.SamplesKind, LayerShape.Table, BoreholeLayer.SamplesKind),
                logs.SelectMany(log => log.Readings.Select(reading => (log.Raw.Id, reading.Depth, reading.Value)))
            );
    }

    private sealed record Kept(RawLog Raw, (double Depth, double Value)[] Readings, int Dropped)
    {
        public Point? Collar => double.IsFinite(Raw.Easting + Raw.Northing) ? new(Raw.Easting, Raw.Northing) : null;

        public string Status =>
            Raw.Curve is null ? "no conductivity or resistivity curve"
            : Readings.Length == 0 ? "no usable samples"
            : Collar is null ? "no collar"
            : "ok";
    }
}
