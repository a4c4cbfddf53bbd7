using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Tools.Import;

/// <summary>Reads the logs of one LAS file or text table, in metres and S/m.</summary>
internal sealed class LogFile
{
    // The conductivity of a reading that is not above zero. It is kept until it has been counted.
    private const double NotPositive = -1;

    // Depths count negative downward if more than this share of them are negative.
    private const double NegativeShare = 0.9;

    private readonly SourceTable _table;
    private readonly string _fileName;
    private readonly CoordinateSystem? _crs;
    private readonly IMessages _messages;
    private readonly LogHeader _header;
    private readonly RoleMap _roles;
    private readonly RoleColumns? _id;
    private readonly RoleColumns _depth;
    private readonly double _metresPerUnit;

    // Both are null if the file has no curve of conductivity or resistivity.
    private readonly RoleColumns? _curve;
    private readonly ElectricalUnit? _unit;

    /// <param name="givenUnit">That of --unit, which overrules the file's; null if it was not given.</param>
    public LogFile(SourceTable table, ImportSettings settings, ElectricalUnit? givenUnit, IMessages messages)
    {
        _table = table;
        _fileName = Path.GetFileName(table.Path);
        _crs = settings.Crs;
        _messages = messages;
        _header = new LogHeader(table.Preamble);

        _roles = settings.Roles.MapOnto(table);
        LogRoles.Propose(_roles);
        _depth = _roles.Require(Role.Depth, "a depth");
        _curve = _roles.One(Role.Conductivity) ?? _roles.One(Role.Resistivity);
        _id = _roles.One(Role.BoreId);
        _metresPerUnit = DepthUnit();
        _unit = _curve is null ? null : givenUnit ?? CurveUnit(_curve);
    }

    /// <summary>A log for each bore that the rows name, or else one log, named by the header or the file.</summary>
    public RawLog[] Read()
    {
        double raised = _header.ReferenceAboveDatum;
        if (raised > 0)
        {
            _messages.Note(
                $"'{_fileName}' measures depth from {raised:G3} m above its datum. "
                    + $"--depth-shift {-raised:G3} would refer it to the ground, if that has not been done."
            );
        }

        string name = _header.BoreName ?? Path.GetFileNameWithoutExtension(_fileName);
        IEnumerable<SourceRow> rows = _table.Rows(asText: _id?.Positions, neverNull: _depth.Positions);
        if (_id is null)
            return [ToLog(name, [.. rows])];

        return [.. rows.GroupBy(row => _id.Text(row) ?? name).Select(bore => ToLog(bore.Key, [.. bore]))];
    }

    private double DepthUnit()
    {
        string? unit = _table.Columns[_depth.First].Unit?.ToUpperInvariant();
        if (unit is "S" or "MS" or "SEC" or "MIN")
        {
            throw new InputException(
                $"'{_table.Path}': {_depth.Name} is a time. Name the depth with --column depth=NAME."
            );
        }

        return unit switch
        {
            "CM" => 0.01,
            "MM" => 0.001,
            ".1IN" => 0.00254,
            _ => LengthColumn.UnitOf(_table, _depth, _messages),
        };
    }

    // Resistivity is nearly always in Ω·m, but conductivity comes in many units, and is not guessed.
    private ElectricalUnit CurveUnit(RoleColumns curve)
    {
        string? stated = _table.Columns[curve.First].Unit;
        if (LogRoles.UnitOf(stated, curve.Name) is { } unit)
            return unit;
        if (_roles.One(Role.Conductivity) is null)
            return ElectricalUnit.OhmMetres;

        string fault = stated is null ? "does not state the unit" : $"gives the unknown unit '{stated}' as that";
        throw new InputException(
            $"'{_table.Path}' {fault} of {curve.Name}. Give it with --unit mS/m, --unit S/m or --unit ohm-m."
        );
    }

    private RawLog ToLog(string bore, SourceRow[] rows)
    {
        double easting = FromFirstRow(Role.Easting, rows) ?? _header.Easting(_crs);
        double northing = FromFirstRow(Role.Northing, rows) ?? _header.Northing(_crs);
        double elevation = FromFirstRow(Role.Elevation, rows) ?? _header.Elevation;
        if (!double.IsFinite(elevation))
            elevation = _header.GroundBelowReference;

        return new RawLog(
            BoreholeLayer.Key(bore)!,
            _fileName,
            _curve?.Name,
            easting,
            northing,
            elevation,
            Downward(Readings(rows))
        );
    }

    // Null if the role has no column, or the bore no rows.
    private double? FromFirstRow(string role, SourceRow[] rows) =>
        _roles.One(role) is { } column && rows.Length > 0 ? column.Number(_table, rows[0]) : null;

    private LogReading[] Readings(SourceRow[] rows)
    {
        List<LogReading> readings = [];
        foreach (SourceRow row in rows)
        {
            double depth = _metresPerUnit * _depth.Number(_table, row);
            double value = _curve?.Number(_table, row) ?? double.NaN;
            if (double.IsFinite(depth + value))
                readings.Add(new LogReading(depth, value > 0 ? _unit!.ToConductivity(value) : NotPositive));
        }
        return [.. readings];
    }

    // Some programs count depth as a level, negative downward.
    private LogReading[] Downward(LogReading[] readings)
    {
        if (readings.Count(reading => reading.Depth < 0) <= NegativeShare * readings.Length)
            return readings;

        _messages.Note($"'{_fileName}' has negative depths, which were taken to count downward.");
        return Array.ConvertAll(readings, reading => reading with { Depth = -reading.Depth });
    }
}
