using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.FileFormats;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Import;

/// <summary>What every import of located rows shares: opening files, position, line and fiducial, and keeping the other columns.</summary>
internal static partial class FileImport
{
    public const string Easting = "easting",
        Northing = "northing";

    public static readonly Option<CoordinateSystem?> Crs = Option.Crs(
        "The coordinate system of the file's positions. It is needed unless the file states it."
    );

    private static readonly Option<string> Decimal = Option.Choice(
        "decimal",
        "The decimal mark, for a file in which 1,234 could be either.",
        "auto",
        "point",
        "comma"
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<double[]> Nulls = Option.NumberList(
        "null",
        "Numbers that mean 'no value', besides the declared and the customary ones (-9999.99, -1e32…)."
    ) with
    {
        Advanced = true,
    };

    public static Parameter[] ReadingOptions => [Decimal, Nulls];

    public static string[] LocationRoles =>
        [
            Easting,
            Northing,
            ColumnNames.Line,
            ColumnNames.Fiducial,
            ColumnNames.Flight,
            ColumnNames.Date,
            ColumnNames.Elevation,
        ];

    public static ReadOptions Options(ToolContext context) =>
        context.Reading() with
        {
            DecimalComma = context.Get(Decimal) switch
            {
                "comma" => true,
                "point" => false,
                _ => null,
            },
            Nulls = context.Get(Nulls) ?? [],
        };

    /// <summary>Several files of one delivery, which must have the same columns.</summary>
    public static SourceTable[] Open(ToolContext context, string[] files)
    {
        SourceTable[] tables =
        [
            .. files
                .Select(file => SourceTable.Open(file, Options(context)))
                .DistinctBy(table => Path.GetFullPath(table.Path)),
        ];
        tables =
        [
            .. tables.Select(table =>
                ReorderedTable.Like(tables[0], table)
                ?? throw new InputException(
                    $"'{table.Path}' has other columns than '{tables[0].Path}'. Import them as separate layers."
                )
            ),
        ];
        foreach (SourceTable table in tables)
        {
            if (
                table
                    .Columns.Zip(tables[0].Columns)
                    .FirstOrDefault(pair =>
                        pair.First.Unit is { } unit && Spelling.Plain(unit) != Spelling.Plain(pair.Second.Unit ?? "")
                    ) is
                ({ } own, var first)
            )
            {
                throw new InputException(
                    $"'{table.Path}' has {own.Name} in {own.Unit}, but '{tables[0].Path}' in {first.Unit ?? "no stated unit"}. Import them as separate layers."
                );
            }
        }
        return tables;
    }

    /// <summary>From --crs, or else from the file's own statement.</summary>
    public static CoordinateSystem SystemOf(ToolContext context, SourceTable table)
    {
        CoordinateSystem? given = context.Get(Crs),
            stated = StatedSystem(table);
        if (given is null && stated is not null)
            context.Note($"The file states its coordinate system: {stated}.");
        if (given is { IsGeographic: false } && stated is not null && !given.SameAs(stated))
            context.Warn($"The file says {stated}, but --crs says {given}, which was used.");
        return given
            ?? stated
            ?? throw new InputException(
                $"'{table.Path}' does not state its coordinate system. Give it with --crs, such as --crs EPSG:28351; {Hint()}."
            );

        string Hint() =>
            TextFile.Sibling(table.Path, ".met") is { } file
            && TextFile
                .Lines(file)
                .Select(line => line.Text)
                .FirstOrDefault(line => line.StartsWith("PROJ", StringComparison.Ordinal))
                is { } record
                ? $"'{Path.GetFileName(file)}' says {record[4..].Trim().Split("  ")[0]}"
                : "the contractor's report names it";
    }

    public static CoordinateSystem? StatedSystem(SourceTable table) =>
        StatedCode().Match(string.Join('\n', table.Preamble)) is { Success: true } match
            ? CoordinateSystem.FromEpsg(int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
        : Path.ChangeExtension(table.Path, ".prj") is var beside
        && File.Exists(beside)
        && TextFile.ReadAll(beside).Trim() is var wkt
        && wkt.Contains("CS[", StringComparison.Ordinal)
            ? CoordinateSystem.FromStored(null, wkt)
        : null;

    public static void ProposePosition(RoleMap roles, CoordinateSystem? crs)
    {
        if (crs is not { IsGeographic: true })
        {
            roles.ProposeNamed(Easting, "easting east emloop_easting utmx xutm utme utm_easting mga_east east_mga x e");
            roles.ProposeNamed(
                Northing,
                "northing north emloop_northing utmy yutm utmn utm_northing mga_north north_mga y n"
            );
            roles.ProposeLike(Easting, EastingName());
            roles.ProposeLike(Northing, NorthingName());
        }
        if (crs is not { IsGeographic: false })
        {
            roles.ProposeNamed(
                Easting,
                "longitude lon long emloop_longitude gda94lon gda94long lon_wgs84_dd x easting east"
            );
            roles.ProposeNamed(Northing, "latitude lat emloop_latitude gda94lat lat_wgs84_dd y northing north");
        }
    }

    /// <param name="everything">Also flight, date and elevation, which only surveys and models give a meaning.</param>
    public static void ProposeLocation(RoleMap roles, CoordinateSystem? crs, bool everything)
    {
        ProposePosition(roles, crs);
        roles.ProposeNamed(ColumnNames.Line, "line line_no line_number fltline flightline line_id");
        roles.ProposeNamed(ColumnNames.Fiducial, everything ? "fiducial fid record" : "fiducial fid");
        if (!everything)
            return;
        roles.ProposeNamed(ColumnNames.Flight, "flight flight_no flight_number flt");
        roles.ProposeNamed(ColumnNames.Date, "date");
        roles.ProposeNamed(
            ColumnNames.Elevation,
            "elevation dtm dem ground_elevation ground_elevation_lidar_aem_merged ground_elevation_aem elevation_laser topo topography dtmlev"
        );
    }

    /// <summary>Metres in one unit of a column that states its unit.</summary>
    public static double MetresPerUnit(ToolContext context, SourceTable table, Source source)
    {
        if (
            table.Columns[source.Columns[0]].Unit?.ToUpperInvariant() is not ("F" or "FT" or "FEET" or "FOOT")
            && !source.Name.EndsWith("_ft", StringComparison.OrdinalIgnoreCase)
        )
        {
            return 1;
        }
        context.Note($"Converted {source.Name} from feet to metres.");
        return 0.3048;
    }

    /// <summary>Writes the location roles, then the caller's own columns, then every column that has no role.</summary>
    /// <param name="layer">Its columns are the caller's own.</param>
    /// <param name="fill">Adds the values of the caller's own columns.</param>
    /// <param name="reserved">Names that a carried column must not take, though the layer lacks them.</param>
    public static void Write(
        ToolContext context,
        SourceTable[] tables,
        RoleMap roles,
        LayerInfo layer,
        Action<SourceTable, SourceRow, List<Value>> fill,
        params string[] reserved
    )
    {
        Source easting = roles.Require(
                Easting,
                layer.Crs!.IsGeographic
                    ? "a longitude"
                    : "an easting (for longitude and latitude, give a geographic --crs)"
            ),
            northing = roles.Require(Northing, "a northing");
        var location = LocationRoles[2..]
            .Select(role => (Role: role, Source: roles.One(role)))
            .Where(entry => entry.Source is not null)
            .ToArray();
        int[] rest = roles.Rest(),
            identifiers =

            [
                .. IdentifierColumns(roles),
                .. rest.Where(c => tables.Any(table => Identifiers.IsBoreName(table.Columns[c]))),
            ];
        int clock =
            roles.One(ColumnNames.Date) is null ? -1
            : tables[0].Field("time") is { } time && tables[0].Columns[time.Columns[0]].Type == ColumnType.Text
                ? time.Columns[0]
            : -1;
        double metres = roles.One(ColumnNames.Elevation) is { } elevation
            ? MetresPerUnit(context, tables[0], elevation)
            : 1;
        context.Note($"Columns: {string.Join(" ", roles.Assignments)}");
        context.Summary["columns"] = ToolContext.Strings(roles.Assignments);

        IEnumerable<Column> own = location.Select(entry =>
            entry.Role switch
            {
                ColumnNames.Fiducial => ColumnNames.Real(entry.Role),
                ColumnNames.Elevation => ColumnNames.Real(entry.Role, "m"),
                _ => ColumnNames.Text(entry.Role),
            }
        );
        IEnumerable<Column> carried = rest.Select(c =>
            tables[0].Columns[c] with
            {
                Type = identifiers.Contains(c) ? ColumnType.Text : tables.Max(table => table.Columns[c].Type),
            }
        );
        ILayerWriter writer = context.Outputs.Create(
            layer with
            {
                Columns = ColumnNames.Join([.. own, .. layer.Columns], carried, reserved),
            }
        );
        Work work = context.Begin("Importing");
        long placeless = 0,
            total = tables.Sum(table => table.Size),
            done = 0;
        List<Point> sample = [];
        List<Value> values = [];
        (string? Day, string? Time, string? Plain) date = default;
        foreach (SourceTable table in tables)
        {
            // Parsing, mapping and writing each take about as long, so each has a thread.
            foreach (
                var (line, point, cells) in table
                    .Rows(identifiers, neverNull: roles.One(ColumnNames.Fiducial)?.Columns)
                    .Ahead()
                    .Select(row => Map(table, row))
                    .Ahead()
            )
            {
                context.Cancellation.ThrowIfCancellationRequested();
                writer.Add(point, cells);
                placeless += point is null ? 1 : 0;
                if (point is not null && sample.Count < 100)
                    sample.Add(point);
                if (writer.Count % 1024 == 0)
                    work.Progress!(Math.Min(1, (done + table.Size * table.ShareAt(line)) / total));
            }
            done += table.Size;
        }
        if (writer.Count == placeless)
        {
            throw new InputException(
                $"'{tables[0].Path}' has no rows{(placeless > 0 ? " with a position" : " of data")}."
            );
        }
        if (placeless > 0)
            context.Warn($"{placeless:N0} rows have no position. They are kept, but do not show on a map.");
        CheckArea(context, layer.Crs, sample);
        context.Summary["rows"] = writer.Count;

        (long Line, Point? Point, Value[] Cells) Map(SourceTable table, SourceRow row)
        {
            values.Clear();
            foreach (var (role, source) in location)
            {
                values.Add(
                    role switch
                    {
                        ColumnNames.Fiducial => Identifiers.Fiducial(source!.Number(table, row)),
                        ColumnNames.Elevation => metres * source!.Number(table, row),
                        ColumnNames.Date => Date(
                            row.Values[source!.Columns[0]].Text,
                            clock < 0 ? null : row.Values[clock].Text
                        ),
                        _ => (Value)Identifiers.Name(row.Values[source!.Columns[0]].Text),
                    }
                );
            }
            fill(table, row, values);
            foreach (int column in rest)
            {
                values.Add(
                    column == clock && Identifiers.IsNextDay(row.Values[column].Text)
                        ? "00" + row.Values[column].Text![2..]
                        : row.Values[column]
                );
            }
            return (
                row.Line,
                (easting.Number(table, row), northing.Number(table, row)) is var (x, y) && double.IsFinite(x + y)
                    ? new(x, y)
                    : null,
                [.. values]
            );
        }

        // Dates are slow to parse, and a whole flight has the same one.
        string? Date(string? day, string? time) =>
            (date = (day, time) == (date.Day, date.Time) ? date : (day, time, Identifiers.Date(day, time))).Plain;
    }

    /// <summary>Columns that are names, though they look like numbers.</summary>
    public static int[] IdentifierColumns(RoleMap roles) =>
        [
            .. ((string[])[ColumnNames.Line, ColumnNames.Flight, ColumnNames.Date])
                .Select(roles.One)
                .OfType<Source>()
                .Select(source => source.Columns[0]),
        ];

    public static void CheckArea(ToolContext context, CoordinateSystem crs, IReadOnlyList<Point> sample)
    {
        Point middle = sample.OrderBy(point => point.Y).ElementAt(sample.Count / 2);
        if (crs.IsGeographic && (Math.Abs(middle.X) > 360 || Math.Abs(middle.Y) > 90))
        {
            throw new InputException(
                $"Positions such as ({middle.X}, {middle.Y}) are not longitude and latitude, which {crs} needs. Give the projected system with --crs."
            );
        }
        if (!crs.Covers(middle.X, middle.Y))
        {
            context.Warn(
                $"Positions such as ({middle.X}, {middle.Y}) lie outside the area of {crs}. "
                    + (
                        crs.Covers(middle.Y, middle.X)
                            ? "Easting and northing look swapped: name them with --column easting=… and --column northing=…."
                            : "Check --crs."
                    )
            );
        }
    }

    [GeneratedRegex(@"epsg\s*:\s*([0-9]{4,6})", RegexOptions.IgnoreCase)]
    private static partial Regex StatedCode();

    [GeneratedRegex(@"^(easting|east|e|x)[_ ](?!primary|sferic|low|power|vlf|geofact)", RegexOptions.IgnoreCase)]
    private static partial Regex EastingName();

    [GeneratedRegex(@"^(northing|north|n|y)[_ ]", RegexOptions.IgnoreCase)]
    private static partial Regex NorthingName();
}
