using System.Runtime.InteropServices;
using GisAem.FileFormats;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Import;

/// <summary>Reads collars and intervals, keeps what is sound, and lists the rest.</summary>
internal sealed class BoreholeImport(
    ToolContext context,
    BoreholeTables tables,
    CoordinateSystem crs,
    Func<double, double, bool> inArea
)
{
    // Metres.
    private const double SameSite = 100;

    // What the quality rating needs. The rest of Jupiter's sixty columns would only fill the memory.
    private static readonly string[] JupiterColumns =
    [
        "purpose",
        "use",
        "locatmetho",
        "locatquali",
        "elevametho",
        "elevaquali",
        "driller",
        "drilendate",
        "numofsampl",
        "location",
    ];

    private readonly Dictionary<string, Bore?> _bores = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _words = [];
    private readonly List<(string File, long Line, string? Bore, string Reason)> _skipped = [];
    private readonly HashSet<long> _namesakes = [];
    private Column[] _collarColumns = [],
        _intervalColumns = [];

    public Bore[] Bores { get; private set; } = [];

    public void Read()
    {
        ReadCollars(tables.Collars);
        Bores = [.. _bores.Values.OfType<Bore>()];
        if (Bores.Length == 0)
        {
            throw new InputException(
                $"None of the {_bores.Count:N0} bores has a position inside the area{(_skipped.Count > 0 ? $"; the first has {_skipped[0].Reason}" : "")}. Check --crs, --mask and --extent."
            );
        }
        FileImport.CheckArea(context, crs, [.. Bores.Take(100).Select(bore => new Point(bore.X, bore.Y))]);
        if (tables.Intervals is { } intervals)
            ReadIntervals(intervals);
        if (
            tables.Methods is { } methods
            && methods.Field(BoreholeTables.JupiterKey) is { } key
            && methods.Field("METHOD") is { } method
        )
        {
            foreach (SourceRow row in methods.Rows([key.Columns[0], method.Columns[0]]))
            {
                _bores
                    .GetValueOrDefault(BoreholeLayer.Key(row.Values[key.Columns[0]].Text) ?? "")
                    ?.Method ??= Shared(row.Values[method.Columns[0]].Text);
            }
        }
    }

    public void Write(string output)
    {
        context.Begin("Writing");
        Lithology lithology = new(Bores.SelectMany(bore => bore.Parts).Select(part => part.Code));
        Sheet<Bore> collars = new Sheet<Bore>()
            .Text(BoreholeLayer.Id, bore => bore.Id)
            .Real(ColumnNames.Elevation, "m", bore => bore.Elevation)
            .Text("elevation_source", bore => double.IsNaN(bore.Elevation) ? null : bore.ElevationSource)
            .Real("depth", "m", bore =>
                double.IsFinite(bore.Depth) || bore.Parts.Count == 0 ? bore.Depth : bore.Parts[^1].Bottom
            )
            .Whole("intervals", bore => bore.Parts.Count)
            .Text("main_lithology", bore =>
                Word(
                    bore.Parts.GroupBy(part => lithology.GroupOf(part.Code))
                        .MaxBy(group => group.Sum(part => part.Bottom - part.Top))
                        ?.Key
                        ?? LithologyGroup.Undescribed
                )
            );
        (tables.Methods is null ? collars : collars.Text("method", bore => bore.Method))
            .Carry(_collarColumns, bore => bore.Carried)
            .Write(
                context,
                Parts.Of(output, null, LayerShape.Points, BoreholeLayer.Kind, crs) with
                {
                    Style = LithologyStyles.Collars("main_lithology"),
                },
                Bores,
                bore => new Point(bore.X, bore.Y)
            );
        new Sheet<(Bore Bore, Part Part)>()
            .Text(BoreholeLayer.Id, row => row.Bore.Id)
            .Real(BoreholeLayer.Top, "m", row => row.Part.Top)
            .Real(BoreholeLayer.Bottom, "m", row => row.Part.Bottom)
            .Text(BoreholeLayer.Code, row => row.Part.Code)
            .Text("category", row => Word(lithology.GroupOf(row.Part.Code)))
            .Text("colour", row => Hexes[(int)lithology.GroupOf(row.Part.Code)])
            .Text(BoreholeTables.Description, row => row.Part.Description)
            .Carry(_intervalColumns, row => row.Part.Carried)
            .Write(
                context,
                Parts.Of(output, BoreholeLayer.LithologyKind, LayerShape.Table, BoreholeLayer.LithologyKind) with
                {
                    Style = LithologyStyles.Table("category"),
                },
                Bores.SelectMany(bore => bore.Parts.Select(part => (bore, part)))
            );
        (context.Summary["boreholes"], context.Summary["intervals"], context.Summary["skipped"]) = (
            Bores.Length,
            Bores.Sum(bore => bore.Parts.Count),
            _skipped.Count
        );
        if (_skipped.Count == 0)
            return;
        new Sheet<(string File, long Line, string? Bore, string Reason)>()
            .Text("file", row => row.File)
            .Whole("line", row => row.Line)
            .Text(BoreholeLayer.Id, row => row.Bore)
            .Text("reason", row => row.Reason)
            .Write(context, Parts.Of(output, "skipped", LayerShape.Table, "skipped"), _skipped);
        context.Warn(
            $"Left out, and listed in '{output}_skipped': {string.Join("; ", _skipped.CountBy(row => row.Reason).Select(reason => $"{reason.Key} ({reason.Value:N0})"))}."
        );
    }

    private static string[] Hexes { get; } =
    [.. Enum.GetValues<LithologyGroup>().Select(group => LithologyStyles.ColourOf(group).Hex)];

    private static string[] Words { get; } = [.. Enum.GetValues<LithologyGroup>().Select(Reference.Word)];

    private static string Word(LithologyGroup group) => Words[(int)group];

    private string? Shared(string? text) =>
        text is null ? null : CollectionsMarshal.GetValueRefOrAddDefault(_words, text, out _) ??= text;

    private void Skip(SourceTable table, long line, string? bore, string reason) =>
        _skipped.Add((Shared(Path.GetFileName(table.Path))!, line, bore, reason));

    private Func<SourceRow, double> Metres(RoleMap roles, string role) =>
        roles.One(role) is { } source && FileImport.MetresPerUnit(context, roles.Table, source) is var unit
            ? row => unit * source.Number(roles.Table, row)
            : _ => double.NaN;

    private void ReadCollars(RoleMap roles)
    {
        SourceTable table = roles.Table;
        int id = roles.Require(BoreholeLayer.Id, "the bore's name").Columns[0],
            reported = tables.IsJupiter ? table.Field("ELEVATION")?.Columns[0] ?? -1 : -1;
        Source east = roles.Require(FileImport.Easting, "an easting"),
            north = roles.Require(FileImport.Northing, "a northing");
        JupiterPositions? jupiter =
            tables.IsJupiter && east.Proposed && Spelling.Plain(east.Name) != "easting"
                ? new(context, table, crs)
                : null;
        Func<SourceRow, double> elevation = Metres(roles, ColumnNames.Elevation),
            depth = Metres(roles, BoreholeTables.Depth);
        int[] carried = tables.IsFlat
            ? []
            :
            [
                .. roles
                    .Rest()
                    .Where(c => !tables.IsJupiter || JupiterColumns.Contains(Spelling.Plain(table.Columns[c].Name))),
            ];
        _collarColumns =
        [
            .. carried.Select(c =>
                tables.IsJupiter
                    ? table.Columns[c] with
                    {
                        Name = Spelling.Plain(table.Columns[c].Name),
                    }
                    : table.Columns[c]
            ),
        ];
        int dip = table.Field("dip", "inclination")?.Columns[0] ?? -1,
            inclined = 0;
        context.Note($"Collars: {string.Join(" ", roles.Assignments)}");
        foreach (SourceRow row in table.Rows([id]))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            string? name = BoreholeLayer.Key(row.Values[id].Text);
            if (name is null || _bores.ContainsKey(name))
            {
                if (!tables.IsFlat)
                {
                    Skip(table, row.Line, name, name is null ? "no name" : "a second collar of the same name");
                }
                else if (
                    jupiter is null
                    && _bores.GetValueOrDefault(name ?? "") is { } first
                    && double.Hypot(east.Number(table, row) - first.X, north.Number(table, row) - first.Y)
                        > (crs.IsGeographic ? SameSite / 1e5 : SameSite)
                )
                {
                    _namesakes.Add(row.Line);
                }
                continue;
            }
            double x = east.Number(table, row),
                y = north.Number(table, row),
                ground = elevation(row);
            string? fault =
                jupiter is not null ? jupiter.Find(row, out x, out y)
                : double.IsFinite(x + y) && (x, y) != (0, 0) ? null
                : "no coordinates";
            if (fault is not null)
                Skip(table, row.Line, name, fault);
            _bores[name] =
                fault is not null || !inArea(x, y)
                    ? null
                    : new(
                        name,
                        x,
                        y,
                        depth(row),
                        Array.ConvertAll(carried, c =>
                            row.Values[c].Type == ColumnType.Text ? Shared(row.Values[c].Text) : row.Values[c]
                        )
                    )
                    {
                        Elevation = (double.IsNaN(ground) && reported >= 0 ? table.Number(row, reported) : ground)
                            is not (-999 or -9999)
                                and var level
                            ? level
                            : double.NaN,
                    };
            inclined += dip >= 0 && Math.Abs(row.Values[dip].Number) is > 10 and < 80 ? 1 : 0;
        }
        if (inclined > 0)
        {
            context.Warn(
                $"{inclined:N0} bores are inclined, going by {table.Columns[dip].Name}. They are taken to be vertical, so their intervals lie too deep."
            );
        }
    }

    private void ReadIntervals(RoleMap roles)
    {
        SourceTable table = roles.Table;
        int id = roles.Require(BoreholeLayer.Id, "the bore's name").Columns[0],
            description = roles.One(BoreholeTables.Description)?.Columns[0] ?? -1;
        int code = roles.One(BoreholeLayer.Code)?.Columns[0]
            ?? (description >= 0 ? description : throw roles.Missing(BoreholeLayer.Code, "the lithology"));
        int[] codes =

            [
                code,
                .. tables.IsJupiter
                    ? ((string[])["ROCKTYPE", "DRILLROCKT"]).SelectMany(name => table.Field(name)?.Columns ?? [])
                    : [],
            ],
            carried = tables.IsJupiter ? [] : roles.Rest();
        Func<SourceRow, double> top = Metres(roles, BoreholeLayer.Top),
            bottom = Metres(roles, BoreholeLayer.Bottom);
        _intervalColumns = [.. carried.Select(c => table.Columns[c])];
        if (!tables.IsFlat)
            context.Note($"Intervals: {string.Join(" ", roles.Assignments)}");
        Work work = context.Begin("Reading intervals");
        foreach (SourceRow row in table.Rows([id, .. codes]))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            string? name = BoreholeLayer.Key(row.Values[id].Text);
            Part part = new(top(row), bottom(row), null, null, [], row.Line);
            if (!_bores.TryGetValue(name ?? "", out Bore? bore))
            {
                Skip(table, row.Line, name, "an interval with no collar");
            }
            else if (_namesakes.Contains(row.Line))
            {
                Skip(table, row.Line, name, "an interval far from the first of its bore's name");
            }
            else if (bore is not null && !(part.Bottom > part.Top && part.Top >= 0))
            {
                Skip(
                    table,
                    row.Line,
                    name,
                    double.IsNaN(part.Top + part.Bottom) ? "an interval with no depths"
                        : part.Top < 0 ? "an interval above the ground"
                        : "an interval whose bottom is not below its top"
                );
            }
            else
            {
                bore?.Parts.Add(
                    part with
                    {
                        Code = Shared(codes.Select(c => row.Values[c].Text).FirstOrDefault(text => text is not null)),
                        Description = description < 0 ? null : Shared(row.Values[description].Text),
                        Carried = carried.Length == 0 ? [] : Array.ConvertAll(carried, c => row.Values[c]),
                    }
                );
            }
            if (row.Line % 8192 == 0)
                work.Progress!(table.ShareAt(row.Line));
        }
        foreach (Bore bore in Bores)
            RemoveOverlaps(table, bore);
    }

    private void RemoveOverlaps(SourceTable table, Bore bore)
    {
        Part[] sorted = [.. bore.Parts.OrderBy(part => part.Top)];
        bore.Parts.Clear();
        double reached = 0;
        foreach (Part part in sorted)
        {
            if (part.Top < reached - 1e-6)
            {
                Skip(
                    table,
                    part.Line,
                    bore.Id,
                    part.Bottom > reached
                        ? "the part of an interval that overlaps the one above"
                        : "an interval that overlaps another entirely"
                );
            }
            if (part.Bottom > reached)
                bore.Parts.Add(part with { Top = Math.Max(part.Top, reached) });
            reached = Math.Max(reached, part.Bottom);
        }
    }

    internal readonly record struct Part(
        double Top,
        double Bottom,
        string? Code,
        string? Description,
        Value[] Carried,
        long Line
    );

    internal sealed record Bore(string Id, double X, double Y, double Depth, Value[] Carried)
    {
        public double Elevation { get; set; }

        public string ElevationSource { get; set; } = "file";

        public string? Method { get; set; }

        public List<Part> Parts { get; } = [];
    }
}
