using System.Text.RegularExpressions;
using GisAem.FileFormats;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Import;

/// <summary>A log as its file gives it, in metres and S/m.</summary>
internal sealed record RawLog(
    string Id,
    string File,
    string? Curve,
    double Easting,
    double Northing,
    double Elevation,
    (double Depth, double Value)[] Readings
);

/// <summary>Finds the conductivity curve, its unit and the collar in a LAS file or a text table.</summary>
internal sealed partial class LogFile(ToolContext context, SourceTable table)
{
    private const string Depth = "depth";

    public static readonly Option<string[]> Columns = RoleMap.ColumnOption([
        BoreholeLayer.Id,
        Depth,
        ModelRoles.Conductivity,
        ModelRoles.Resistivity,
        FileImport.Easting,
        FileImport.Northing,
        ColumnNames.Elevation,
    ]);
    public static readonly Option<string> Unit = Option.Choice(
        "unit",
        "The readings' unit, if the file does not state it.",
        "auto",
        "mS/m",
        "S/m",
        "ohm-m"
    );

    private readonly Dictionary<string, (string Value, string Unit)> _facts = table
        .Preamble.Select(line => Fact().Match(line))
        .Where(match => match.Success && match.Groups[3].Value.Trim(' ', ',', ';', '\t', '"').Length > 0)
        .DistinctBy(match => Spelling.Plain(match.Groups[1].Value))
        .ToDictionary(
            match => Spelling.Plain(match.Groups[1].Value),
            match => (match.Groups[3].Value.Trim(' ', ',', ';', '\t', '"'), match.Groups[2].Value)
        );

    public static void Propose(RoleMap roles)
    {
        SourceTable table = roles.Table;
        if (table.Format.StartsWith("LAS", StringComparison.Ordinal))
        {
            roles.Propose(
                Depth,
                Source.From(
                    table.Fields[0].Name.Contains("TIM", StringComparison.OrdinalIgnoreCase) ? null : table.Fields[0]
                )
            );
        }
        else
        {
            BoreholeTables.ProposeId(roles);
        }
        FileImport.ProposePosition(roles, null);
        roles.ProposeNamed(ColumnNames.Elevation, "elevation");
        roles.ProposeNamed(Depth, "depth dept depth_m depth_ft md dybde");
        if (roles.Mentions(ModelRoles.Conductivity) || roles.Mentions(ModelRoles.Resistivity))
            return;

        // Of several curves, an induction tool's deep one sees most like a survey, and the water in the bore least.
        SourceField? curve = table
            .Fields.SelectMany(field =>
                field.Columns.Select(c => new SourceField(table.Columns[c].Name, [c], field.Unit, field.Description))
            )
            .Where(field => UnitOf(field.Unit, field.Name) is not null || ElectricalName().IsMatch(field.Name))
            .OrderBy(field =>
                (
                    IsEmpty(field),
                    UnitOf(field.Unit, field.Name)?.Name == "µS/cm"
                        || FluidName().IsMatch($"{field.Name} {field.Description}"),
                    IsResistivity(field),
                    !DeepName().IsMatch($"{field.Name} {field.Description}")
                )
            )
            .FirstOrDefault();
        roles.Propose(
            curve is not null && IsResistivity(curve) ? ModelRoles.Resistivity : ModelRoles.Conductivity,
            Source.From(curve)
        );

        static bool IsResistivity(SourceField field) =>
            UnitOf(field.Unit, field.Name)?.IsResistivity ?? field.Name is ['r' or 'R', ..];

        bool IsEmpty(SourceField field) => table.Rows().All(row => row.Values[field.Columns[0]].IsNull);
    }

    public IEnumerable<RawLog> Read()
    {
        RoleMap roles = RoleMap.Parse(table, Columns, context.Get(Columns));
        Propose(roles);
        Source depth = roles.Require(Depth, "a depth");
        Source? curve = roles.One(ModelRoles.Conductivity) ?? roles.One(ModelRoles.Resistivity),
            id = roles.One(BoreholeLayer.Id);
        double metres = table.Columns[depth.Columns[0]].Unit?.ToUpperInvariant() switch
        {
            "CM" => 0.01,
            "MM" => 0.001,
            ".1IN" => 0.00254,
            "S" or "MS" or "SEC" or "MIN" => throw new InputException(
                $"'{table.Path}': {depth.Name} is a time. Name the depth with --column depth=NAME."
            ),
            _ => FileImport.MetresPerUnit(context, table, depth),
        };
        Func<double, double> convert = curve is null
            ? _ => double.NaN
            : Converter(curve, roles.One(ModelRoles.Conductivity) is null);
        string file = Path.GetFileName(table.Path),
            name =
                Text("well", "bore", "borehole", "boreholeid", "hole", "wellid", "uwi")
                ?? Path.GetFileNameWithoutExtension(file);
        if (Number(["apd"], toMetres: true) is > 0 and var raised)
        {
            context.Note(
                $"'{file}' measures depth from {raised:G3} m above its datum. --depth-shift {-raised:G3} would refer it to the ground, if that has not been done."
            );
        }
        IEnumerable<(string Id, SourceRow[] Rows)> bores = id is null
            ? [(name, [.. table.Rows(neverNull: depth.Columns)])]
            : table
                .Rows(id.Columns, depth.Columns)
                .GroupBy(row => row.Values[id.Columns[0]].Text ?? name)
                .Select(rows => (rows.Key, rows.ToArray()));
        foreach (var (bore, rows) in bores)
        {
            double Collar(string role, params string[] facts) =>
                roles.One(role) is { } column && rows.Length > 0
                    ? column.Number(table, rows[0])
                    : Number(
                        facts,
                        toMetres: role == ColumnNames.Elevation || context.Get(FileImport.Crs) is { IsMetric: true }
                    );
            bool degrees = context.Get(FileImport.Crs) is { IsGeographic: true };
            yield return new(
                BoreholeLayer.Key(bore)!,
                file,
                curve?.Name,
                Collar(
                    FileImport.Easting,
                    degrees ? ["long", "lon", "longitude"] : ["x", "easting", "east", "xcoord", "xwell", "utme"]
                ),
                Collar(
                    FileImport.Northing,
                    degrees ? ["lati", "lat", "latitude"] : ["y", "northing", "north", "ycoord", "ywell", "utmn"]
                ),
                StatedElevation(Collar(ColumnNames.Elevation, "elevation", "egl", "epd", "elev", "gl")),
                Downward([
                    .. rows.Select(row =>
                            (Depth: metres * depth.Number(table, row), Value: curve?.Number(table, row) ?? double.NaN)
                        )
                        .Where(reading => double.IsFinite(reading.Depth + reading.Value))
                        .Select(reading => (reading.Depth, convert(reading.Value))),
                ])
            );
        }
    }

    private static ElectricalUnit? UnitOf(string? unit, string name) =>
        ElectricalUnit.Find(unit ?? name.Split('_', 2).ElementAtOrDefault(1));

    // Some programs count depth as a level, negative downward.
    private (double Depth, double Value)[] Downward((double Depth, double Value)[] readings)
    {
        if (readings.Count(reading => reading.Depth < 0) <= 0.9 * readings.Length)
            return readings;
        context.Note($"'{Path.GetFileName(table.Path)}' has negative depths, which were taken to count downward.");
        return [.. readings.Select(reading => (-reading.Depth, reading.Value))];
    }

    // Ground level: stated, or the depth reference's elevation less its height above a datum on the ground.
    private double StatedElevation(double stated) =>
        double.IsFinite(stated) || Spelling.Plain(Text("pdat") ?? "") is not ("gl" or "groundlevel" or "ground")
            ? stated
            : Number(["eref"], toMetres: true) - Number(["apd"], toMetres: true);

    private Func<double, double> Converter(Source curve, bool resistivity)
    {
        string? stated = table.Columns[curve.Columns[0]].Unit;
        ElectricalUnit unit = ElectricalUnit.Find(context.Get(Unit))
            ?? UnitOf(stated, curve.Name)
            ?? ElectricalUnit.Find(resistivity ? "ohm-m" : null)
            ?? throw new InputException(
                $"'{table.Path}' {(stated is null ? "does not state the unit" : $"gives the unknown unit '{stated}' as that")} of {curve.Name}. Give it with --unit mS/m, --unit S/m or --unit ohm-m."
            );
        return value => value > 0 ? unit.ToConductivity(value) : -1;
    }

    private string? Text(params string[] names) =>
        names.Select(name => _facts.GetValueOrDefault(name).Value).FirstOrDefault(value => value is not null);

    private double Number(string[] names, bool toMetres) =>
        names
            .Where(_facts.ContainsKey)
            .Select(name =>
                name.StartsWith("la", StringComparison.Ordinal) || name.StartsWith("lon", StringComparison.Ordinal)
                    ? Degrees(_facts[name].Value)
                    : Present(_facts[name].Value.Split(' ')[0])
                        * (toMetres && _facts[name].Unit.ToUpperInvariant() is "F" or "FT" ? 0.3048 : 1)
            )
            .FirstOrDefault(double.IsFinite, double.NaN);

    private double Present(string text) =>
        Numbers.TryParse(text, out double value, decimalComma: true)
        && value is not (-999.25 or -9999.25 or -9999 or -99999)
        && !(Numbers.TryParse(Text("null"), out double marker, decimalComma: true) && value == marker)
            ? value
            : double.NaN;

    // Decimal, or with minutes and seconds, and with a sign or a hemisphere.
    private double Degrees(string text) =>
        Angle().Match(text) is { Success: true, Groups: var parts }
        && Enumerable
            .Range(0, 3)
            .Sum(part => parts[2 + part].Success ? Present(parts[2 + part].Value) / Math.Pow(60, part) : 0)
            is <= 360
                and var size
            ? parts[1].Length > 0 || parts[5].Value is "S" or "W" or "s" or "w"
                ? -size
                : size
            : double.NaN;

    [GeneratedRegex(@"^[\s#/""]*([^:=(]{1,40})(?:\(([^)]*)\))?\s*[:=](.*)$")]
    private static partial Regex Fact();

    [GeneratedRegex(@"^(cond|sigma|induction|resistivity|rho($|_))", RegexOptions.IgnoreCase)]
    private static partial Regex ElectricalName();

    [GeneratedRegex(@"fluid|mud|water", RegexOptions.IgnoreCase)]
    private static partial Regex FluidName();

    [GeneratedRegex(
        @"^(-?)([0-9.,]+)(?:[\s°:]+([0-9.,]+))?(?:[\s':]+([0-9.,]+))?[\s°'""]*([NSEW]?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Angle();

    [GeneratedRegex(@"deep|compensated|ild", RegexOptions.IgnoreCase)]
    private static partial Regex DeepName();
}
